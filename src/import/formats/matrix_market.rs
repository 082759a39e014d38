//! Matrix Market's sparse form: a row that gives the size, and then one entry on each row.

use crate::error::{Error, Result};
use crate::import::Job;
use crate::import::array::{Array, check_node_count};
use crate::import::declared::{Graph, Node};
use crate::import::notes::counted;
use crate::import::table::Table;

pub(in crate::import) fn read(text: &str, job: &mut Job) -> Result<Array> {
    let table = Table::read(text, &mut job.notes)?;
    let size = table.row(0);
    let (Some(nodes), Some(entries)) = (size.number(0), size.number(2)) else {
        return Err(Error::Input(
            "The file is Matrix Market in its dense form, which is not read. Save the matrix as CSV."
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
    for row in table.rows().skip(1) {
        graph.add_link([row.cell(0), row.cell(1)], row.cell(2), row.line())?;
    }
    graph.finish(false, job)
}
