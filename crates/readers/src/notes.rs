//! What the user is told about how their file was read.

use common::error::count_text;

/// A list in a note names this many things.
const MOST_LISTED: usize = 12;

#[derive(Default)]
pub(super) struct Notes(pub Vec<String>);

impl Notes {
    pub fn add(&mut self, note: impl Into<String>) {
        self.0.push(note.into());
    }

    /// Adds a sentence such as "Dropped 2 self-links.", unless the count is 0.
    pub fn count(&mut self, verb: &str, count: usize, thing: &str, rest: &str) {
        if count > 0 {
            self.add(format!("{verb} {}{rest}.", counted(count, thing)));
        }
    }

    /// Adds a sentence such as "Ignored columns 3, 4.", unless there are none.
    pub fn ignored(&mut self, thing: &str, titles: &[String]) {
        let listed = titles[..titles.len().min(MOST_LISTED)].join(", ");
        match titles.len() {
            0 => {}
            1 => self.add(format!("Ignored {thing} {listed}.")),
            2..=MOST_LISTED => self.add(format!("Ignored {thing}s {listed}.")),
            all => self.add(format!("Ignored {thing}s {listed} and {} more.", all - MOST_LISTED)),
        }
    }
}

/// A count with its noun, such as "1 link" or "2 links".
pub(super) fn counted(count: usize, thing: &str) -> String {
    format!("{} {thing}{}", count_text(count as u64), if count == 1 { "" } else { "s" })
}
