//! Finds a table's points, each a key (a time or an offset) with a value, and what it calls them.
//!
//! A key that is written with its unit is found anywhere on its row. Otherwise the header names the
//! columns, or their numbers tell them apart.

use super::notation::{self, Quantity, mention, mentions};
use crate::notes::Notes;
use crate::text_to_table::{MOST_COLUMNS, Row, Table, headings, is_missing};
use common::error::{Error, Result, quote};

/// What a pasted datasheet lists beside the noise, in the same units.
const OTHER_FIGURES: &str = "aging, ageing, retrace, accuracy, holdover, spur, spurs, spurious, harmonic, harmonics, am noise, amplitude noise";
/// Headings of the columns around a value.
const BOUNDS: &str =
    "min, max, lo, hi, low, high, lower, upper, err, error, spur, spurs, am, floor";

/// What tells one kind of table from the other.
pub(super) struct Kind {
    /// Words in the headings of the key and of the value, the likeliest first.
    pub headings: [&'static str; 2],
    /// The size of a key's unit, in seconds or hertz.
    pub key_unit: fn(&str) -> Option<f64>,
    pub could_be_value: fn(&Quantity) -> bool,
    /// What a key and a value are, in notes and in refusals.
    pub names: [&'static str; 2],
    pub expected: [&'static str; 2],
}

pub(super) struct Point<'a> {
    pub row: Row<'a>,
    pub key: Quantity,
    pub value: Quantity,
}

pub(super) struct Series<'a> {
    /// There is at least one.
    pub points: Vec<Point<'a>>,
    /// The headings of the key and of the value, each with any unit under it.
    pub labels: [String; 2],
    /// Whether a header names both.
    pub is_headed: bool,
    /// Whether its headings stand above their columns, and so speak of no other.
    pub is_aligned: bool,
    /// Frequencies that stand beside an offset, each with its line.
    pub carriers_hz: Vec<(f64, usize)>,
}

impl Kind {
    /// The columns of the key and the value, if the row is a header.
    pub fn headed_columns(&self, row: Row) -> Option<[usize; 2]> {
        let find = |phrases: &str, but: &str| {
            let rank = |(column, heading)| {
                let phrase = mention(heading, phrases).filter(|_| !mentions(heading, but))?;
                Some((phrases.split(", ").position(|other| other == phrase), column))
            };
            row.cells().take(MOST_COLUMNS).enumerate().filter_map(rank).min().map(|best| best.1)
        };
        let [keys, values] = self.headings;
        (!row.has_numbers()).then(|| Some([find(keys, values)?, find(values, BOUNDS)?]))?
    }

    /// Whether the row belongs to the data, even if one of its cells is bad.
    fn is_data(&self, row: Row) -> bool {
        let found = Quantity::all_in(row);
        let is_bare = || row.width() > 1 && notation::is_bare(row);
        let has_value = found.iter().any(self.could_be_value);
        let starts_as_data = row.number(0).is_some() || (is_missing(row.cell(0)) && has_value);
        (found.len() > 1 && (has_value || is_bare()))
            || (starts_as_data && row.width() == row.table().usual_width())
    }

    /// For a table on its side, with the keys in one row and the values under them, the same upright.
    pub fn transposed(&self, table: &Table) -> Option<Table> {
        let titles = table.rows().len().checked_sub(2)?;
        let rows = [table.row(titles), table.row(titles + 1)];
        let [keys, values] = rows.map(Quantity::all_in);
        if keys.len() != values.len()
            || keys.len() < 2
            || !values.iter().all(self.could_be_value)
            || keys.last().is_some_and(self.could_be_value)
            || !keys.is_sorted_by_key(|key| key.number * (self.key_unit)(&key.unit).unwrap_or(1.0))
                && keys.iter().all(|key| key.in_thousands.is_none())
            || table.rows().take(titles).any(|row| self.is_data(row))
        {
            return None;
        }
        let mut upright = Table::default();
        let label = |row: Row, first: &Quantity| {
            row.cells().take(first.column).collect::<Vec<_>>().join(" ")
        };
        let header = [label(rows[0], &keys[0]), label(rows[1], &values[0])];
        upright.push_row(&mut header.iter().map(String::as_str), rows[0].line());
        for pair in keys.iter().zip(&values) {
            let cells = [pair.0, pair.1].map(|found| format!("{:e} {}", found.number, found.unit));
            upright.push_row(&mut cells.iter().map(|cell| cell.trim()), rows[1].line());
        }
        Some(upright)
    }

    /// The first column of values, or the middle one between two bounds, and the keys before it.
    fn unheaded_columns(&self, [first, last]: [Row; 2]) -> Result<[usize; 2]> {
        let ends = [first, last].map(Quantity::all_in);
        let at = |end: usize, column| ends[end].iter().find(|found| found.column == column);
        let number = |end, column| at(end, column).map_or(f64::NAN, |found| found.number);
        let numeric: Vec<usize> = (0..first.width().min(MOST_COLUMNS))
            .filter(|&column| at(0, column).or(at(1, column)).is_some())
            .collect();
        let (values, others): (Vec<usize>, Vec<usize>) = numeric.iter().partition(|&&column| {
            (0..2).all(|end| at(end, column).is_some_and(self.could_be_value))
        });
        let growth = |column| number(1, column) / number(0, column);
        let key = match others[..] {
            // Stable32 writes the averaging factor before τ.
            [factor, key, ..] if growth(factor) > 1.0 && growth(key) > 1.0 => {
                Some(key).filter(|_| (growth(key) / growth(factor) - 1.0).abs() < 0.01)
            }
            [key, ..] => Some(key),
            [] => None,
        };
        let value = match values[..] {
            [low, middle, high]
                if [low, middle, high].map(|column| number(0, column)).is_sorted() =>
            {
                Some(middle)
            }
            _ => values.first().copied(),
        };
        match (key, value, &numeric[..]) {
            (Some(key), Some(value), _) => Ok([key, value]),
            (_, _, &[key, value]) => Ok([key, value]),
            (_, _, &[only]) => Ok(if only == 0 { [0, 1] } else { [0, only] }),
            _ => {
                let [key, value] = self.names;
                let [keys, values] = self.headings.map(|all| all.split(", ").next().unwrap_or(all));
                Err(Error::Input(format!(
                    "It is not clear which columns hold {key} and {value}. Head them {keys} and {values}."
                )))
            }
        }
    }
}

impl<'a> Series<'a> {
    /// Whether a row above the points is a header of links or of positions.
    pub fn has_array_header(&self) -> bool {
        let first = self.points[0].row;
        first.table().rows().take_while(|row| row.line() < first.line()).any(headings::is_header)
    }

    /// `None` if no row has two numbers. The rows on `titles`' lines are known to be no data.
    pub fn of(
        table: &'a Table,
        kind: &Kind,
        titles: &[usize],
        notes: &mut Notes,
    ) -> Result<Option<Self>> {
        let is_title = |row: &Row| titles.contains(&row.line());
        let Some(start) = table.rows().position(|row| !is_title(&row) && kind.is_data(row)) else {
            return Ok(None);
        };
        let (above, below) =
            (table.rows().take(start).collect::<Vec<_>>(), table.rows().skip(start));
        let is_text =
            |row: &Row| is_title(row) || !row.cells().any(|cell| cell.contains(char::is_numeric));
        let rows: Vec<Row> = below.clone().filter(|row| !is_text(row)).collect();
        let header = (0..start).rev().find_map(|at| Some((at, kind.headed_columns(above[at])?)));
        notes.count("Skipped", start - usize::from(header.is_some()), "row", " above the data");
        notes.count("Skipped", below.len() - rows.len(), "row", " of text below the first point");

        // Headings that were cut at their spaces are not above their columns.
        let aligned =
            header.filter(|&(at, _)| !table.is_spaced() || above[at].width() == rows[0].width());
        let header_width = aligned.map_or(0, |(at, _)| above[at].width());
        let mut reader = Reader {
            kind,
            headed: aligned.map(|found| found.1),
            ends: [rows[0], rows[rows.len() - 1]],
            most_cells: header_width.max(rows[rows.len() / 2].width()),
            series: Series {
                points: Vec::new(),
                labels: Default::default(),
                is_headed: header.is_some(),
                is_aligned: aligned.is_some(),
                carriers_hz: Vec::new(),
            },
            columns: None,
            rows_with_spare_values: 0,
        };
        rows.iter().try_for_each(|&row| reader.take(row))?;
        let Reader { mut series, columns, rows_with_spare_values, .. } = reader;

        let first = &series.points[0];
        let under = |rows: &[Row], column| {
            rows.iter().map(|row| row.cell(column)).collect::<Vec<_>>().join(" ").trim().to_owned()
        };
        series.labels = match (aligned, header) {
            (Some((at, columns)), _) => columns.map(|column| under(&above[at..], column)),
            (None, Some((at, [key, value]))) => {
                let words: Vec<&str> = above[at].cells().collect();
                let (left, right) = words.split_at(key.max(value));
                let halves = if key < value { [&left[key..], right] } else { [right, left] };
                [0, 1].map(|side| {
                    // Among several columns, "Min" heads a bound, and is not the key's minutes.
                    let mut half = halves[side].to_vec();
                    half.retain(|word| rows[0].width() == 2 || !word.eq_ignore_ascii_case("min"));
                    half.join(" ") + " " + &under(&above[at + 1..], side)
                })
            }
            (None, None) => {
                let mut even = above[start.saturating_sub(2)..].to_vec();
                even.retain(|row| row.width() == rows[0].width() && !is_title(row));
                [first.key.column, first.value.column].map(|column| under(&even, column))
            }
        };
        if let Some(figure) = mention(&series.labels[1], OTHER_FIGURES) {
            return Err(Error::Input(format!(
                "The table gives {}, which is neither phase noise nor an Allan deviation.",
                quote(figure)
            )));
        }
        let rest = " that could give several values, of which the first was taken";
        notes.count("Read", rows_with_spare_values, "row", rest);
        let width = rows.iter().map(|row| row.width()).max().unwrap_or(0).min(MOST_COLUMNS);
        if let Some(used) = columns.filter(|_| width > 2) {
            let title = |column: usize| match aligned.map_or("", |(at, _)| above[at].cell(column)) {
                "" => (column + 1).to_string(),
                heading => quote(heading),
            };
            let ([key, value], [key_name, value_name]) = (used.map(title), kind.names);
            notes.add(format!(
                "Columns {key} and {value} were read as {key_name} and {value_name}."
            ));
            let unused = (0..width).filter(|column| !used.contains(column));
            notes.ignored("column", &unused.map(title).collect::<Vec<_>>());
        }
        Ok(Some(series))
    }
}

struct Reader<'a, 'k> {
    kind: &'k Kind,
    headed: Option<[usize; 2]>,
    /// The first and last rows of data.
    ends: [Row<'a>; 2],
    most_cells: usize,
    series: Series<'a>,
    /// The columns that were read, once a row has been read by them.
    columns: Option<[usize; 2]>,
    rows_with_spare_values: usize,
}

impl<'a> Reader<'a, '_> {
    fn take(&mut self, row: Row<'a>) -> Result<()> {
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
        let columns = known.map_or_else(|| self.kind.unheaded_columns(self.ends), Ok)?;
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
        self.series.points.push(Point { row, key, value });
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
                let advice = "If its comma is part of a number, put semicolons between the cells.";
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
            for spare in keys.drain(1..) {
                let carrier_hz = spare
                    .carrier_hz()
                    .ok_or_else(|| row.refusal(spare.column, "one point on the row"))?;
                self.series.carriers_hz.push((carrier_hz, row.line()));
            }
            self.rows_with_spare_values += usize::from(values.len() > 1);
        }
        if values.is_empty() {
            return Err(row.refusal(row.width().max(2) - 1, expected[1]));
        }
        for (key, value) in keys.into_iter().zip(values) {
            self.series.points.push(Point { row, key: key.clone(), value: value.clone() });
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
