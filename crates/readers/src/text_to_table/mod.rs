//! Text as rows of cells, whatever they mean.
//!
//! `lines` sets comments aside, `printed` unwraps what a program printed, and `split` cuts the rest
//! at its `separator`; `read` does these in turn. `trim` and `body` tell the data from what is around it.

mod body;
mod brackets;
pub(super) mod headings;
mod lines;
mod number;
mod printed;
mod read;
mod rows;
mod separator;
mod split;
pub(super) mod trim;
pub(super) mod units;
pub(super) mod words;

pub(super) use body::Body;
pub(super) use lines::comment_text;
pub(super) use number::{is_missing, plain_number};
pub(super) use rows::{Row, Table};

/// How many rows the guesses about a file look at.
pub(super) const SAMPLE_ROWS: usize = 200;
/// Columns past this many have no role; a wider table is a matrix or an adjacency list.
pub(super) const MOST_COLUMNS: usize = 100;
/// A header is looked for in this many rows, or comments, at the top.
const MOST_TITLE_ROWS: usize = 20;
