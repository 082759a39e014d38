//! What the user can say about a file, and the view of its table that they say it from.

use common::range::Range;

/// What a file holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// One link on each row.
    Edges,
    /// An adjacency matrix.
    Matrix,
    /// One node's coordinates on each row.
    Positions,
    /// A whole scenario, as JSON.
    Scenario,
    /// On each row, a node and then its neighbours.
    Adjacency,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::Edges, Self::Matrix, Self::Positions, Self::Scenario, Self::Adjacency];

    /// Its name in JavaScript.
    pub fn name(self) -> &'static str {
        ["edges", "matrix", "positions", "scenario", "adjacency"][self as usize]
    }

    pub(super) fn meaning(self) -> &'static str {
        match self {
            Self::Edges => "a list of links",
            Self::Matrix => "an adjacency matrix",
            Self::Positions => "node positions",
            Self::Scenario => "a scenario",
            Self::Adjacency => "an adjacency list",
        }
    }
}

/// What a table's column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A node's name. Several such columns are joined.
    Name,
    /// One end of a link.
    From,
    /// Its other end.
    To,
    /// A link's weight, of which 0 means no link.
    Weight,
    /// The first coordinate.
    X,
    /// The second.
    Y,
    /// The third, or the height that goes with latitude and longitude.
    Z,
    /// In degrees north.
    Latitude,
    /// In degrees east.
    Longitude,
    /// Nothing that is read.
    Unused,
}

impl Role {
    /// Every role.
    pub const ALL: &[Self] = &[
        Self::Name,
        Self::From,
        Self::To,
        Self::Weight,
        Self::X,
        Self::Y,
        Self::Z,
        Self::Latitude,
        Self::Longitude,
        Self::Unused,
    ];

    /// Its name in JavaScript.
    pub fn name(self) -> &'static str {
        ["name", "from", "to", "weight", "x", "y", "z", "latitude", "longitude", "unused"]
            [self as usize]
    }
}

/// What the user knows about a file. [`ImportChoices`] has more to choose.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct ImportOptions {
    /// `None` goes by the file's contents.
    pub format: Option<Format>,
    /// For positions: nodes this close are linked. In the file's units, or metres for latitude
    /// and longitude. `None` is the least range that connects the array.
    pub range: Option<f64>,
}

/// The radio ranges that a user may choose.
pub const RADIO_RANGE: Range = Range::between(0.0, 1e18);

/// All that the user can say about a file. What is `None` goes by the file's contents.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct ImportChoices {
    /// As in [`ImportOptions`].
    pub format: Option<Format>,
    /// As in [`ImportOptions`].
    pub range: Option<f64>,
    /// Whether the table's first row is a header.
    pub header: Option<bool>,
    /// Each column's role, from the left. Columns past the end of the list are unused.
    pub columns: Option<Vec<Role>>,
    /// For a file that is not Unicode, a label of the Encoding Standard, such as "windows-1251".
    pub encoding: Option<String>,
}

impl From<ImportOptions> for ImportChoices {
    fn from(ImportOptions { format, range }: ImportOptions) -> Self {
        Self { format, range, ..Self::default() }
    }
}

/// The top of a file's table, and how it was read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct TablePreview {
    /// The first rows, and any later one that was refused: equally long, with long cells cut short.
    pub rows: Vec<Vec<String>>,
    /// The line of the file that each of them is on.
    pub lines: Vec<usize>,
    /// How many rows the whole table has.
    pub row_count: usize,
    /// Whether the first row was taken for a header.
    pub header: bool,
    /// Each column's role. Empty for a matrix or an adjacency list, whose columns have none.
    pub columns: Vec<Role>,
}
