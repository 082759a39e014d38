//! CASA's antenna configurations: `x y z diameter name`, under comments that name the frame.

use crate::array::Array;
use crate::text_to_table::{Table, headings};
use crate::{Context, Role, table_to_array};
use common::error::Result;

/// The value of a setting such as `# coordsys=XYZ`, in lower case.
fn setting(text: &str, name: &str) -> Option<String> {
    text.lines().take(200).find_map(|line| {
        let (key, value) = line.trim().strip_prefix('#')?.split_once('=')?;
        key.trim().eq_ignore_ascii_case(name).then(|| value.trim().to_ascii_lowercase())
    })
}

pub(crate) fn has_signature(text: &str) -> bool {
    setting(text, "observatory").or_else(|| setting(text, "coordsys")).is_some()
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Array> {
    let table = Table::read(text, &mut context.notes)?;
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
    if is_geographic && is_standard && context.choices.columns.is_none() {
        // CASA's own reader names this frame, but does not implement it.
        context.notes.add("CASA gives coordsys=GEO no column order, so longitude was assumed to come first. If latitude does, choose the columns.");
    }
    table_to_array::read_array(table, is_standard.then_some(roles), context)
}
