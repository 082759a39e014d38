//! CASA's antenna configurations: `x y z diameter name`, under comments that name the frame.

use crate::error::Result;
use crate::import::array::Array;
use crate::import::table::{self, Table, headings};
use crate::import::{Job, Role};

/// The value of a setting such as `# coordsys=XYZ`, in lower case.
fn setting(text: &str, name: &str) -> Option<String> {
    text.lines().take(200).find_map(|line| {
        let (key, value) = line.trim().strip_prefix('#')?.split_once('=')?;
        key.trim().eq_ignore_ascii_case(name).then(|| value.trim().to_ascii_lowercase())
    })
}

pub(in crate::import) fn has_signature(text: &str) -> bool {
    setting(text, "observatory").or_else(|| setting(text, "coordsys")).is_some()
}

pub(in crate::import) fn read(text: &str, job: &mut Job) -> Result<Array> {
    let table = Table::read(text, &mut job.notes)?;
    let is_geographic = setting(text, "coordsys")
        .is_some_and(|system| system.starts_with("geo") && !system.starts_with("geoc"));
    let roles = if is_geographic {
        vec![Role::Longitude, Role::Latitude, Role::Z]
    } else {
        vec![Role::X, Role::Y, Role::Z]
    };
    // A file that only borrows the comments has its columns found like any table's.
    let last = table.row(table.rows().len() - 1);
    let is_standard = (0..3).all(|column| last.number(column).is_some())
        && headings::coordinates(table.row(0)).is_none();
    table::read_array(table, is_standard.then_some(roles), job)
}
