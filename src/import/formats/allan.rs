//! An oscillator's Allan deviation against averaging time, from a datasheet or a measurement.

use crate::error::{Error, Result};
use crate::import::decode;
use crate::import::names::fold;
use crate::import::notes::Notes;
use crate::import::table::{MOST_COLUMNS, Row, Table, headings, units};
use crate::limits;

const TAU: &str = "tau taus τ time averaging gate interval t";
const DEVIATION: &str = "adev oadev adevs ad sigma σ σy allan deviation dev stability";
/// Of the columns that give a confidence interval.
const BOUND: &str = "min max lo hi low high lower upper err error";
/// No oscillator is worse, and few averaging times are shorter.
const MOST_DEVIATION: f64 = 1e-3;
const MOST_LINES: u32 = 10_000;

/// What was understood of a table of Allan deviations.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct AllanRows {
    /// Averaging times in seconds, each with its deviation, in the file's order.
    pub rows: Vec<[f64; 2]>,
    /// What was assumed or dropped, in whole sentences.
    pub notes: Vec<String>,
}

/// Reads rows of (τ, Allan deviation), saved in any way that an array's table may be.
pub fn read_allan_rows(bytes: &[u8]) -> Result<AllanRows> {
    limits::check_bytes("The file", bytes.len())?;
    let mut notes = Notes::default();
    let text = decode::text(bytes, None, &mut notes)?.text;
    limits::check_count("The file", text.lines().count() as u64, MOST_LINES, "lines")?;
    let text = with_plain_numbers(&text);
    let table = Table::read_headed_by(|row| headed_columns(row).is_some(), &text, &mut notes)?;
    let table = upright(&table).unwrap_or(table);

    let is_data = |row: Row| {
        row.cells().filter_map(|cell| quantity(&table, cell)).count() > 1
            || (row.width() == table.usual_width() && row.number(0).is_some())
    };
    let start = table.rows().position(is_data).ok_or_else(|| {
        Error::Input("No row has two numbers: an averaging time and an Allan deviation.".into())
    })?;
    let (above, rows) = (table.rows().take(start), table.rows().skip(start));
    let header = above.clone().find_map(|row| Some((row, headed_columns(row)?)));
    let [tau, deviation] =
        header.map_or_else(|| unheaded_columns(&table, start), |found| Ok(found.1))?;
    notes.count("Skipped", start - usize::from(header.is_some()), "row", " above the data");
    let title = |column: usize| match header.map_or("", |found| found.0.cell(column)) {
        "" => (column + 1).to_string(),
        heading => crate::error::quote(heading),
    };
    let width = rows.clone().map(Row::width).max().unwrap_or(0).min(MOST_COLUMNS);
    if width > 2 {
        notes.add(format!(
            "Columns {} and {} were read as τ and the Allan deviation.",
            title(tau),
            title(deviation)
        ));
        let unused = (0..width).filter(|column| ![tau, deviation].contains(column));
        notes.ignored("column", &unused.map(title).collect::<Vec<_>>());
    }
    // The unit may be in the heading, or in a row of its own under it.
    let unit_s =
        above.clone().filter_map(|row| units::seconds(row.cell(tau))).last().unwrap_or(1.0);
    let share = above.filter_map(|row| parts_per(row.cell(deviation))).last().unwrap_or(1.0);
    let is_variance =
        header.is_some_and(|(row, _)| headings::has_any(row.cell(deviation), "variance"));
    if is_variance {
        notes.add("The column is a variance, so its square root was taken.");
    }
    let read = |row: Row| {
        if row.width() > header.map_or(0, |found| found.0.width()).max(table.usual_width()) {
            return Err(row.refusal(row.width() - 1, "the end of the row"));
        }
        let value = |column, read_unit: fn(&str) -> Option<f64>, usual: f64| {
            let (number, unit) = quantity(&table, row.cell(column))?;
            Some(number * if unit.is_empty() { usual } else { read_unit(unit)? })
        };
        let tau_s =
            value(tau, units::seconds, unit_s).filter(|&tau_s| tau_s > 0.0 && tau_s.is_finite());
        let adev = value(deviation, parts_per, share).filter(|&adev| adev > 0.0 && adev < 1.0);
        Ok([
            tau_s.ok_or_else(|| row.refusal(tau, "a time above 0, in seconds"))?,
            adev.map(|adev| if is_variance { adev.sqrt() } else { adev }).ok_or_else(|| {
                row.refusal(deviation, "an Allan deviation above 0 and below 1, such as 1e-11")
            })?,
        ])
    };
    Ok(AllanRows { rows: rows.map(read).collect::<Result<_>>()?, notes: notes.0 })
}

/// Writes `< 5 × 10⁻¹²` as `5e-12`, and `10 ms` as `10ms`, so that each is one cell.
fn with_plain_numbers(text: &str) -> String {
    let plain = |line: &str| {
        // Folding lowers superscripts.
        let mut folded = fold(line).replace(['−', '–'], "-").replace(['<', '≤', '±'], " ");
        for times in ["×", "x", "*", "·"] {
            for written in [format!(" {times} 10"), format!("{times}10")] {
                folded = folded
                    .replace(&format!("{written}^-"), "e-")
                    .replace(&format!("{written}-"), "e-");
            }
        }
        let mut joined = String::new();
        for word in folded.split_inclusive([' ', '\t', ',', ';', '|']) {
            let unit = word.trim_end_matches([' ', '\t', ',', ';', '|', ':', '"']);
            let is_unit =
                units::seconds(unit).or(parts_per(unit)).is_some() && !unit.starts_with(['(', '[']);
            let follows_number = || {
                joined
                    .strip_suffix(' ')
                    .is_some_and(|before| before.ends_with(|last: char| last.is_ascii_digit()))
            };
            if is_unit && follows_number() {
                joined.pop();
            }
            joined += word;
        }
        // A header keeps its own spelling.
        if line.contains(|digit: char| digit.is_ascii_digit()) { joined } else { line.to_owned() }
    };
    text.lines().map(plain).collect::<Vec<_>>().join("\n")
}

/// A number, and the letters after it.
fn quantity<'a>(table: &Table, cell: &'a str) -> Option<(f64, &'a str)> {
    let digits = cell.trim_end_matches(char::is_alphabetic);
    let number = table.number(digits).or_else(|| table.number(&digits.replace(',', ".")))?;
    Some((number, &cell[digits.len()..]))
}

fn parts_per(text: &str) -> Option<f64> {
    let mut shares = [("ppm", 1e-6), ("ppb", 1e-9), ("ppt", 1e-12)].into_iter();
    shares.find(|(name, _)| headings::has_any(text, name)).map(|share| share.1)
}

fn headed_columns(row: Row) -> Option<[usize; 2]> {
    let headings: Vec<String> = row.cells().take(MOST_COLUMNS).map(fold).collect();
    let find = |words: &str, but: &str| {
        let is = |word, heading: &String| {
            headings::has_any(heading, word) && !headings::has_any(heading, but)
        };
        words.split(' ').find_map(|word| headings.iter().position(|heading| is(word, heading)))
    };
    // In "Tau (min)", that is the unit.
    Some([find(TAU, DEVIATION)?, find(DEVIATION, BOUND)?]).filter(|_| !row.has_numbers())
}

/// The column of small numbers, or the middle one of three, and the first of the others.
fn unheaded_columns(table: &Table, start: usize) -> Result<[usize; 2]> {
    let (first, last) = (table.row(start), table.row(table.rows().len() - 1));
    let value = |row: Row, column| quantity(table, row.cell(column)).map(|found| found.0);
    let numeric: Vec<usize> = (0..first.width().min(MOST_COLUMNS))
        .filter(|&column| value(first, column).or(value(last, column)).is_some())
        .collect();
    let is_small = |&column: &usize| {
        [first, last]
            .iter()
            .all(|&row| value(row, column).is_some_and(|size| size > 0.0 && size < MOST_DEVIATION))
    };
    let small: Vec<usize> = numeric.iter().copied().skip(1).filter(is_small).collect();
    match (&numeric[..], &small[..]) {
        (&[a, b], _) if is_small(&a) && !is_small(&b) => Ok([b, a]),
        (&[a, b], _) => Ok([a, b]),
        // Stable32 writes the averaging factor before τ, and the bounds around the deviation.
        (&[_, tau, _, _, _, _, _], &[_, middle, _]) => Ok([tau, middle]),
        (&[tau, ..], &[low, middle, high])
            if [low, middle, high].map(|at| value(first, at)).is_sorted() =>
        {
            Ok([tau, middle])
        }
        (&[tau, ..], &[deviation, ..]) => Ok([tau, deviation]),
        _ => Err(Error::Input(
            "It is not clear which columns hold τ and the Allan deviation. Head them tau and adev."
                .into(),
        )),
    }
}

/// A datasheet's table on its side, with the times in one row and the deviations under them.
fn upright(table: &Table) -> Option<Table> {
    let rows: Vec<Row> = table.rows().take(3).collect();
    let [times, deviations] = rows[..] else { return None };
    let numbers = |row: Row| {
        row.cells()
            .filter_map(|cell| quantity(table, cell))
            .map(|found| found.0)
            .collect::<Vec<_>>()
    };
    let (taus, adevs) = (numbers(times), numbers(deviations));
    let is_small = |&size: &f64| size < MOST_DEVIATION;
    if taus.len() != adevs.len()
        || taus.len() < 2
        || !taus.is_sorted()
        || !adevs.iter().all(is_small)
        || taus.last().is_some_and(is_small)
    {
        return None;
    }
    let mut upright = table.emptied();
    let [time_words, deviation_words] = [times, deviations].map(|row| row.width() - taus.len());
    let label = |row: Row, words| row.cells().take(words).collect::<Vec<_>>().join(" ");
    let header = [label(times, time_words), label(deviations, deviation_words)];
    upright.push_row(&mut header.iter().map(String::as_str), times.line());
    for (tau, adev) in times.cells().skip(time_words).zip(deviations.cells().skip(deviation_words))
    {
        upright.push_row(&mut [tau, adev].into_iter(), deviations.line());
    }
    Some(upright)
}
