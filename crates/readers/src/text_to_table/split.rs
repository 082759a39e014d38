//! Cuts lines into cells at a given separator.

use super::lines::Lines;
use super::{Row, Table};

impl Table {
    pub(super) fn split(lines: &Lines, separator: u8) -> Self {
        const BLANKS: [char; 3] = ['\t', '\u{a0}', '\u{3000}'];
        let has_blanks =
            separator == b' ' && BLANKS.iter().any(|&blank| lines.text.contains(blank));
        let spaced = has_blanks.then(|| lines.text.replace(BLANKS, " "));
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .has_headers(false)
            .flexible(true)
            .from_reader(spaced.as_ref().unwrap_or(&lines.text).as_bytes());
        let mut table = Self::default();
        table.separator = separator;
        table.rows.reserve_exact(lines.numbers.len() + 1);
        let (mut record, mut widths) = (csv::StringRecord::new(), (usize::MAX, 0));
        while let Some(width) = table.take_row(&mut reader, &mut record, lines) {
            // A title above the table does not make its rows uneven.
            if width > 1 || widths.1 > 0 {
                widths = (widths.0.min(width), widths.1.max(width));
            }
        }
        // A sheet that starts in a later column.
        let indent = |row: Row| row.cells().take_while(|cell| cell.is_empty()).count();
        let margin = table.rows().map(indent).min().unwrap_or(0);
        table.rows.iter_mut().for_each(|row| row.1.start += margin as u32);
        table.written_width = (widths.0 == widths.1).then(|| widths.0.saturating_sub(margin));
        table
    }

    #[inline(never)]
    fn take_row(
        &mut self,
        reader: &mut csv::Reader<&[u8]>,
        record: &mut csv::StringRecord,
        lines: &Lines,
    ) -> Option<usize> {
        // Reading text from memory, with rows of any length, cannot fail.
        reader.read_record(record).ok()?.then_some(())?;
        let index = record.position().map_or(0, |position| position.line() as usize - 1);
        let is_spaced = self.is_spaced();
        let mut cells = record.iter().filter(|cell| !(is_spaced && cell.is_empty())).map(|cell| {
            // A quote after a space is not one to the CSV reader.
            let unquoted = || cell.trim().strip_prefix('"')?.strip_suffix('"');
            cell.starts_with(' ').then(unquoted).flatten().unwrap_or(cell).trim()
        });
        Some(self.push_row(&mut cells, lines.numbers[index] as usize))
    }
}
