//! What a table's columns hold, going by their headings and their cells.

use super::table::{Row, SAMPLE_ROWS, Table};

const FROM: &[&str] = &["source", "src", "from", "tx", "node1", "nodea", "endnodes1"];
const TO: &[&str] =
    &["target", "dst", "dest", "destination", "to", "rx", "node2", "nodeb", "endnodes2"];
const X: &[&str] = &["x", "e", "east", "easting", "xpos", "posx", "xcoord"];
const Y: &[&str] = &["y", "n", "north", "northing", "ypos", "posy", "ycoord"];
const Z: &[&str] = &[
    "z",
    "u",
    "up",
    "h",
    "height",
    "alt",
    "altitude",
    "elev",
    "elevation",
    "zpos",
    "posz",
    "zcoord",
];
const LATITUDE: &[&str] = &["lat", "latitude"];
const LONGITUDE: &[&str] = &["lon", "long", "lng", "longitude"];
const NAME: &[&str] = &["name", "label"];

/// Headings are looked for in this many columns; a wider table is a matrix.
const MOST_COLUMNS: usize = 100;

/// The column headed by one of `words`: alone, or failing that, as in "ETRS-X" or "x (m)".
/// An earlier word in the list wins, so that "Y" is taken before "N".
fn find(header: Row, words: &[&str]) -> Option<usize> {
    let headings: Vec<String> =
        header.cells().take(MOST_COLUMNS).map(str::to_ascii_lowercase).collect();
    let is_gap = |character: char| !character.is_alphanumeric();
    words.iter().find_map(|&word| {
        let alone = headings.iter().position(|heading| heading.replace(is_gap, "") == word);
        alone.or_else(|| {
            headings.iter().position(|heading| heading.split(is_gap).any(|part| part == word))
        })
    })
}

fn find_pair(header: Row, first: &[&str], second: &[&str]) -> Option<[usize; 2]> {
    let pair = [find(header, first)?, find(header, second)?];
    (pair[0] != pair[1] && !header.has_numbers()).then_some(pair)
}

/// The columns of a link's two ends.
pub(super) fn link_ends(header: Row) -> Option<[usize; 2]> {
    find_pair(header, FROM, TO)
}

/// The columns that give a position.
pub(super) struct Coordinates {
    /// x and y, or latitude and longitude; then perhaps z or height.
    pub columns: Vec<usize>,
    pub is_geographic: bool,
}

pub(super) fn coordinates(header: Row) -> Option<Coordinates> {
    // "Latitude (N)" and "Longitude (E)" are not north and east in metres.
    let geographic = find_pair(header, LATITUDE, LONGITUDE);
    let flat = find_pair(header, X, Y)
        .filter(|flat| geographic.is_none_or(|pair| !pair.contains(&flat[0])));
    let pair = flat.or(geographic)?;
    let height = find(header, Z).filter(|column| !pair.contains(column));
    Some(Coordinates {
        columns: pair.into_iter().chain(height).collect(),
        is_geographic: flat.is_none(),
    })
}

pub(super) fn name(header: Row) -> Option<usize> {
    find(header, NAME)
}

/// Whether the row's words show it to be a header. "x y" and "node1 node2" may also be links
/// between named nodes, so the next row must bear them out.
pub(super) fn is_header(row: Row) -> bool {
    let names_ends = link_ends(row).is_some_and(|[from, _]| {
        let is_numbered = row.cell(from).to_ascii_lowercase().starts_with("node");
        !is_numbered
            || row
                .next()
                .is_some_and(|next| !next.cell(from).to_ascii_lowercase().starts_with("node"))
    });
    let has_values = |found: Coordinates| {
        row.next()
            .is_none_or(|next| found.columns.iter().any(|&column| next.number(column).is_some()))
    };
    names_ends || coordinates(row).is_some_and(has_values)
}

/// A table's data rows, and the header above them if it has one.
pub(super) struct Body<'a> {
    table: &'a Table,
    pub header: Option<Row<'a>>,
    pub width: usize,
}

impl<'a> Body<'a> {
    pub fn of(table: &'a Table) -> Self {
        let first = table.row(0);
        let body =
            Self { table, header: Some(first), width: table.usual_width().min(MOST_COLUMNS) };
        let is_above_numbers =
            (0..body.width).any(|column| !first.cell(column).is_empty() && body.is_numeric(column));
        let has_header = is_header(first) || (!first.has_numbers() && is_above_numbers);
        Self { header: has_header.then_some(first), ..body }
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'a>> + Clone + use<'a> {
        self.table.rows().skip(usize::from(self.header.is_some()))
    }

    /// Whether most of the column's first cells pass. The others are then errors, not evidence.
    pub fn mostly(&self, column: usize, share: f64, passes: fn(f64) -> bool) -> bool {
        let sample = self.rows().take(SAMPLE_ROWS);
        let passing = sample.clone().filter(|row| row.number(column).is_some_and(passes)).count();
        passing > 0 && passing as f64 >= share * sample.len() as f64
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.mostly(column, 0.5, |_| true)
    }

    /// The column's heading, or its number.
    pub fn title(&self, column: usize) -> String {
        let heading =
            self.header.map(|header| header.cell(column)).filter(|heading| !heading.is_empty());
        heading.map_or_else(|| (column + 1).to_string(), crate::error::quote)
    }

    /// A note on the columns that were not `used`, if there are any.
    pub fn note_unused(&self, used: &[usize], notes: &mut Vec<String>) {
        let unused: Vec<String> = (0..self.width)
            .filter(|column| !used.contains(column))
            .map(|column| self.title(column))
            .collect();
        if !unused.is_empty() {
            notes.push(format!(
                "Ignored column{} {}.",
                if unused.len() == 1 { "" } else { "s" },
                unused.join(", ")
            ));
        }
    }
}

pub(super) fn is_node_number(number: f64) -> bool {
    number >= 0.0 && number.fract() == 0.0
}

/// Numbers each distinct name in order of first appearance, whatever its letter case.
#[derive(Default)]
pub(super) struct Names {
    /// By each spelling seen, and by its lower case.
    numbers: std::collections::BTreeMap<String, u32>,
    pub in_order: Vec<String>,
    /// The first name that came again in another case.
    pub respelt: Option<String>,
}

impl Names {
    pub fn number(&mut self, name: &str) -> u32 {
        let number = self.numbers.get(name).copied().unwrap_or_else(|| {
            let lower_case = name.chars().flat_map(char::to_lowercase).collect();
            let number = *self.numbers.entry(lower_case).or_insert(self.in_order.len() as u32);
            self.numbers.insert(name.to_owned(), number);
            number
        });
        match self.in_order.get(number as usize) {
            None => self.in_order.push(name.to_owned()),
            Some(first) if first != name && self.respelt.is_none() => {
                self.respelt = Some(name.to_owned())
            }
            Some(_) => {}
        }
        number
    }

    pub fn count_distinct(names: &mut dyn Iterator<Item = &str>) -> usize {
        let mut seen = Self::default();
        names.for_each(|name| _ = seen.number(name));
        seen.in_order.len()
    }
}
