//! A row's points, each a key (a time or an offset) with a value.
//!
//! A key that is written with its unit is found anywhere on its row. Otherwise the header names the
//! columns, or their numbers tell them apart.

use super::kind::{Kind, OTHER_FIGURES, typical_place};
use super::notation::Quantity;
use crate::text_to_table::words::mentions;
use crate::text_to_table::{MOST_COLUMNS, Row};
use common::error::Result;

pub(super) struct Point<'a> {
    pub row: Row<'a>,
    pub key: Quantity,
    pub value: Quantity,
}

pub(super) struct Reader<'a, 'k> {
    pub kind: &'k Kind,
    pub headed: Option<[usize; 2]>,
    /// The line that heads a column as typical.
    pub header: &'a str,
    /// The first and last rows of data.
    pub ends: [Row<'a>; 2],
    pub most_cells: usize,
    pub points: Vec<Point<'a>>,
    /// The columns that were read, once a row has been read by them.
    pub columns: Option<[usize; 2]>,
    pub rows_with_spare_values: usize,
}

impl<'a> Reader<'a, '_> {
    pub fn take(&mut self, row: Row<'a>) -> Result<()> {
        let is_other =
            |cell: &str| cell.contains(char::is_alphabetic) && mentions(cell, OTHER_FIGURES);
        if let Some(column) = row.cells().take(MOST_COLUMNS).position(is_other) {
            return Err(row.advised_refusal(column, self.kind.names[1], "Delete that row."));
        }
        let found = Quantity::all_in(row);
        let has_key_unit = found.iter().any(|found| (self.kind.key_unit)(&found.unit).is_some());
        let fits_header = self.headed.is_some_and(|columns| {
            let count = |column| found.iter().filter(|found| found.column == column).count();
            columns.map(count) == [1, 1] && row.width() <= self.most_cells
        });
        if has_key_unit && !fits_header {
            return self.take_by_units(row, &found);
        }
        if row.width() > self.most_cells {
            return Err(row.refusal(row.width() - 1, "the end of the row"));
        }
        let known = self.columns.or(self.headed);
        let columns =
            known.map_or_else(|| self.kind.unheaded_columns(self.ends, self.header), Ok)?;
        let [key, value] = [0, 1].map(|side| {
            let cell = row.cell(columns[side]);
            let mut inside = found.iter().filter(|found| found.column == columns[side]);
            match (inside.next(), inside.next()) {
                // A word after the number may be a unit that is not known.
                (Some(only), None) if !only.unit.is_empty() || !ends_in_word(cell) => {
                    Ok(only.clone())
                }
                _ => Err(row.refusal(columns[side], self.kind.expected[side])),
            }
        });
        let (key, value) = (key?, value?);
        let next = key.column + 1;
        let is_before_word = row.cell(next).starts_with(char::is_alphabetic);
        if is_before_word && key.unit.is_empty() && self.headed.is_none() && value.column > next {
            return Err(row.refusal(next, "a number, or a unit that is known"));
        }
        self.columns = Some(columns);
        self.points.push(Point { row, key, value });
        Ok(())
    }

    fn take_by_units(&mut self, row: Row<'a>, found: &[Quantity]) -> Result<()> {
        let Kind { key_unit, could_be_value, expected, .. } = *self.kind;
        let size = |key: &Quantity| Some(key.number * key_unit(&key.unit)?);
        let (mut keys, mut values): (Vec<_>, Vec<_>) = found
            .iter()
            .filter(|found| size(found).is_some() || found.unit.is_empty() || could_be_value(found))
            .partition(|found| size(found).is_some());
        if let Some(stray) = values.iter().find(|found| !could_be_value(found))
            && values.iter().any(|found| could_be_value(found))
        {
            if row.table().is_comma_separated() {
                let advice = "Give each point a line of its own, and if a comma is part of a number, put semicolons between the cells.";
                return Err(row.advised_refusal(stray.column, "one number on each side", advice));
            }
            values.retain(|found| could_be_value(found));
        }
        // A sentence may list several points, as in "-132 dBc/Hz at 1 kHz, -145 dBc/Hz at 10 kHz".
        let is_key: Vec<bool> = found.iter().map(|found| size(found).is_some()).collect();
        let is_list = keys.len() == values.len() && is_key.windows(2).all(|two| two[0] != two[1]);
        if !is_list {
            // An offset is below its carrier.
            keys.sort_by(|a, b| size(a).unwrap_or(0.0).total_cmp(&size(b).unwrap_or(0.0)));
            if let Some(spare) = keys.drain(1..).find(|spare| spare.carrier_hz().is_none()) {
                let advice = "Give each point a line of its own.";
                return Err(row.advised_refusal(spare.column, "one point on the row", advice));
            }
            let own = row.cells().collect::<Vec<_>>().join(" ");
            match [&own, self.header].into_iter().find_map(|text| typical_place(text, values.len()))
            {
                Some(place) => values.swap(0, place),
                None => self.rows_with_spare_values += usize::from(values.len() > 1),
            }
        }
        if values.is_empty() {
            return Err(row.refusal(row.width().max(2) - 1, expected[1]));
        }
        for (key, value) in keys.into_iter().zip(values) {
            self.points.push(Point { row, key: key.clone(), value: value.clone() });
        }
        Ok(())
    }
}

fn ends_in_word(cell: &str) -> bool {
    let last = cell.rsplit(' ').next().unwrap_or(cell);
    last.contains(char::is_alphabetic)
        && !mentions(last, "typ, typical, max")
        && Quantity::in_line(last).is_empty()
}
