//! Arrays in brackets, rewritten with one row on each line.

use super::lines::{Lines, quoted};
use crate::json;
use common::error::{Error, Result};

/// An array as Python prints it or MATLAB takes it: `[[0, 1], [1, 0]]` or `A = [0 1; 1 0]`.
pub(super) fn without_brackets(lines: &Lines) -> Result<Option<Lines>> {
    let (text, first) = (lines.text.as_str(), lines.first().trim_end_matches(','));
    let is_one_tuple = first.starts_with('(') && first.find(')') == Some(first.len() - 1);
    let (start, end) = match (text.find('['), text.rfind(']')) {
        _ if is_one_tuple && first.contains(',') => (0, text.len()),
        (Some(start), Some(end)) if start < end => (start, end + 1),
        _ => return Ok(None),
    };
    let (before, body, after) = (text[..start].trim(), &text[start..end], text[end..].trim());
    let opens = before.is_empty() || (before.ends_with(['=', '(']) && !before.contains('\n'));
    let closes = after.trim_matches([';', ')', ',']).is_empty()
        || (before.ends_with('(') && after.starts_with(',') && after.ends_with(')'));
    if !(opens && closes) {
        return Ok(None);
    }
    let is_nested = !is_one_tuple && body[1..].trim_start().starts_with(['[', '(']);
    let mut rows = Bracketed {
        row_depth: 1 + usize::from(is_nested),
        // Where each row has its own brackets, a long one may be wrapped.
        ends_at_line_end: !is_nested && !body[1..].contains('['),
        ..Bracketed::default()
    };
    let numbers = &lines.numbers[text[..start].matches('\n').count()..];
    body.lines().zip(numbers).try_for_each(|(line, &number)| rows.take(line, number))?;
    Ok(Some(rows.done))
}

#[derive(Default)]
struct Bracketed {
    row_depth: usize,
    ends_at_line_end: bool,
    depth: usize,
    cell: String,
    row: String,
    row_line: u32,
    done: Lines,
}

impl Bracketed {
    #[inline(never)]
    fn take(&mut self, line: &str, number: u32) -> Result<()> {
        let continued = line.trim_end().strip_suffix("...").filter(|_| self.ends_at_line_end);
        let (mut quote, mut is_escaped) = (None, false);
        for character in continued.unwrap_or(line).chars() {
            let is_in_cell = self.depth > self.row_depth;
            if quote.is_none() {
                self.depth += usize::from(matches!(character, '[' | '(' | '{'));
                self.depth -= usize::from(matches!(character, ']' | ')' | '}') && self.depth > 0);
            }
            match character {
                _ if is_in_cell || self.depth > self.row_depth => self.cell.push(character),
                _ if quote == Some(character) && !is_escaped => {
                    quote = None;
                    if self.cell.contains('\\') {
                        self.cell =
                            json::cell(&format!("\"{}\"", self.cell)).replace(['\n', '\r'], " ");
                    }
                }
                _ if quote.is_some() => self.cell.push(character),
                '"' | '\'' if self.cell.is_empty() => quote = Some(character),
                ']' | ')' | ';' => self.end_row(number)?,
                '[' | '(' | ',' | ' ' | '\t' => self.end_cell(number)?,
                _ => self.cell.push(character),
            }
            is_escaped = character == '\\' && !is_escaped;
        }
        if self.depth > self.row_depth {
            Ok(())
        } else if self.ends_at_line_end && continued.is_none() {
            self.end_row(number)
        } else {
            self.end_cell(number)
        }
    }

    #[inline(never)]
    fn end_cell(&mut self, number: u32) -> Result<()> {
        if self.cell == "..." {
            return Err(Error::Input(format!(
                "Line {number} has \"...\" where the printout left values out. Save the whole array, as np.savetxt does."
            )));
        }
        if self.cell.is_empty() {
            return Ok(());
        }
        if self.row.is_empty() {
            self.row_line = number;
        } else {
            self.row.push('\t');
        }
        if self.cell.starts_with('{') || !self.cell.contains([' ', '\t', ',', ';', '|', '"']) {
            self.row += &self.cell;
        } else {
            self.row += &quoted(&self.cell);
        }
        self.cell.clear();
        Ok(())
    }

    fn end_row(&mut self, number: u32) -> Result<()> {
        self.end_cell(number)?;
        self.done.push(&self.row, self.row_line);
        self.row.clear();
        Ok(())
    }
}
