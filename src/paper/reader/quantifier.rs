//! `for_all` and `exists`.

use super::Reader;
use super::fields::Fields;
use crate::paper::document::{Placed, Quantified, Quantifier, Quantity};
use crate::paper::yaml::{Entry, Node, Value};
use crate::paper::{Mistake, keys};
use rustc_hash::FxHashMap;

impl Reader<'_> {
    /// The outer first.
    pub(super) fn quantifiers(&mut self, fields: &Fields) -> Vec<Quantifier> {
        let mut quantifiers = Vec::new();
        for (key, node) in &fields.0 {
            let kind = match *key {
                "for_all" => Quantity::ForAll,
                "exists" => Quantity::Exists,
                _ => continue,
            };
            let over: Vec<_> = node.items().iter().flat_map(|item| self.quantified(item)).collect();
            if !over.is_empty() {
                quantifiers.push(Quantifier { kind, over });
            }
        }
        let mut first_places = FxHashMap::default();
        for item in quantifiers.iter().flat_map(|quantifier| &quantifier.over) {
            let name = name_of(&item.value);
            if let Some(first) = first_places.insert(name, item.place) {
                self.repeated(&format!("the quantified `{name}`"), item.place, first);
            }
        }
        quantifiers
    }

    fn quantified(&mut self, item: &Node) -> Vec<Placed<Quantified>> {
        let Some(word) = item.as_scalar() else {
            let entries = self.entries(item, "a variable with its range").unwrap_or_default();
            let placed = |entry: &Entry| Some(Placed { value: self.variable(entry)?, place: entry.key.place });
            return entries.into_iter().filter_map(placed).collect();
        };
        let value = match &*word.text {
            "parameters" => Some(Quantified::Parameters),
            "history" => Some(Quantified::History),
            _ => self.name(word).map(Quantified::Parameter),
        };
        value.map(|value| Placed { value, place: word.place }).into_iter().collect()
    }

    fn variable(&mut self, entry: &Entry) -> Option<Quantified> {
        let name = self.name(&entry.key)?;
        match &entry.value.value {
            Value::List(_) => Some(Quantified::Reals(name, self.bounds(&entry.value))),
            Value::Map(_) => {
                let fields = self.fields(&entry.value, &keys::INTEGERS)?;
                self.losses += usize::from(fields.get("integers").is_none());
                Some(Quantified::Integers(name, self.bounds(fields.get("integers")?)))
            }
            Value::Text(word) if &*word.text == "equilibria" => Some(Quantified::Equilibria(name)),
            _ => {
                let message = format!("`{name}` runs over `[low, high]`, `{{integers: [low, high]}}` or `equilibria`");
                let written = entry.value.as_scalar().map_or("", |word| &word.text);
                let mistake = Mistake::new(entry.value.place, message).with_help("a single value goes under `at`");
                self.refuse(mistake.suggesting(written, ["equilibria"]))
            }
        }
    }
}

fn name_of(quantified: &Quantified) -> &str {
    match quantified {
        Quantified::Parameters => "parameters",
        Quantified::History => "history",
        Quantified::Parameter(name)
        | Quantified::Reals(name, _)
        | Quantified::Integers(name, _)
        | Quantified::Equilibria(name) => name,
    }
}
