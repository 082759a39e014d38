//! What separates a table's cells. Each candidate is tried on a sample of the lines.

use super::lines::Lines;
use super::{Row, SAMPLE_ROWS, Table, headings, number};
use crate::names::Numbering;

/// In order of preference. A space stands for any run of spaces and tabs.
const SEPARATORS: [u8; 5] = *b";\t,| ";
/// Of a line that is sampled, this many bytes are enough, and this many cells.
const SAMPLED_BYTES: usize = 2_000;
const SAMPLED_CELLS: usize = 20;

pub(super) fn of(lines: &Lines) -> u8 {
    let sample = sample(lines);
    let tables = SEPARATORS.into_iter().rev().map(|separator| Table::split(&sample, separator));
    let Some(best) = tables.max_by_key(fit) else { return b',' };
    if best.is_spaced() && has_spaces_only_in_text(&Table::split(&sample, b'\t'), &best) {
        b'\t'
    } else {
        best.separator
    }
}

/// The first lines, and any later ones in which tabs give way to spaces.
fn sample(lines: &Lines) -> Lines {
    fn cut(line: &str) -> &str {
        let end = (0..=SAMPLED_BYTES.min(line.len())).rev().find(|&end| line.is_char_boundary(end));
        &line[..end.unwrap_or(0)]
    }
    let tabs = |line: &str| line.bytes().filter(|&byte| byte == b'\t').count();
    let top = lines.iter().take(SAMPLE_ROWS);
    let usual = top.clone().last().map_or(0, |line| tabs(line.0));
    let later = lines.iter().take(if usual > 0 { usize::MAX } else { 0 }).skip(SAMPLE_ROWS);
    let odd = later.filter(|line| tabs(line.0) != usual).take(SAMPLE_ROWS);
    Lines::collect(&mut top.chain(odd).map(|(line, number)| (cut(line), number)))
}

fn is_number(text: &str) -> bool {
    number::parse(text, ',').or(number::parse(text, '.')).is_some()
}

/// Whether the row was cut in several cells, none of which looks like several itself.
fn is_plausible(table: &Table, row: Row) -> bool {
    let is_two_cells = |cell: &str| {
        cell.split_once(' ').is_some_and(|(first, rest)| {
            let is_measure = table.separator == b'\t' && first.contains('.');
            let second = rest.split_whitespace().next().unwrap_or(rest);
            (is_number(first) && (is_number(second) || is_measure))
                || (rest.starts_with(' ') && (is_number(first) || is_number(second)))
        })
    };
    let is_one_cell = |cell: &str| match table.separator {
        _ if cell.contains('"') => false,
        b' ' if cell.ends_with(',') => false,
        b' ' => !cell.contains([',', ';', '|']) || is_number(cell) || cell.contains([' ', '(']),
        _ => !cell.contains('\t') && !is_two_cells(cell),
    };
    // Tabs that line the columns up leave blanks in some rows and not in others.
    let has_gap = table.separator == b'\t'
        && table.written_width.is_none()
        && row.cells().skip(1).any(str::is_empty);
    row.width() > 1 && !has_gap && row.cells().take(SAMPLED_CELLS).all(is_one_cell)
}

/// How many rows are plausible and of the usual width. If none is: how many are plausible, how many
/// are cut without breaking a quote, and how many are cut at all.
fn fit(table: &Table) -> [usize; 4] {
    let width = table.usual_width().max(2);
    let is_even = table.written_width.is_some() && !table.is_spaced();
    let mut counts = [0; 4];
    for row in table.rows().filter(|row| row.width() > 1) {
        let is_plausible = is_plausible(table, row);
        // A row may end in blanks, and a wide one may have been cut short.
        let is_usual = is_even || row.width() == width || row.width() > SAMPLED_CELLS;
        let is_unbroken = !row.cells().any(|cell| cell.contains('"'));
        for (count, passes) in
            counts.iter_mut().zip([is_plausible && is_usual, is_plausible, is_unbroken, true])
        {
            *count += usize::from(passes);
        }
    }
    // In an adjacency list, a node that others name may be alone on its row.
    let cut = table.rows().filter(|&row| is_plausible(table, row));
    let named = Numbering::of_names(&mut cut.flat_map(|row| row.cells().skip(1)));
    counts[0] += table.rows().filter(|row| row.width() == 1 && named.has_name(row.cell(0))).count();
    if counts[0] > 0 { [counts[0], 0, 0, 0] } else { counts }
}

/// Whether a file with tabs has its spaces only in names and titles. They cut those up too, and so
/// may seem to fit as well.
fn has_spaces_only_in_text(tabbed: &Table, spaced: &Table) -> bool {
    let titles = tabbed.rows().take_while(|row| row.width() == 1).count();
    let is_title = |row: Row| !row.has_numbers() && !headings::is_header(row);
    let is_even = |table: &Table| {
        let width = table.usual_width();
        table.rows().skip(titles).all(|row| row.width() == width)
    };
    let is_whole =
        |row: Row| is_plausible(tabbed, row) || (row.width() == 1 && !row.cell(0).contains(' '));
    titles < tabbed.rows().len()
        && spaced.rows().take(titles).all(is_title)
        && tabbed.rows().skip(titles).all(is_whole)
        && (is_even(tabbed) || !is_even(spaced))
}
