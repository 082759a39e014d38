//! What to tell someone whose rule uses a name that means nothing there.

use super::syntax::{Kind, Statement};
use super::text::{Mistake, line_and_column};
use super::vocabulary::FUNCTIONS;
use common::error::{quote, suggestion};

/// "min(x) or min(a, b)", or nothing if there is no such function.
fn ways_to_call(name: &str) -> String {
    let ways = FUNCTIONS.iter().filter(|function| function.0 == name);
    ways.map(|way| format!("{name}({})", way.1.join(", "))).collect::<Vec<_>>().join(" or ")
}

pub(super) fn no_move(statements: &[Statement]) -> Mistake {
    let hint = |statement: &Statement| suggestion(statement.name, &["move"]);
    let near = statements.iter().rfind(|statement| !hint(statement).is_empty());
    let hint = near.map(hint).unwrap_or_default();
    Mistake {
        at: near.or(statements.last()).map_or(0, |statement| statement.at),
        reason: format!("A rule must set \"move\", as in move = average(offset).{hint}"),
    }
}

/// `known` are the names that have a value by now.
pub(super) fn no_value(name: &str, known: &[&str], text: &str, statements: &[Statement]) -> String {
    let (shown, ways) = (quote(name), ways_to_call(name));
    if let Some(later) = statements.iter().find(|statement| statement.name == name) {
        let line = line_and_column(text, later.at).0;
        let advice = match later.kind {
            Kind::Assign(_) => format!(
                "For its value from the last iteration, put \"remember {name} = 0\" above this line."
            ),
            _ => "Move that line above this one.".to_owned(),
        };
        format!("{shown} has no value until line {line} has run. {advice}")
    } else if ways.is_empty() {
        format!("{shown} is not an input, and no line above sets it.{}", suggestion(name, known))
    } else {
        format!("{shown} is a function: write {ways}.")
    }
}

pub(super) fn no_function(name: &str, known: &[&str], arguments: usize) -> String {
    let (shown, ways) = (quote(name), ways_to_call(name));
    if !ways.is_empty() {
        let plural = if arguments == 1 { "" } else { "s" };
        return format!("Expected {ways}, but found {arguments} argument{plural}.");
    }
    if known.contains(&name) {
        return format!("{shown} is a value, not a function. To multiply, write {name} * (…).");
    }
    let mut names: Vec<&str> = FUNCTIONS.iter().map(|function| function.0).collect();
    names.dedup();
    match suggestion(name, &names).as_str() {
        "" => format!("{shown} is not one of the functions: {}.", names.join(", ")),
        hint => format!("{shown} is not a function.{hint}"),
    }
}
