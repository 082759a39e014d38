//! The lines that hold data, and an account of those that do not.

use super::Table;
use crate::names::Numbering;
use crate::notes::{Notes, counted};
use common::error::count_text;
use common::limits;

#[derive(Default)]
pub(super) struct Lines {
    /// Each line ends in `\n`.
    pub text: String,
    /// Where each was in the file.
    pub numbers: Vec<u32>,
}

impl Lines {
    /// The text's lines, without blank ones, comments and the rules that are drawn under a header.
    pub fn of_data(text: &str, notes: &mut Notes) -> Self {
        let (mut lines, mut remarks, mut rules) = (Self::default(), 0, 0);
        for (line, number) in text.lines().zip(1..) {
            let trimmed = line.trim();
            if is_rule(trimmed) {
                rules += 1;
            } else if comment_text(trimmed).is_none() && !is_separator_hint(trimmed) {
                let data = without_remark(line);
                remarks += usize::from(data.len() < line.len());
                lines.push(data, number);
            }
        }
        notes.count("Skipped", rules, "ruled line", "");
        notes.count("Skipped a comment at the end of", remarks, "line", "");
        lines
    }

    #[inline(never)]
    pub fn push(&mut self, line: &str, number: u32) {
        if !line.trim().is_empty() {
            self.text.push_str(line);
            self.text.push('\n');
            self.numbers.push(number);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, u32)> + Clone {
        self.text.split_terminator('\n').zip(self.numbers.iter().copied())
    }

    pub fn first(&self) -> &str {
        self.iter().next().map_or("", |line| line.0.trim())
    }

    pub fn collect(lines: &mut dyn Iterator<Item = (&str, u32)>) -> Self {
        let mut all = Self::default();
        lines.for_each(|(line, number)| all.push(line, number));
        all
    }

    pub fn rewritten(&self, rewrite: &mut dyn FnMut(&str) -> String) -> Self {
        let mut all = Self::default();
        self.iter().for_each(|(line, number)| all.push(&rewrite(line), number));
        all
    }
}

/// The text in quotes, so that it stays one cell.
pub(super) fn quoted(cell: &str) -> String {
    format!("\"{}\"", cell.replace('"', "\"\""))
}

/// What follows the mark, if the trimmed line is a comment.
pub(crate) fn comment_text(line: &str) -> Option<&str> {
    match line.as_bytes() {
        [b'#' | b'%', ..] => Some(&line[1..]),
        [b'/', b'/', ..] => Some(&line[2..]),
        _ => None,
    }
}

/// Whether the line tells Excel the separator, as "sep=;" does.
fn is_separator_hint(line: &str) -> bool {
    line.len() <= 5 && line.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("sep="))
}

fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-=+|: \t".contains(&byte))
        && (line.contains("---") || line.contains("==="))
}

#[inline(never)]
fn without_remark(line: &str) -> &str {
    // Looking for one byte first is far quicker than looking for the text.
    if !line.as_bytes().contains(&b'#') {
        return line;
    }
    // In "Mast # 1,0,0" the mark is part of a name.
    let is_data = |data: &&str| {
        let is_cut_short = |mark| !data.contains(mark) && line.contains(mark);
        let has_numbers = data.split_whitespace().filter_map(super::plain_number).count() > 1;
        !data.contains('"') && (has_numbers || ![',', ';', '\t'].into_iter().any(is_cut_short))
    };
    line.split_once(" # ").map(|parts| parts.0).filter(is_data).unwrap_or(line)
}

/// Says how many comments there were, and how many of them could be rows whose first name starts
/// with the comment's mark.
pub(super) fn note_comments(text: &str, table: &Table, notes: &mut Notes) {
    let header_line = table.has_own_header.then(|| table.row(0).line());
    let comments = text
        .lines()
        .map(str::trim)
        .zip(1..)
        .filter(|&(line, number)| comment_text(line).is_some() && Some(number) != header_line);
    if comments.clone().next().is_none() {
        return;
    }
    let (width, model) = (table.usual_width(), table.row(table.rows().len() / 2));
    let is_numeric: Vec<bool> = (0..width).map(|column| model.number(column).is_some()).collect();
    let ends = table.rows().take(limits::NODES as usize).flat_map(|row| row.cells().take(2));
    let names = Numbering::of_names(&mut { ends });
    let looks_like_data = |line: &str| {
        let text = comment_text(line).unwrap_or(line);
        let is_attached = text.starts_with(char::is_alphanumeric);
        let is_gap = |character: char| match table.separator {
            b' ' => character.is_whitespace(),
            separator => character == char::from(separator),
        };
        let cells = text.split(is_gap).map(str::trim).filter(|cell| !cell.is_empty());
        let fits = |(column, cell)| {
            (column == 0 && is_attached) || table.number(cell).is_some() == is_numeric[column]
        };
        cells.clone().count() == width
            && cells.clone().enumerate().all(fits)
            && (is_attached
                || is_numeric.contains(&true)
                || cells.clone().any(|cell| names.has_name(cell)))
    };
    let mut data = comments.clone().filter(|(line, _)| looks_like_data(line));
    let skipped = counted(comments.count(), "comment line");
    notes.add(match data.next() {
        None => format!("Skipped {skipped}."),
        Some((_, line)) => format!(
            "Skipped {skipped}, of which {} could be data, from line {line}. A name that starts with #, % or // needs quotes around it.",
            count_text(1 + data.count() as u64)
        ),
    });
}
