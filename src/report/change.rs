//! What a correction or a repair changes in a claim.

use super::words;
use crate::audit::evidence::{Finding, Repair};

#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    Assertion,
    /// By its head.
    Definition(String),
    Hypothesis,
    /// An entry of `at`, or of the initial data.
    Value(String),
    System,
    Ranges,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    pub subject: Subject,
    /// `None` where that side has no such part.
    pub printed: Option<String>,
    pub corrected: Option<String>,
}

impl Change {
    /// The corrected side as a phrase, with `formula` applied to what comes from the claim file.
    pub fn phrase(&self, formula: impl Fn(&str) -> String) -> String {
        match (&self.subject, &self.corrected) {
            (Subject::Definition(name) | Subject::Value(name), Some(new)) => formula(&format!("{name} = {new}")),
            (Subject::Definition(name) | Subject::Value(name), None) => format!("{} left free", formula(name)),
            (Subject::Hypothesis, Some(new)) => format!("given {}", formula(new)),
            (Subject::Hypothesis, None) => "no hypothesis".to_owned(),
            (Subject::System, Some(new)) => format!("the system {}", formula(new)),
            (Subject::System, None) => "the main system".to_owned(),
            (Subject::Assertion | Subject::Ranges, new) => formula(new.as_deref().unwrap_or_default()),
        }
    }
}

pub fn changes(finding: &Finding, correction: &Finding) -> Vec<Change> {
    let (old, new) = (&finding.claim, &correction.claim);
    let mut changes = Vec::new();
    let mut compare = |subject: Subject, printed: Option<&String>, corrected: Option<&String>| {
        if printed != corrected {
            changes.push(Change { subject, printed: printed.cloned(), corrected: corrected.cloned() });
        }
    };
    compare(Subject::Assertion, Some(&old.assert), Some(&new.assert));
    // A definition that only one side uses has not changed: the formula that uses it has.
    for (head, printed) in &old.definitions {
        compare(Subject::Definition(head.clone()), Some(printed), new.definitions.get(head).or(Some(printed)));
    }
    compare(Subject::Hypothesis, old.given.as_ref(), new.given.as_ref());
    for (old, new) in [(&old.at, &new.at), (&old.history, &new.history)] {
        for name in old.keys().chain(new.keys().filter(|name| !old.contains_key(*name))) {
            compare(Subject::Value(name.clone()), old.get(name), new.get(name));
        }
    }
    compare(Subject::System, old.variant.as_ref(), new.variant.as_ref());
    for range in &correction.ranges {
        if let Some(printed) = finding.ranges.iter().find(|printed| printed.name == range.name) {
            let [printed, corrected] = [printed, range]
                .map(|range| format!("{} {}", words::quantifier(range.quantifier), words::range(range)));
            compare(Subject::Ranges, Some(&printed), Some(&corrected));
        }
    }
    changes
}

pub fn of_repair(finding: &Finding, repair: &Repair) -> Change {
    let corrected = Some(repair.formula.clone());
    let Some(name) = &repair.definition else {
        return Change { subject: Subject::Assertion, printed: Some(finding.claim.assert.clone()), corrected };
    };
    let is_named = |head: &str| head == name || head.split('(').next() == Some(name);
    let printed = finding.claim.definitions.iter().find(|(head, _)| is_named(head));
    let head = printed.map_or(name, |(head, _)| head);
    Change { subject: Subject::Definition(head.clone()), printed: printed.map(|(_, body)| body.clone()), corrected }
}
