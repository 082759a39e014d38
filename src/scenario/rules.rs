//! A scenario's rules, and what each id in `algorithms` stands for.

use super::value::{self, Object};
use super::{Action, DEFAULT_ALGORITHMS, Scenario};
use crate::algorithms::{self, Algorithm};
use crate::graph;
use crate::physics::Dynamics;
use crate::rules::Rule;
use common::error::{Error, Result, quote};
use common::limits;
use serde_json::Value;
use std::collections::BTreeMap;
use std::sync::Arc;

/// What an id in `algorithms` stands for: a built-in algorithm, or a user's rule.
#[derive(Clone)]
pub(crate) enum AnyAlgorithm {
    BuiltIn(Algorithm),
    Rule(Arc<Rule>),
}

impl AnyAlgorithm {
    /// Its rounds of talk, where the graph does not decide them.
    pub fn rounds(&self) -> u32 {
        if let Self::Rule(rule) = self { rule.rounds() } else { 1 }
    }

    pub fn built_in(&self) -> Option<Algorithm> {
        if let Self::BuiltIn(algorithm) = *self { Some(algorithm) } else { None }
    }
}

pub(super) fn read(value: &Value) -> Result<BTreeMap<String, String>> {
    let given = value::object("rules", value)?;
    limits::check_count("rules", given.len() as u64, limits::RULES, "rules")?;
    let mut rules = BTreeMap::new();
    for (name, text) in given {
        check_name(name)?;
        let refusal = || value::mismatch(&format!("rules.{name}"), text, "text");
        rules.insert(name.clone(), text.as_str().ok_or_else(refusal)?.to_owned());
    }
    Ok(rules)
}

pub(super) fn to_value(rules: &BTreeMap<String, String>) -> Value {
    let mut object = Object::new();
    object.extend(rules.iter().map(|(name, text)| (name.clone(), text.as_str().into())));
    object.into()
}

fn check_name(name: &str) -> Result<()> {
    let is_allowed = |byte: u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-');
    let longest = limits::RULE_NAME_CHARACTERS;
    let reason = if !(1..=longest as usize).contains(&name.len()) || !name.bytes().all(is_allowed) {
        format!("a name is 1 to {longest} lower-case letters, digits and hyphens")
    } else if algorithms::is_reserved(name) {
        "that is a built-in algorithm".to_owned()
    } else {
        return Ok(());
    };
    Err(Error::field("rules", format!("A rule cannot be called {}: {reason}.", quote(name))))
}

impl Scenario {
    /// The built-in algorithms' ids, and then the rules' names.
    pub(crate) fn known_ids(&self) -> Vec<&str> {
        let built_in = algorithms::ids().into_iter().filter(|&id| !self.rules.contains_key(id));
        built_in.chain(self.rules.keys().map(String::as_str)).collect()
    }

    /// What `algorithms` is when it is left out.
    pub(crate) fn default_algorithms(&self) -> Vec<String> {
        let built_in = algorithms::ids().into_iter().take(DEFAULT_ALGORITHMS).map(str::to_owned);
        built_in.chain(self.rules.keys().cloned()).collect()
    }

    /// Reads every rule, whether it runs or not, and looks up each of `algorithms`.
    pub(super) fn algorithms(&self) -> Result<Vec<AnyAlgorithm>> {
        limits::check_count("rules", self.rules.len() as u64, limits::RULES, "rules")?;
        let mut rules = Vec::new();
        for (name, text) in &self.rules {
            check_name(name)?;
            rules.push((name, Arc::new(Rule::named(Some(name), text)?)));
        }
        let look_up = |id: &String| {
            let rule = rules.iter().find(|rule| rule.0 == id).map(|rule| rule.1.clone());
            let found = rule
                .map(AnyAlgorithm::Rule)
                .or(algorithms::find(id).copied().map(AnyAlgorithm::BuiltIn));
            found.ok_or_else(|| Error::choice("algorithms", id, &self.known_ids()))
        };
        self.algorithms.iter().map(look_up).collect()
    }

    /// Whether the rules among `algorithms` can run on this array, with every link that events add.
    pub(super) fn check_rules_fit(&self, algorithms: &[AnyAlgorithm]) -> Result<()> {
        for algorithm in algorithms {
            let AnyAlgorithm::Rule(rule) = algorithm else { continue };
            if self.dynamics == Dynamics::Radio {
                rule.check_for_radio()?;
            }
            let added = self.events.iter().filter(|it| matches!(it.action, Action::Link { .. }));
            rule.check_cost(
                self.nodes,
                graph::link_count(self.graph_settings()) + added.count() as u64,
            )?;
        }
        Ok(())
    }
}
