//! The unit of a layout's lengths, from its headings or from the text above them.

use crate::notes::Notes;
use crate::text_to_table::words::mentions;
use crate::text_to_table::{Body, plain_number, units};
use common::error::{Error, Result, quote};

/// A title that names a unit speaks of the positions only if it has one of these.
const SUBJECTS: &str = "unit, units, position, positions, coordinates, locations, layout, x";
const UNKNOWN: &str =
    "Plan needs a unit of length to work out an SNR, as in the heading \"x (m)\".";

/// The lines above a table's data, but for its header, or else the members that are called a unit.
pub(super) fn titles(text: &str, is_table: bool) -> Vec<String> {
    let head: String = text.chars().take(10_000).collect();
    if !is_table {
        let members = head.split([',', '{', '}', '\n']);
        return members.filter(|it| mentions(it, "unit, units")).map(From::from).collect();
    }
    let numbers =
        |line: &str| line.split([' ', '\t', ',', ';', '|']).filter_map(plain_number).count();
    let above =
        head.lines().take_while(|line| numbers(line) < 2 || mentions(line, "in, unit, units"));
    above.map(From::from).collect()
}

/// A unit that is named, but not for the positions, leaves theirs in doubt.
pub(super) fn in_titles(titles: &[String], notes: &mut Notes) -> Option<f64> {
    let mut named = Vec::new();
    for title in titles {
        named.extend(units::named(title, units::metres).into_iter().map(|unit| (title, unit.1)));
    }
    let Some(&(title, size_m)) = named.iter().find(|found| found.1 != 1.0) else {
        return named.iter().any(|found| mentions(found.0, SUBJECTS)).then_some(1.0);
    };
    let title = title.trim();
    if size_m > 0.0 && mentions(title, SUBJECTS) && named.iter().all(|found| found.1 == size_m) {
        notes.add(format!("The unit of length was taken from {}.", quote(title)));
        return Some(size_m);
    }
    notes.add(format!("{} leaves the positions' unit in doubt. {UNKNOWN}", quote(title)));
    Some(0.0)
}

/// The unit of x in metres, as its heading, a column of units or a title gives it.
pub(super) fn of_table(
    body: &Body,
    [x, y]: [usize; 2],
    titles: &[String],
    notes: &mut Notes,
) -> Option<f64> {
    // In "x (east), y (north)", the brackets hold no unit.
    let headed = body
        .unit(x, units::metres)
        .filter(|&size_m| size_m > 0.0 || body.unit(y, units::metres) == Some(0.0));
    if headed == Some(0.0) {
        notes.add(format!("Column {} is in no known unit. {UNKNOWN}", body.title(x)));
    }
    headed.or_else(|| {
        let is_header = |title: &&String| {
            body.header.is_some_and(|header| header.cells().all(|cell| title.contains(cell)))
        };
        let mut titles: Vec<String> =
            titles.iter().filter(|title| !is_header(title)).cloned().collect();
        if let Some(column) = (0..body.width).find(|&at| mentions(body.heading(at), "unit, units"))
        {
            titles.extend(body.distinct(&[column]).texts.iter().map(|unit| format!("unit {unit}")));
        }
        in_titles(&titles, notes)
    })
}

/// What brings a column of lengths to the layout's unit.
pub(super) fn scale(
    body: &Body,
    column: usize,
    unit_m: Option<f64>,
    notes: &mut Notes,
) -> Result<f64> {
    let (title, is_known) = (body.title(column), |size_m: &f64| *size_m > 0.0);
    let symbol = |size_m| units::length_symbol(size_m).unwrap_or("the unit of x");
    match (body.unit(column, units::metres).filter(is_known), unit_m.filter(is_known)) {
        (Some(own_m), Some(unit_m)) if own_m != unit_m => {
            notes.add(format!("Column {title} was converted to {}.", symbol(unit_m)));
            return Ok(own_m / unit_m);
        }
        (Some(own_m), None) if own_m != 1.0 => {
            return Err(Error::Input(format!(
                "Column {title} has a unit of length, but the column of x has none. Give each its unit, as in \"x (m)\"."
            )));
        }
        (None, Some(unit_m)) if unit_m != 1.0 && body.header.is_some() => {
            notes.add(format!("Column {title} was taken to be in {}.", symbol(unit_m)));
        }
        _ => {}
    }
    Ok(1.0)
}
