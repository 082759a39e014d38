//! Drops the rows that are no part of the table, each with a note.

use super::{MOST_TITLE_ROWS, Row, SAMPLE_ROWS, Table, headings};
use crate::names::is_digits;
use crate::notes::{Notes, counted};
use common::error::{Result, quote};

/// Drops the rows above the header, and a row of totals.
pub(crate) fn drop_title_and_total(
    table: &mut Table,
    has_header: Option<bool>,
    notes: &mut Notes,
) -> Result<()> {
    table.check_rows()?;
    if !table.has_own_header {
        drop_title(table, has_header == Some(true), notes);
    }
    // A spreadsheet's row of totals would pass for one more node, far from the rest.
    if let Some(last) = table.rows.len().checked_sub(1).map(|index| table.row(index)) {
        let is_total = |word| last.cell(0).trim_end_matches(':').eq_ignore_ascii_case(word);
        let is_named_above = || table.row(0).cells().any(|cell| cell == last.cell(0));
        if ["total", "totals", "sum", "mean", "average"].into_iter().any(is_total)
            && last.has_numbers()
            && !is_named_above()
        {
            notes.add(format!("Skipped the {} row on line {}.", quote(last.cell(0)), last.line()));
            table.rows.pop();
        }
    }
    table.check_rows()
}

fn drop_title(table: &mut Table, expects_header: bool, notes: &mut Notes) {
    let (width, height) = (table.usual_width(), table.rows.len());
    let is_matrix_header = |row: Row| {
        let is_whole = height - row.index == row.width()
            && row.below().all(|next| next.width() <= row.width());
        // It may lack its corner cell, and the rows below may end in blanks.
        (row.width() + 1 == width && height - row.index == width)
            || (is_whole && row.below().next().is_some_and(|next| next.cell(0) == row.cell(1)))
    };
    // "North Mast Roof" is a link that was split wrongly, if a later row has "Roof" too.
    let names_a_node = |row: Row| {
        let is_end = |cell| row.below().any(|next| next.cells().take(2).any(|end| end == cell));
        row.width() > width && row.cells().take(10).any(|cell| !is_digits(cell) && is_end(cell))
    };
    let is_title = |row: Row| {
        let is_short_header =
            row.width() + 1 == width && (expects_header || headings::is_header(row));
        row.width() < 2
            || (row.width() != width
                && row.number(0).is_none()
                && !row.cell(0).is_empty()
                && (row.width() > width || !row.has_numbers())
                && !(is_matrix_header(row) || is_short_header || names_a_node(row)))
    };
    // Under "source target", names with spaces make longer rows.
    let is_wide_enough = |row: Row| {
        row.width() + 1 >= width || row.cells().all(|cell| headings::exact_role(cell).is_some())
    };
    let header = table
        .rows()
        .take(MOST_TITLE_ROWS)
        .position(|row| is_wide_enough(row) && headings::is_header(row));
    let count = header
        .unwrap_or_else(|| table.rows().take(SAMPLE_ROWS).take_while(|&row| is_title(row)).count());
    if count > 0 {
        let first = table.row(0);
        let words: Vec<&str> = first.cells().take(10).collect();
        notes.add(format!(
            "Skipped {} above the data, from line {}: {}.",
            counted(count, "title row"),
            first.line(),
            quote(words.join(" ").trim())
        ));
    }
    table.rows.drain(..count);
}

/// Files that were joined end to end have the header once for each.
pub(super) fn drop_repeated_headers(table: &mut Table, notes: &mut Notes) {
    let header = table.row(0);
    if header.has_numbers() {
        return;
    }
    let is_kept: Vec<bool> =
        table.rows().map(|row| row.index == 0 || !row.cells().eq(header.cells())).collect();
    let mut verdicts = is_kept.iter();
    table.rows.retain(|_| verdicts.next() == Some(&true));
    notes.count("Skipped", is_kept.len() - table.rows.len(), "repeat", " of the header");
}
