//! The project's own CSV. It lists an array's links or its positions. The other of the two follows
//! in rows that start with `#`, which other programs skip, so that either gives the array back.

use super::declared::{Graph, Node};
use crate::array::{Array, RangeUsed};
use crate::names::Numbering;
use crate::text_to_table::{Row, Table, units};
use crate::{Context, Format, Layout, Role};
use common::error::{Error, Result};

const SIGNATURE: &str = "# phase-consensus also reads the rows below";
/// A spreadsheet takes a cell that starts with one of these for a formula, and other programs take
/// its row for a comment. An apostrophe in front keeps it text.
const GUARDED: [char; 8] = ['=', '+', '-', '@', '#', '%', '/', '\''];

/// The array as CSV that [`read_array`](crate::read_array) reads back the same. Its `format` must be
/// [`Format::Edges`] or [`Format::Positions`].
pub fn write_array(array: &Array) -> Result<String> {
    let (names, format) = (distinct_names(array), array.format);
    let mut links = vec!["source,target".to_owned()];
    for &[a, b] in &array.links {
        links.push(format!("{},{}", names[a as usize], names[b as usize]));
    }
    let mut nodes = [vec!["name".to_owned()], names].concat();
    if let Some(Layout { positions, heights, unit_m }) = &array.layout {
        let symbol =
            |size_m| units::length_symbol(size_m).map_or(format!("{size_m} m"), From::from);
        let unit = unit_m.map(|size_m| format!(" ({})", symbol(size_m))).unwrap_or_default();
        nodes[0] += &format!(",x{unit},y{unit}");
        nodes[0].extend(heights.as_ref().map(|_| format!(",z{unit}")));
        for (node, [x, y]) in positions.iter().enumerate() {
            nodes[node + 1] += &format!(",{x},{y}");
            nodes[node + 1].extend(heights.as_ref().map(|heights| format!(",{}", heights[node])));
        }
    }
    let (listed, appended) = match format {
        Format::Edges => (links, nodes),
        Format::Positions if array.layout.is_some() => (nodes, links),
        Format::Positions => return Err(Error::value("positions", "missing", "given")),
        _ => return Err(Error::choice("format", format.name(), &["edges", "positions"])),
    };
    let text =
        format!("{}\r\n{SIGNATURE}\r\n#,{}\r\n", listed.join("\r\n"), appended.join("\r\n#,"));
    // Excel reads UTF-8 only after a byte-order mark, which other readers trip over.
    Ok(if text.is_ascii() { text } else { format!("\u{feff}{text}") })
}

/// Each node's cell. Links go by name, so a node without one gets its number, and a repeat too.
fn distinct_names(array: &Array) -> Vec<String> {
    let mut taken = Numbering::default();
    let cell = |node: u32| {
        let label = array.labels.as_ref().map_or("", |labels| labels[node as usize].trim());
        let mut name = label.replace(['\r', '\n'], " ");
        while name.is_empty() || taken.number(&name) != node {
            name = format!("{name} {node}").trim().to_owned();
        }
        if name.starts_with(GUARDED) {
            name.insert(0, '\'');
        }
        let needs_quotes = name.contains([',', ';', '\t', '|', '"']);
        if needs_quotes { format!("\"{}\"", name.replace('"', "\"\"")) } else { name }
    };
    (0..array.nodes as u32).map(cell).collect()
}

pub(crate) fn has_signature(text: &str) -> bool {
    text.contains(SIGNATURE)
}

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Array> {
    let table = Table::verbatim(text, &mut context.notes)?;
    let (mut graph, mut format) = (Graph::default(), None);
    let (mut points, mut unit_m) = (Vec::new(), None);
    // The header of the listed rows, and that of the appended ones.
    let mut headers: [Option<Row>; 2] = [None; 2];
    for row in table.rows().filter(|row| !row.cell(0).starts_with(SIGNATURE)) {
        let first = usize::from(row.cell(0) == "#");
        let is_links = |header: Row| header.cell(first).eq_ignore_ascii_case("source");
        let Some(header) = headers[first] else {
            let found = row.cells().skip(first).collect::<Vec<_>>().join(",").to_ascii_lowercase();
            let unit = row.cell(first + 1).strip_prefix(['x', 'X']).unwrap_or_default();
            unit_m = unit_m.or(units::metres(unit));
            let found = found.replace(&unit.to_ascii_lowercase(), "");
            if !["source,target", "name,x,y,z", "name,x,y", "name"].contains(&found.as_str()) {
                return Err(Error::Input(format!(
                    "The columns on line {} are not as they were exported. Put them back, or delete the rows that start with #.",
                    row.line()
                )));
            }
            headers[first] = Some(row);
            format.get_or_insert(if is_links(row) { Format::Edges } else { Format::Positions });
            continue;
        };
        if row.width() != header.width() {
            let expected =
                if row.width() < header.width() { "a cell" } else { "the end of the row" };
            return Err(row.refusal(row.width().min(header.width()), expected));
        }
        let name = |column| row.cell(column).strip_prefix('\'').unwrap_or(row.cell(column));
        if is_links(header) {
            graph.add_link([name(first), name(first + 1)], "", row.line())?;
            continue;
        }
        let mut node = Node::with_id(name(first).to_owned());
        let mut point = [0.0; 3];
        for (axis, column) in (first + 1..row.width()).enumerate() {
            point[axis] = row.number(column).ok_or_else(|| row.refusal(column, "a number"))?;
            node.place([Role::X, Role::Y, Role::Z][axis], &point[axis].to_string());
        }
        points.push(point);
        graph.add_node(node)?;
    }
    let format = format.unwrap_or(Format::Edges);
    let is_by_distance = format == Format::Positions && context.choices.range.is_some();
    if format == Format::Positions && !is_by_distance {
        context
            .notes
            .add("The links are those saved with the positions. A range would replace them.");
    }
    // Someone has edited one half of the file and not the other.
    let array = graph.finish(is_by_distance, context).map_err(|error| match error {
        Error::Input(cause) => {
            Error::Input(format!("{cause} Mend the rows that start with #, or delete them."))
        }
        other => other,
    })?;
    // The positions are in their plane already.
    let layout = array.layout.as_ref().map(|_| Layout::of(&points, unit_m));
    let unit = unit_m.and_then(units::length_symbol);
    Ok(Array {
        format,
        layout,
        range: array.range.map(|range| RangeUsed { unit, ..range }),
        ..array
    })
}
