//! A system: its equations, parameters, definitions, history and equilibria.

use super::fields::Fields;
use super::{Reader, names};
use crate::formula::latex::{Purpose, Role, Vocabulary};
use crate::paper::document::{Bounds, Definition, Equilibrium, Formula, Named, Origin, Overridable, Parameter, Scope};
use crate::paper::limits::MAX_STATES;
use crate::paper::yaml::{Entry, Node, Value};
use crate::paper::{Mistake, keys};
use std::sync::Arc;

impl Reader<'_> {
    pub(super) fn scope(&mut self, fields: &Fields) -> Scope {
        Scope {
            equations: self.equations(fields.get("model")),
            parameters: self.named(fields.get("parameters"), Self::name, Self::parameter),
            region: self.conditions(fields.get("region")),
            names: self.overridable(fields),
        }
    }

    pub(super) fn overridable(&mut self, fields: &Fields) -> Overridable {
        Overridable {
            definitions: self.named(fields.get("definitions"), Self::defined_name, Self::definition),
            history: self.by_state(fields.get("history")),
            start: self.by_state(fields.get("start")),
            equilibria: self.named(fields.get("equilibria"), Self::name, Self::equilibrium),
        }
    }

    fn equations(&mut self, node: Option<&Node>) -> Named<Formula> {
        if let Some(extra) = node.and_then(|node| node.entries().get(MAX_STATES)) {
            let message = format!("the model passes the limit of {MAX_STATES} states");
            return self.refuse(Mistake::new(extra.key.place, message)).unwrap_or_default();
        }
        self.named(node, Self::differentiated_state, |reader, entry| Some(reader.right_side(entry, Purpose::Equation)))
    }

    fn by_state(&mut self, node: Option<&Node>) -> Named<Formula> {
        self.named(node, Self::state, |reader, entry| Some(reader.formula(&entry.value)))
    }

    fn parameter(&mut self, entry: &Entry) -> Option<Parameter> {
        let bare = Parameter { value: None, range: None, origin: Origin::default(), note: None };
        match entry.value.value {
            Value::List(_) => Some(Parameter { range: Some(self.bounds(&entry.value)), ..bare }),
            Value::Map(_) => self.described_parameter(entry),
            _ => Some(Parameter { value: Some(self.right_side(entry, Purpose::Formula)), ..bare }),
        }
    }

    fn described_parameter(&mut self, entry: &Entry) -> Option<Parameter> {
        let before = self.losses;
        let fields = self.fields(&entry.value, &keys::PARAMETER)?;
        let is_lacking = fields.get("value").or(fields.get("range")).is_none();
        if is_lacking && self.losses == before {
            let mistake =
                Mistake::new(entry.key.place, format!("`{}` has neither a value nor a range", entry.key.text));
            self.mistakes.push(mistake.with_help("if the paper prints no value, give `range: [low, high]`"));
        }
        if is_lacking || self.losses > before {
            self.losses = before;
            let broken = || Formula::broken(entry.key.place);
            let range = Some(Bounds { low: broken(), high: broken() });
            return Some(Parameter { value: Some(broken()), range, origin: Origin::default(), note: None });
        }
        Some(Parameter {
            value: fields.get("value").map(|value| self.formula(value)),
            range: fields.get("range").map(|range| self.bounds(range)),
            origin: self.word(&fields, "origin", keys::ORIGINS).unwrap_or_default(),
            note: self.text(fields.get("note")),
        })
    }

    fn definition(&mut self, entry: &Entry) -> Option<Definition> {
        let arguments = names::head(&entry.key.text, &self.vocabulary).map(|head| head.arguments).unwrap_or_default();
        let mut inner = Vocabulary::within(&self.vocabulary);
        arguments.iter().for_each(|argument| inner.declare(argument, Role::Constant));
        let body = self.among(Arc::new(inner), |reader| reader.right_side(entry, Purpose::Formula));
        Some(Definition { arguments, body })
    }

    fn equilibrium(&mut self, entry: &Entry) -> Option<Equilibrium> {
        self.whole(|reader| {
            if !is_guess(&entry.value) {
                return Some(Equilibrium { coordinates: reader.by_state(Some(&entry.value)), is_guess: false });
            }
            let fields = reader.fields(&entry.value, &keys::GUESS)?;
            Some(Equilibrium { coordinates: reader.by_state(fields.get("near")), is_guess: true })
        })
    }
}

pub fn is_guess(equilibrium: &Node) -> bool {
    equilibrium.get("near").is_some_and(|near| near.as_scalar().is_none())
}
