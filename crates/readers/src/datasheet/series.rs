//! Finds a table's points, each a key (a time or an offset) with a value, and what it calls them.
//!
//! A key that is written with its unit is found anywhere on its row. Otherwise the header names the
//! columns, or their numbers tell them apart.

use super::block::{Block, Line};
use super::notation::Quantity;
use super::{allan::ALLAN, phase_noise::PHASE_NOISE};
use crate::notes::Notes;
use crate::text_to_table::words::{mention, mentions, words};
use crate::text_to_table::{MOST_COLUMNS, Row, Table, headings};
use common::error::{Error, Result, quote};

/// What a pasted datasheet lists beside the noise, in the same units.
pub(super) const OTHER_FIGURES: &str = "aging, ageing, retrace, accuracy, holdover, spur, spurs, spurious, harmonic, harmonics, am noise, amplitude noise";
/// Headings of the columns around a value.
const BOUNDS: &str =
    "min, max, lo, hi, low, high, lower, upper, err, error, spur, spurs, am, floor";

const TYPICAL: &str = "typ, typical";

/// What tells one kind of table from the other.
pub(super) struct Kind {
    /// Words in the headings of the key and of the value, the likeliest first.
    pub headings: [&'static str; 2],
    /// The size of a key's unit, in seconds or hertz.
    pub key_unit: fn(&str) -> Option<f64>,
    pub could_be_value: fn(&Quantity) -> bool,
    pub in_decibels: fn(f64) -> f64,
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
    /// The line of a header that names both.
    pub header_line: Option<usize>,
    /// Whether its headings stand above their columns, and so speak of no other.
    pub is_aligned: bool,
    /// The lines above the points.
    pub titles: &'a [Line],
}

impl Kind {
    /// The columns of the key and the value, if the row is a header.
    pub fn headed_columns(&self, row: Row) -> Option<[usize; 2]> {
        let find = |phrases: &str, but: &str| {
            let rank = |(column, heading)| {
                let phrase = mention(heading, phrases).filter(|_| !mentions(heading, but))?;
                let place = phrases.split(", ").position(|other| other == phrase);
                Some(((!mentions(heading, TYPICAL), place), column))
            };
            row.cells().take(MOST_COLUMNS).enumerate().filter_map(rank).min().map(|best| best.1)
        };
        let [keys, values] = self.headings;
        (!row.has_numbers()).then(|| Some([find(keys, values)?, find(values, BOUNDS)?]))?
    }

    /// For a table on its side, with the keys in one row and the values under them, the same upright.
    fn transposed(&self, table: &Table, first_line: usize) -> Option<Table> {
        let titles = table.rows().len().checked_sub(2)?;
        let rows = [table.row(titles), table.row(titles + 1)];
        let [keys, values] = rows.map(Quantity::all_in);
        if keys.len() != values.len()
            || keys.len() < 2
            || !values.iter().all(self.could_be_value)
            || keys.last().is_some_and(self.could_be_value)
            || !keys.is_sorted_by_key(|key| key.number * (self.key_unit)(&key.unit).unwrap_or(1.0))
                && keys.iter().all(|key| key.in_thousands.is_none())
            || table.rows().take(titles).any(|row| row.line() >= first_line)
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
    fn unheaded_columns(&self, [first, last]: [Row; 2], header: &str) -> Result<[usize; 2]> {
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
        let value = typical_place(header, values.len()).map(|place| values[place]).or(value);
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

impl Block<'_> {
    /// Finds the points, and hands them to `judge`.
    pub fn with_series<T>(
        &self,
        notes: &mut Notes,
        judge: impl FnOnce(&Series, &mut Notes) -> Result<T>,
    ) -> Result<T> {
        let (kind, is_header): (_, fn(Row) -> bool) = if self.is_phase_noise() {
            (&PHASE_NOISE, |row| {
                PHASE_NOISE.headed_columns(row).is_some() || headings::is_header(row)
            })
        } else {
            (&ALLAN, |row| ALLAN.headed_columns(row).is_some() || headings::is_header(row))
        };
        let table = Table::read_headed_by(is_header, &self.table_text(), notes)?;
        let table = kind.transposed(&table, self.body[0].number).unwrap_or(table);
        judge(&Series::of(&table, kind, self, notes)?, notes)
    }
}

impl<'a> Series<'a> {
    /// Whether a row above the points is a header of links or of positions.
    pub fn has_array_header(&self) -> bool {
        let first = self.points[0].row;
        first.table().rows().take_while(|row| row.line() < first.line()).any(headings::is_header)
    }

    /// The titles, and last of all the values' own heading.
    pub fn statements(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.titles.iter().map(|line| line.text.as_str()).chain([self.labels[1].as_str()])
    }

    fn of(table: &'a Table, kind: &Kind, block: &Block<'a>, notes: &mut Notes) -> Result<Self> {
        let is_data =
            |row: &Row| row.line() >= block.body[0].number && !Quantity::all_in(*row).is_empty();
        let (rows, above): (Vec<Row>, Vec<Row>) = table.rows().partition(is_data);
        let first = *rows.first().ok_or_else(super::not_understood)?;
        // A title with a comma may pass for a header, but the first row belies it.
        let is_value =
            |column| Quantity::in_line(first.cell(column)).first().is_some_and(kind.could_be_value);
        let headed = |at: usize| Some((at, kind.headed_columns(above[at])?));
        let header = (0..above.len()).rev().find_map(headed);
        let is_belied = header.is_some_and(|(_, [key, value])| {
            !table.is_spaced() && is_value(key) && !is_value(value)
        });
        let header = header.filter(|_| !is_belied);
        // Words that are not known may still head the columns, but an instrument's settings do not.
        let has_settings = above.iter().any(|&row| {
            row.has_numbers() || Quantity::all_in(row).iter().any(|it| !it.unit.is_empty())
        });
        let is_wide = |row: &Row| {
            row.width() == first.width() || (row.width() > first.width() && !table.is_spaced())
        };
        let mut headings = above[above.len().saturating_sub(2)..].to_vec();
        headings.retain(|row| is_wide(row) && !has_settings && !is_belied);
        let typical = block.titles.iter().rev().find(|line| mentions(&line.text, TYPICAL));

        // Headings that were cut at their spaces are not above their columns.
        let aligned =
            header.filter(|&(at, _)| !table.is_spaced() || above[at].width() == first.width());
        let heading = aligned.map(|(at, _)| above[at]).or(headings.first().copied());
        let mut reader = Reader {
            kind,
            headed: aligned.map(|found| found.1),
            header: typical.map_or("", |line| &line.text),
            ends: [first, rows[rows.len() - 1]],
            most_cells: heading.map_or(0, Row::width).max(rows[rows.len() / 2].width()),
            series: Series {
                points: Vec::new(),
                labels: Default::default(),
                header_line: header.map(|(at, _)| above[at].line()),
                is_aligned: aligned.is_some(),
                titles: block.titles,
            },
            columns: None,
            rows_with_spare_values: 0,
        };
        rows.iter().try_for_each(|&row| reader.take(row))?;
        let Reader { mut series, columns, rows_with_spare_values, .. } = reader;

        let Point { key, value, .. } = &series.points[0];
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
                    half.retain(|word| first.width() == 2 || !word.eq_ignore_ascii_case("min"));
                    half.join(" ") + " " + &under(&above[at + 1..], side)
                })
            }
            (None, None) => [key.column, value.column].map(|column| under(&headings, column)),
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
            let title = |column: usize| match heading.map_or("", |row| row.cell(column)) {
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
        Ok(series)
    }
}

struct Reader<'a, 'k> {
    kind: &'k Kind,
    headed: Option<[usize; 2]>,
    /// The line that heads a column as typical.
    header: &'a str,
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
            self.series.points.push(Point { row, key: key.clone(), value: value.clone() });
        }
        Ok(())
    }
}

/// Which of so many values is the typical one, if the text names each, as "Max Typ" does.
fn typical_place(text: &str, values: usize) -> Option<usize> {
    let mut names = words(text);
    names.retain(|word| mentions(word, "min, max, minimum, maximum, spec, limit, typ, typical"));
    names.iter().position(|word| mentions(word, TYPICAL)).filter(|_| names.len() == values)
}

fn ends_in_word(cell: &str) -> bool {
    let last = cell.rsplit(' ').next().unwrap_or(cell);
    last.contains(char::is_alphabetic)
        && !mentions(last, "typ, typical, max")
        && Quantity::in_line(last).is_empty()
}
