//! The list of claims.

use super::fields::Fields;
use super::{Reader, correction, vocabulary};
use crate::formula::symbols::canonical;
use crate::paper::document::{Claim, Fixed, Placed};
use crate::paper::yaml::{Entry, Node, Value};
use crate::paper::{Mistake, Place, keys};
use indexmap::{IndexMap, IndexSet};

/// What a claim can refer to outside itself.
struct Known {
    ids: IndexMap<String, Place>,
    variants: IndexSet<String>,
}

impl Reader<'_> {
    /// The claims of which no part had to be left out.
    pub(super) fn claims(&mut self, node: Option<&Node>, variants: Option<&Node>) -> Vec<Claim> {
        if let Some(node) = node.filter(|node| !matches!(node.value, Value::List(_))) {
            let mistake = Mistake::new(node.place, format!("`claims` is a list, but this is {}", node.sort()));
            self.mistakes.push(mistake.with_help("start each claim with a dash: `- id: ...`"));
            return Vec::new();
        }
        let items = node.map(Node::items).unwrap_or_default();
        let variants = variants.map(Node::entries).unwrap_or_default();
        let variants = variants.iter().filter_map(|variant| self.label(&variant.key)).collect();
        let known = Known { ids: self.ids(items), variants };
        items.iter().filter_map(|item| self.whole(|reader| reader.corrected_claim(item, &known))).collect()
    }

    fn ids(&mut self, claims: &[Node]) -> IndexMap<String, Place> {
        let mut ids = IndexMap::new();
        for id in claims.iter().filter_map(|claim| claim.get("id")?.as_scalar()) {
            match ids.get(id.text.trim()) {
                Some(first) => self.repeated(&format!("the id `{}`", id.text.trim()), id.place, *first),
                None => _ = ids.insert(id.text.trim().to_owned(), id.place),
            }
        }
        ids
    }

    fn corrected_claim(&mut self, node: &Node, known: &Known) -> Option<Claim> {
        let fields = self.fields(node, &keys::CLAIM)?;
        let claim = self.claim(&fields, known);
        let correction = fields.get("correction").and_then(|node| self.correction(&fields, node, known));
        Some(Claim { correction: correction.map(Box::new), ..claim? })
    }

    fn correction(&mut self, claim: &Fields, node: &Node, known: &Known) -> Option<Claim> {
        if node.as_scalar().is_some() {
            let mistake = Mistake::new(node.place, "a correction is a map of the claim's keys, but this is text");
            return self.refuse(mistake.with_help("for another assertion, write `assert: ...` under `correction`"));
        }
        let mut changes = self.some_fields(node, &keys::CLAIM)?;
        for entry in node.entries().iter().filter(|entry| keys::NOT_CORRECTED.contains(&&*entry.key.text)) {
            let message = format!("a correction has no `{}` of its own", entry.key.text);
            self.mistakes.push(Mistake::new(entry.key.place, message));
        }
        changes.0.retain(|key, _| !keys::NOT_CORRECTED.contains(key));
        if changes.0.get("assert").is_some_and(Node::is_null) {
            return self.refuse(Mistake::new(node.place, "a correction cannot remove `assert`"));
        }
        self.claim(&correction::lay_over(claim, &changes), known)
    }

    fn claim(&mut self, fields: &Fields, known: &Known) -> Option<Claim> {
        let variant = fields.get("variant").and_then(Node::as_scalar).and_then(|name| self.label(name));
        let outer = variant.and_then(|name| self.variant_vocabularies.get(&name)).unwrap_or(&self.vocabulary);
        let names = vocabulary::of_part(outer, |key| fields.get(key));
        self.among(names, |reader| reader.claim_keys(fields, known))
    }

    fn claim_keys(&mut self, fields: &Fields, known: &Known) -> Option<Claim> {
        let id = fields.get("id").and_then(|id| self.id(id));
        let assert = fields.get("assert").and_then(|assert| match assert.items() {
            [] => self.refuse(Mistake::new(assert.place, "`assert` is empty")),
            _ => self.conditions(Some(assert)),
        });
        let supports = fields.get("supports").map(Node::items).unwrap_or_default();
        // `assert` comes last, so that the other keys are read and checked even without it.
        Some(Claim {
            given: self.conditions(fields.get("given")),
            at: self.named(fields.get("at"), Self::name, Self::fixed),
            quantifiers: self.quantifiers(fields),
            variant: fields.get("variant").and_then(|variant| self.variant(variant, known)),
            names: self.overridable(fields),
            expect: self.word(fields, "expect", keys::VERDICTS).unwrap_or_default(),
            correction: None,
            role: self.word(fields, "role", keys::ROLES).unwrap_or_default(),
            supports: supports.iter().filter_map(|id| self.supported(id, known)).collect(),
            source: self.text(fields.get("source")),
            text: self.text(fields.get("text")),
            note: self.text(fields.get("note")),
            id: id.unwrap_or(Placed { value: String::new(), place: Place::default() }),
            assert: assert?,
        })
    }

    fn id(&mut self, node: &Node) -> Option<Placed<String>> {
        let id = self.text(Some(node))?;
        if id.is_empty() || id.contains(char::is_control) {
            return self.report(Mistake::new(node.place, "an id names a test, so it is a short text on one line"));
        }
        Some(Placed { value: id, place: node.place })
    }

    fn fixed(&mut self, entry: &Entry) -> Option<Fixed> {
        match entry.value.value {
            Value::Map(_) => {}
            Value::List(_) => {
                let mistake = Mistake::new(entry.value.place, "`at` gives a parameter one value, but this is a list");
                return self.refuse(mistake.with_help("a range goes under `for_all` or `exists`"));
            }
            _ => return Some(Fixed { value: self.formula(&entry.value), origin: None, note: None }),
        }
        let fields = self.fields(&entry.value, &keys::FIXED)?;
        Some(Fixed {
            origin: self.word(&fields, "origin", keys::ORIGINS),
            note: self.text(fields.get("note")),
            value: self.formula(fields.get("value")?),
        })
    }

    fn variant(&mut self, node: &Node, known: &Known) -> Option<Placed<String>> {
        let name = canonical(&self.text(Some(node))?);
        if known.variants.contains(&name) {
            return Some(Placed { value: name, place: node.place });
        }
        let mistake = Mistake::new(node.place, format!("unknown variant `{name}`"))
            .with_help("declare it under `variants`, or leave the key out for the main model");
        self.refuse(mistake.suggesting(&name, known.variants.iter().map(String::as_str)))
    }

    fn supported(&mut self, node: &Node, known: &Known) -> Option<String> {
        let id = self.text(Some(node))?;
        if known.ids.contains_key(&id) {
            return Some(id);
        }
        let mistake = Mistake::new(node.place, format!("`supports` names `{id}`, but no claim has that id"));
        self.report(mistake.suggesting(&id, known.ids.keys().map(String::as_str)))
    }
}
