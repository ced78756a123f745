//! Goals written as text.

mod kinds;
mod readable;
mod soundness;

use super::*;
use crate::formula::testing::bind;

/// Definitions, `name = formula`, and the ranges of the variables that they use. An integer's name starts with `j`.
struct Setting {
    graph: Graph,
    names: Vec<(String, Id)>,
    over: Vec<Ranged>,
}

impl Setting {
    /// Items are separated by semicolons. A bare name is a variable with no range.
    fn new(items: &str) -> Self {
        let mut setting = Self { graph: Graph::default(), names: Vec::new(), over: Vec::new() };
        items.split(';').map(str::trim).filter(|item| !item.is_empty()).for_each(|item| setting.add(item));
        setting
    }

    fn add(&mut self, item: &str) {
        if let Some((name, text)) = item.split_once(" = ") {
            let id = self.formula(text);
            return self.names.push((name.to_owned(), id));
        }
        let (names, ends) = item.split_once(':').unwrap_or((item, ""));
        let ends = ends.split_once(',').map(|(low, high)| (self.formula(low), self.formula(high)));
        for name in names.split_whitespace() {
            let (variable, is_integer) = (self.graph.variable(), name.starts_with('j'));
            self.names.push((name.to_owned(), variable));
            self.over.extend(ends.map(|(low, high)| Ranged { variable, low, high, is_integer }));
        }
    }

    /// `closed(x)` is a call that stands for `x`, and `open(x)` one with no closed form.
    fn formula(&mut self, text: &str) -> Id {
        let names: Vec<(&str, Id)> = self.names.iter().map(|(name, id)| (name.as_str(), *id)).collect();
        bind(&mut self.graph, text, &names, &mut |graph, name, x| {
            graph.call(vec![x], vec![], (name == "closed").then_some(x))
        })
    }

    /// `claim` is `given => assert`, or only the assertion.
    fn goal(&mut self, claim: &str) -> Goal<'_> {
        let (given, assert) = claim.split_once("=>").map_or((None, claim), |(given, assert)| (Some(given), assert));
        let given = match given {
            Some(given) => self.formula(given),
            None => self.graph.boolean(true),
        };
        let assert = self.formula(assert);
        Goal { graph: &self.graph, over: &self.over, given, assert }
    }

    fn prove(&mut self, claim: &str) -> Outcome {
        prove(&self.goal(claim))
    }

    fn prove_unmet(&mut self, given: &str) -> Outcome {
        prove_unmet(&self.goal(&format!("{given} => 0 == 0")))
    }
}

fn is_proved(outcome: &Outcome) -> bool {
    matches!(outcome, Outcome::Proved(_))
}
