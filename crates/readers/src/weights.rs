//! Links' weights. A weight of 0 is no link, and the size of any other is ignored.

use super::Role;
use super::notes::Notes;
use super::text_to_table::headings;

/// Whether a link's weight is under `key`, rather than under the key `so_far`, which may be empty.
/// One called "weight" comes before the likes of "value".
pub(super) fn is_better_weight(key: &str, so_far: &str) -> bool {
    headings::exact_role(key) == Some(Role::Weight) && !so_far.eq_ignore_ascii_case("weight")
}

/// Counts the weights that a file gives, for the notes.
#[derive(Default)]
pub(super) struct Weights {
    pub zeros: usize,
    negative: usize,
    positive: usize,
    unreadable: usize,
    has_sizes: bool,
}

impl Weights {
    /// Counts the weight, and says whether it makes a link.
    pub fn is_link(&mut self, text: &str, number: Option<f64>) -> bool {
        let is = |words: [&str; 2]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
        let flag = || is(["false", "no"]).then_some(0.0).or(is(["true", "yes"]).then_some(1.0));
        let Some(weight) = number.or_else(flag) else {
            self.unreadable += usize::from(!text.is_empty());
            return true;
        };
        self.zeros += usize::from(weight == 0.0);
        self.negative += usize::from(weight < 0.0);
        self.positive += usize::from(weight > 0.0);
        self.has_sizes |= weight != 0.0 && weight != 1.0;
        weight != 0.0
    }

    pub fn note(&self, notes: &mut Notes) {
        notes.count("Dropped", self.zeros, "pair", " with a weight of 0, which is no link");
        notes.count("Kept", self.unreadable, "link", " whose weight is not a number");
        if self.positive > 0 {
            notes.count("Kept", self.negative, "link", " with a negative weight");
        }
        if self.has_sizes {
            notes.add("Every weight that is not 0 is a link; its size was ignored.");
        }
    }
}
