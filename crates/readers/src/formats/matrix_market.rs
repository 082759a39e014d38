//! Matrix Market's sparse form: a row that gives the size, and then one entry on each row.

use super::declared::{Graph, Node};
use crate::Context;
use crate::array::{Array, check_node_count};
use crate::notes::counted;
use crate::text_to_table::Table;
use common::error::{Error, Result};

pub(crate) fn read(text: &str, context: &mut Context) -> Result<Array> {
    let table = Table::read(text, &mut context.notes)?;
    let size = table.row(0);
    let (Some(nodes), Some(entries)) = (size.number(0), size.number(2)) else {
        return Err(Error::Input(
            "The file is Matrix Market in its dense form, which is not read. Save it as CSV: np.savetxt(\"array.csv\", scipy.io.mmread(path), delimiter=\",\")."
                .into(),
        ));
    };
    if size.number(1) != Some(nodes) {
        return Err(size.refusal(1, "as many columns as rows"));
    }
    if entries != (table.rows().len() - 1) as f64 {
        let found = counted(table.rows().len() - 1, "row");
        return Err(size.refusal(2, &format!("the count of the {found} below")));
    }
    check_node_count(nodes as usize)?;
    let mut graph = Graph::default();
    (1..=nodes as usize).try_for_each(|node| graph.add_node(Node::with_id(node.to_string())))?;
    let is_complex = text
        .trim_start()
        .lines()
        .next()
        .is_some_and(|banner| banner.to_ascii_lowercase().contains("complex"));
    for row in table.rows().skip(1) {
        // A complex entry is 0 only if both its parts are.
        let weight = row.cell(if is_complex && row.number(2) == Some(0.0) { 3 } else { 2 });
        graph.add_link([row.cell(0), row.cell(1)], weight, row.line())?;
    }
    graph.finish(false, context)
}
