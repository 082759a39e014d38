//! Tables as programs print them, rewritten as plain rows.

use super::brackets::without_brackets;
use super::lines::{Lines, quoted};
use super::{SAMPLE_ROWS, is_missing, plain_number};
use crate::names::Numbering;
use crate::notes::Notes;
use common::error::{Result, quote};

/// How many title lines may stand above a matrix that is lined up with spaces.
const MOST_TITLES: usize = 3;

/// Gives the plain rows, and whether they ended in NetworkX's attributes.
pub(super) fn unwrap(lines: Lines, notes: &mut Notes) -> Result<(Lines, bool)> {
    let lines = without_brackets(&lines)?.unwrap_or(lines);
    let (lines, has_attributes) = match with_weights(&lines, notes) {
        Some(weighted) => (weighted, true),
        None => (lines, false),
    };
    let plain = with_quoted_tuples(&lines)
        .or_else(|| without_colons(&lines))
        .or_else(|| (0..=MOST_TITLES).find_map(|titles| with_blank_cells(&lines, titles)));
    Ok((plain.unwrap_or(lines), has_attributes))
}

/// Puts a link's weight, which is 1 unless given, in place of its attributes: `a b {'weight': 3}`.
fn with_weights(lines: &Lines, notes: &mut Notes) -> Option<Lines> {
    fn split(line: &str) -> Option<(&str, &str)> {
        let (ends, attributes) = line.trim_end().strip_suffix('}')?.split_once('{')?;
        let is_dictionary = attributes.is_empty() || attributes.contains(':');
        (is_dictionary && ends.ends_with([' ', '\t', ',', ';', '|'])).then_some((ends, attributes))
    }
    lines.iter().take(SAMPLE_ROWS).find_map(|(line, _)| split(line))?;
    let mut others = Numbering::default();
    let weighted = lines.rewritten(&mut |line| {
        let Some((ends, attributes)) = split(line) else { return line.to_owned() };
        let mut weight = "1";
        for (key, value) in attributes.split(',').filter_map(|entry| entry.split_once(':')) {
            match key.trim().trim_matches(['\'', '"']) {
                // NumPy prints its numbers as np.float64(0.5).
                key if key.eq_ignore_ascii_case("weight") => {
                    weight =
                        value.rsplit('(').next().unwrap_or(value).trim_matches([' ', ')', '\'']);
                }
                key if others.len() < SAMPLE_ROWS => _ = others.number(key),
                _ => {}
            }
        }
        [ends, weight].concat()
    });
    notes.ignored("attribute", &others.texts.iter().map(|key| quote(key)).collect::<Vec<_>>());
    Some(weighted)
}

/// Keeps names such as `(0, 1)`, which NetworkX gives a grid's nodes, in one cell.
fn with_quoted_tuples(lines: &Lines) -> Option<Lines> {
    lines.iter().take(SAMPLE_ROWS).find(|(line, _)| line.trim_start().starts_with('('))?;
    Some(lines.rewritten(&mut |line| {
        let (mut plain, mut depth) = (String::new(), 0);
        for character in line.chars() {
            let starts_cell = plain.is_empty() || plain.ends_with([' ', '\t', ',', ';', '|']);
            if character == '(' && (depth > 0 || starts_cell) {
                depth += 1;
                plain.extend((depth == 1).then_some('"'));
            }
            plain.push(character);
            if character == ')' && depth > 0 {
                depth -= 1;
                plain.extend((depth == 0).then_some('"'));
            }
        }
        if depth > 0 || line.contains('"') { line.to_owned() } else { plain }
    }))
}

/// Rows such as `a: b, c` or `a -> b`, whose first cell is marked off from the rest.
fn without_colons(lines: &Lines) -> Option<Lines> {
    let sample = lines.iter().take(SAMPLE_ROWS).map(|line| line.0.trim());
    fn split<'a>(line: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
        let parts =
            line.split_once(mark).or_else(|| Some((line.strip_suffix(mark.trim_end())?, "")));
        parts.filter(|(first, _)| !first.contains([',', ';', '\t', '"']))
    }
    let is_usual = |mark: &&str| {
        let marked = sample.clone().filter(|line| split(line, mark).is_some()).count();
        4 * marked > 3 * sample.clone().count()
    };
    let marks = [": ", ":\t", "<->", "-->", "->", " -- ", " - ", " – ", "→", "↔"];
    let mark = marks.into_iter().find(is_usual)?;
    let has_commas = sample.clone().any(|line| line.contains(", "));
    // A dash may as well be a blank cell, or a part of a name.
    let is_dash = mark.starts_with(' ');
    if is_dash
        && sample
            .clone()
            .any(|line| line.contains([',', ';', '\t']) || line.split_whitespace().count() > 3)
    {
        return None;
    }
    let separator = if has_commas { "," } else { " " };
    Some(lines.rewritten(&mut |line| match split(line.trim(), mark) {
        Some((first, rest)) => [first.trim(), without_parentheses(rest.trim())].join(separator),
        None => line.to_owned(),
    }))
}

/// The numbers of a point such as `(20, 15)`.
fn without_parentheses(text: &str) -> &str {
    let inside = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inside.filter(|inside| !inside.contains('(')).unwrap_or(text)
}

/// A line's words, each with the places of its first character and of the one after its last.
fn words(line: &str) -> Vec<(&str, usize, usize)> {
    let mut start = 0;
    let placed = line.split([' ', '|']).map(|word| {
        let (first, end) = (start, start + word.chars().count());
        start = end + 1;
        (word, first, end)
    });
    placed.filter(|word| !word.0.is_empty()).collect()
}

/// A matrix that is lined up with spaces under its headings, with gaps where there is no link.
fn with_blank_cells(lines: &Lines, titles: usize) -> Option<Lines> {
    let size =
        lines.numbers.len().checked_sub(titles + 1).filter(|&size| (2..=2_000).contains(&size))?;
    let (header, header_line) = lines.iter().nth(titles)?;
    // With quotes, tabs, commas or several bars, the cells are separated rather than lined up.
    let is_lined_up = |line: &&str| {
        line.len() < 100_000
            && !line.contains(['"', '\t'])
            && !line.contains(", ")
            && line.matches('|').count() < 2
    };
    let all = Some(header).filter(is_lined_up).map(words)?;
    let headings = &all[all.len().checked_sub(size)?..];
    // Otherwise this is the hub's row of an adjacency list.
    if !header.starts_with(' ') && (all.len() == size || plain_number(all[0].0).is_some()) {
        return None;
    }
    let mut plain = Lines::default();
    lines.iter().take(titles).for_each(|(title, number)| plain.push(&quoted(title), number));
    let cells: Vec<String> = headings.iter().map(|heading| quoted(heading.0)).collect();
    plain.push(&format!(",{}", cells.join(",")), header_line);
    let (mut has_gaps, mut has_values) = (false, false);
    for ((line, number), heading) in lines.iter().skip(titles + 1).zip(headings) {
        let row = Some(line).filter(is_lined_up).map(words)?;
        let (name, values) = row.split_first().filter(|(name, _)| name.0 == heading.0)?;
        let mut cells = vec![String::new(); size];
        for (column, &(value, first, end)) in values.iter().enumerate() {
            let under = headings.partition_point(|heading| heading.2 <= first);
            let overlaps = |column: usize| headings.get(column).is_some_and(|at| at.1 < end);
            let column = if values.len() == size {
                column
            } else {
                (overlaps(under) && !overlaps(under + 1) && cells[under].is_empty())
                    .then_some(under)?
            };
            // An adjacency list has names here.
            if !is_missing(value) {
                plain_number(value)?;
            }
            cells[column] = quoted(value);
        }
        has_values |= !values.is_empty();
        has_gaps |= values.len() < size || line.contains('|');
        plain.push(&format!("{},{}", quoted(name.0), cells.join(",")), number);
    }
    (has_gaps && has_values).then_some(plain)
}
