//! Nodes' names: which spellings are one node, and which only nearly match.

use super::notes::Notes;
use super::unicode::decompose;
use common::error::{Error, Result, count_text, quote};
use common::limits;
use common::links::Link;
use std::collections::HashMap;

/// For a reader that stops as soon as it has met too many.
pub(super) fn too_many_nodes() -> Error {
    let limit = count_text(limits::NODES);
    Error::Input(format!("The file gives more than the limit of {limit} nodes."))
}

/// Every pair of names is compared for a typo, up to this many names.
const MOST_COMPARED: usize = 300;

/// The same for all spellings of a name: in any letter case, Unicode form or width.
pub(super) fn fold(name: &str) -> String {
    if name.is_ascii() {
        return name.to_ascii_lowercase();
    }
    // Through the upper case, "ß" meets "SS", and "ς" meets "Σ".
    decompose(name).chars().flat_map(char::to_uppercase).flat_map(char::to_lowercase).collect()
}

/// Numbers each distinct text in order of first appearance.
#[derive(Default)]
pub(super) struct Numbering {
    numbers: HashMap<String, u32>,
    pub texts: Vec<String>,
}

impl Numbering {
    #[inline(never)]
    pub fn number(&mut self, text: &str) -> u32 {
        self.find(text).unwrap_or_else(|| {
            let number = self.texts.len() as u32;
            self.numbers.insert(text.to_owned(), number);
            self.texts.push(text.to_owned());
            number
        })
    }

    /// As `number`, for a node's name. It stops a file that names far too many.
    pub fn node(&mut self, name: &str) -> Result<u32> {
        let number = self.number(name);
        // There is room for each node to be spelt a few ways.
        if number < 4 * limits::NODES { Ok(number) } else { Err(too_many_nodes()) }
    }

    pub fn find(&self, text: &str) -> Option<u32> {
        self.numbers.get(text).copied()
    }

    /// The distinct names among these, folded.
    pub fn of_names(names: &mut dyn Iterator<Item = &str>) -> Self {
        let mut distinct = Self::default();
        names.for_each(|name| _ = distinct.number(&fold(name)));
        distinct
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.find(&fold(name)).is_some()
    }

    pub fn len(&self) -> usize {
        self.texts.len()
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A name that most of these have, and how many have it. It is then a kind of thing, not a name.
pub(super) fn shared_by_most(names: &[String]) -> Option<(&str, usize)> {
    let (mut distinct, mut counts) = (Numbering::default(), vec![0; names.len()]);
    names.iter().filter(|name| !name.is_empty()).fold(None, |shared, name| {
        let count = &mut counts[distinct.number(&fold(name)) as usize];
        *count += 1;
        if *count >= 3 && 2 * *count > names.len() { Some((name.as_str(), *count)) } else { shared }
    })
}

/// The names as labels, unless they run 0, 1, 2… as the scenario's own numbers do.
pub(super) fn labels(names: Vec<String>) -> Option<Vec<String>> {
    names.iter().enumerate().any(|(node, name)| *name != node.to_string()).then_some(names)
}

/// Makes nodes of the spellings that `arcs` refers to, renumbers it, and gives their names.
/// If `ids` has a whole number's digits for each spelling, the nodes are in numerical order.
pub(super) fn merge(
    spellings: &[String],
    ids: Option<Vec<String>>,
    arcs: &mut [Link],
    notes: &mut Notes,
) -> Vec<String> {
    let is_numbered = ids.is_some();
    let keys = ids.unwrap_or_else(|| spellings.iter().map(|name| fold(name)).collect());
    let mut order: Vec<usize> = (0..keys.len()).collect();
    if is_numbered {
        // Digits are compared as text, so that no id is too long.
        order.sort_by_key(|&index| (keys[index].len(), &keys[index]));
    }
    let (mut nodes, mut names) = (Numbering::default(), Vec::<String>::new());
    let (mut node_of, mut respelt) = (vec![0; keys.len()], None);
    for index in order {
        let (key, spelling) = (&keys[index], &spellings[index]);
        let name = if is_numbered && !is_digits(spelling) { key } else { spelling };
        node_of[index] = nodes.number(key);
        match names.get(node_of[index] as usize) {
            None => names.push(name.clone()),
            Some(first) if first != name => {
                respelt = respelt.or_else(|| Some((quote(first), quote(name))));
            }
            Some(_) => {}
        }
    }
    arcs.as_flattened_mut().iter_mut().for_each(|end| *end = node_of[*end as usize]);
    if let Some((first, second)) = respelt {
        let how = if is_numbered { "leading zeros" } else { "letter case, Unicode form or width" };
        notes.add(format!(
            "Names that differ only in {how}, such as {first} and {second}, were taken for one node."
        ));
    }
    if is_numbered {
        note_numbering(&nodes.texts, notes);
    } else {
        note_near_matches(&names, notes);
    }
    names
}

fn note_numbering(ids: &[String], notes: &mut Notes) {
    let number = |id: Option<&String>| id?.parse::<u32>().ok();
    let (Some(first), Some(last)) = (number(ids.first()), number(ids.last())) else { return };
    let skipped = (last - first) as usize - (ids.len() - 1);
    let between = format!(" between {first} and {last} that no link mentions");
    notes.count("Left out", skipped, "number", &between);
    if skipped == 0 && first > 0 {
        notes.add(format!(
            "The file numbers its nodes from {first}; those numbers are kept as names."
        ));
    }
}

/// For near matches: a name's letters without accents, and its numbers without leading zeros.
fn skeleton(name: &str) -> String {
    let (mut kept, mut before) = (String::new(), [' '; 2]);
    for character in fold(name).chars() {
        if character.is_ascii_digit() && !before[1].is_ascii_digit() {
            let is_negative = before[1] == '-' && !before[0].is_alphanumeric();
            kept.push(if is_negative { '-' } else { ' ' });
        }
        if character.is_alphanumeric() && !(character == '0' && kept.ends_with([' ', '-'])) {
            kept.push(character);
        }
        before = [before[1], character];
    }
    kept
}

/// One letter dropped, added, changed or swapped inside a word. Names in a series, such as
/// "North A" and "North B", differ at an end.
fn is_typo(a: &str, b: &str) -> bool {
    let is_word = |text: &str| {
        (5..30).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_alphabetic())
    };
    is_word(a)
        && is_word(b)
        && a.len().abs_diff(b.len()) <= 1
        && a[..1] == b[..1]
        && (a.len() != b.len() || a[..a.len() - 1] != b[..b.len() - 1])
        && strsim::osa_distance(a, b) == 1
}

pub(super) fn note_near_matches(names: &[String], notes: &mut Notes) {
    let (mut skeletons, mut firsts, mut pairs) = (Numbering::default(), Vec::new(), Vec::new());
    for name in names.iter().take(limits::NODES as usize) {
        let skeleton = skeleton(name);
        let typo = || skeletons.texts.iter().position(|other| is_typo(other, &skeleton));
        let similar = skeletons.find(&skeleton).map(|number| number as usize);
        match similar.or_else(|| (names.len() <= MOST_COMPARED).then(typo).flatten()) {
            Some(similar) => pairs.push((firsts[similar], name)),
            None if skeleton.is_empty() => {}
            None => {
                skeletons.number(&skeleton);
                firsts.push(name);
            }
        }
    }
    let Some((first, second)) = pairs.first() else { return };
    let more = match pairs.len() as u32 - 1 {
        0 => String::new(),
        more => format!(" So did {} more.", count_text(more)),
    };
    notes.add(format!(
        "The names {} and {} nearly match, but stayed two nodes.{more}",
        quote(first),
        quote(second)
    ));
}
