//! What a heading says of its column.

use super::{MOST_COLUMNS, Row};
use crate::Role;
use crate::names::fold;

const FROM: &str = "source src from tx sender transmitter fromnodeid fromnode fromid endnodes1";
const TO: &str = "target dst dest destination to rx receiver tonodeid tonode toid endnodes2";
const X: &str = "x e east easting xpos posx xcoord";
const Y: &str = "y n north northing ypos posy ycoord";
const Z: &str = "z u up h height alt altitude elev elevation zpos posz zcoord el hgt";
const LATITUDE: &str = "lat latitude";
const LONGITUDE: &str = "lon long lng longitude";
const NAME: &str = "name label";
const WEIGHT: &str = "weight w value strength";
/// Of a column that numbers or names the nodes.
const ID: &str = "id no nr num number index idx node pad station site ant antenna unnamed";
/// Of a column that says something about a node or a link, but not where it is or what it joins.
const DETAIL: &str = "type kind group class role category status description comment comments note notes color colour size diam diameter dish mount channel freq frequency power rssi snr db dbm time timestamp date age delay latency distance length cost degree modularity centrality score rank count cluster community gain battery energy voltage temperature tau adev dbc";

const WORDS: [(Role, &str); 9] = [
    (Role::Name, NAME),
    (Role::From, FROM),
    (Role::To, TO),
    (Role::Weight, WEIGHT),
    (Role::X, X),
    (Role::Y, Y),
    (Role::Z, Z),
    (Role::Latitude, LATITUDE),
    (Role::Longitude, LONGITUDE),
];

fn is_boundary(character: char) -> bool {
    !character.is_alphanumeric()
}

/// Whether the heading is the word, but for its letter case and punctuation.
fn is(heading: &str, word: &str) -> bool {
    let letters = heading.chars().filter(|&character| !is_boundary(character));
    letters.map(|letter| letter.to_ascii_lowercase()).eq(word.chars())
}

/// Whether the heading is the word, or has it as a part, as "ETRS-X" and "x (m)" have "x".
fn has(heading: &str, word: &str) -> bool {
    heading.len() < 200
        && (is(heading, word)
            || heading.split(is_boundary).any(|part| part.eq_ignore_ascii_case(word)))
}

pub(crate) fn has_any(heading: &str, words: &str) -> bool {
    words.split(' ').any(|word| has(heading, word))
}

/// The column headed by one of `words`: alone, or failing that, as a part.
/// An earlier word in the list wins, so that "Y" is taken before "N".
fn find(header: Row, words: &str) -> Option<usize> {
    let headings = header.cells().take(MOST_COLUMNS);
    words.split(' ').find_map(|word| {
        let alone = headings.clone().position(|heading| heading.len() < 200 && is(heading, word));
        alone.or_else(|| headings.clone().position(|heading| has(heading, word)))
    })
}

fn find_pair(header: Row, first: &str, second: &str) -> Option<[usize; 2]> {
    let pair = [find(header, first)?, find(header, second)?];
    (pair[0] != pair[1] && !header.has_numbers()).then_some(pair)
}

/// The role that is called by this very key.
pub(crate) fn exact_role(key: &str) -> Option<Role> {
    let is_key = |word: &str| word.eq_ignore_ascii_case(key);
    // Keys are looked up for every link of a large file.
    match key {
        "source" | "from" => Some(Role::From),
        "target" | "to" => Some(Role::To),
        _ => WORDS.iter().find(|(_, words)| words.split(' ').any(is_key)).map(|found| found.0),
    }
}

/// The role of a graph's attribute, such as "label" or "position x".
pub(crate) fn role(key: &str) -> Option<Role> {
    let is_axis = |role: &Role| !matches!(role, Role::Name | Role::From | Role::To | Role::Weight);
    let last = key.rsplit(is_boundary).next().unwrap_or(key);
    // In a drawn graph, this is the height of the node's box.
    let is_box = is(last, "height") || is(last, "h");
    exact_role(key).or_else(|| exact_role(last).filter(is_axis)).filter(|_| !is_box)
}

/// The columns of a link's two ends.
pub(crate) fn link_ends(header: Row) -> Option<[usize; 2]> {
    // In a table of positions, "tx power" and "rx gain" are details.
    let is_alone = |&[from, _]: &[usize; 2]| exact_role(header.cell(from)).is_some();
    let named =
        find_pair(header, FROM, TO).filter(|ends| is_alone(ends) || coordinates(header).is_none());
    named.or_else(|| numbered_pair(header).filter(|_| coordinates(header).is_none()))
}

/// Two columns such as "node1" and "node2", "Site A" and "Site B", or "node" and "neighbour".
fn numbered_pair(header: Row) -> Option<[usize; 2]> {
    let is_pair = |&from: &usize| {
        let (first, second) = (fold(header.cell(from)), fold(header.cell(from + 1)));
        let is_neighbour = has_any(&second, "neighbour neighbours neighbor neighbors parent peer");
        (is_neighbour && is_id(&first))
            || [['1', '2'], ['a', 'b']].iter().any(|&[one, other]| {
                let stem = first
                    .strip_suffix(one)
                    .filter(|&stem| second.strip_suffix(other) == Some(stem));
                stem.is_some_and(|stem| has_any(stem, ID) || has_any(stem, "name end vertex radio"))
            })
    };
    let from = (0..header.width().min(MOST_COLUMNS)).find(is_pair)?;
    (!header.has_numbers()).then_some([from, from + 1])
}

/// The columns that give a position, with their roles.
pub(crate) fn coordinates(header: Row) -> Option<Vec<(usize, Role)>> {
    // "Latitude (N)" and "Longitude (E)" are not north and east in metres.
    let geographic = find_pair(header, LATITUDE, LONGITUDE);
    let flat = find_pair(header, X, Y)
        .filter(|flat| geographic.is_none_or(|pair| !pair.contains(&flat[0])));
    let pair = flat.or(geographic)?;
    let roles = if flat.is_some() { [Role::X, Role::Y] } else { [Role::Latitude, Role::Longitude] };
    let height = find(header, Z).filter(|column| !pair.contains(column));
    Some(pair.into_iter().zip(roles).chain(height.map(|column| (column, Role::Z))).collect())
}

pub(crate) fn name(header: Row) -> Option<usize> {
    find(header, NAME)
}

pub(crate) fn weight(header: Row) -> Option<usize> {
    find(header, WEIGHT)
}

pub(crate) fn is_id(heading: &str) -> bool {
    has_any(heading, ID)
        || has_any(heading, NAME)
        || heading == "#"
        || fold(heading).ends_with("id")
}

pub(crate) fn is_detail(heading: &str) -> bool {
    has_any(heading, DETAIL)
}

/// Whether the first two headings are those of a table that only describes nodes: "Id, Label".
pub(crate) fn describes_nodes(header: Row, first: usize) -> bool {
    let is_one_of = |column: usize, lists: [&str; 2]| {
        let mut words = lists.iter().flat_map(|words| words.split(' '));
        words.any(|word| header.cell(column).eq_ignore_ascii_case(word))
    };
    is_one_of(first, [ID, NAME])
        && (is_one_of(first + 1, [NAME, DETAIL]) || is(header.cell(first + 1), "id"))
}

/// Whether the row's words show it to be a header. "x y" and "node1 node2" may also be links
/// between named nodes, so the other rows must bear them out.
pub(crate) fn is_header(row: Row) -> bool {
    let names_ends = |ends: [usize; 2]| {
        let [from, to] = ends.map(|column| fold(row.cell(column)));
        let stem = from.trim_end_matches(|last: char| last.is_ascii_digit() || last == 'a');
        let is_like_it = |other: Row| {
            let cells = ends.map(|column| fold(other.cell(column)));
            cells.contains(&from)
                || cells.contains(&to)
                || (stem != from
                    && cells[0]
                        .strip_prefix(stem)
                        .is_some_and(|rest| rest.starts_with(char::is_alphanumeric)))
        };
        ["source", "from"].contains(&from.as_str()) || !row.others().any(is_like_it)
    };
    let has_values = |found: Vec<(usize, Role)>| {
        // Units may come between, and an index column may have no heading.
        let has_number = |next: Row| found.iter().any(|&(column, _)| next.number(column).is_some());
        found[0].1 == Role::Latitude
            || row.others().next().is_none()
            || row.below().take(2).any(has_number)
    };
    link_ends(row).is_some_and(names_ends)
        || coordinates(row).is_some_and(has_values)
        || describes_nodes(row, 0)
}
