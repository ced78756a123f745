//! A correction laid over its claim: maps merge by name, other keys replace, null removes.

use super::fields::Fields;
use super::names::declared_name;
use super::scope::is_guess;
use crate::paper::yaml::{Entry, Node, Value};
use rustc_hash::FxHashSet;

const QUANTIFIERS: [&str; 2] = ["for_all", "exists"];

pub fn lay_over(claim: &Fields, correction: &Fields) -> Fields {
    let mut fields = claim.0.clone();
    fields.retain(|key, _| !matches!(*key, "correction" | "expect"));
    // A correction that writes both quantifiers also says which is the outer.
    if QUANTIFIERS.iter().all(|key| correction.get(key).is_some()) {
        fields.retain(|key, _| !QUANTIFIERS.contains(key));
    }
    for (key, new) in &correction.0 {
        let value = if QUANTIFIERS.contains(key) { new.clone() } else { merged(fields.get(key), new) };
        fields.insert(key, value);
    }
    Fields(fields)
}

fn merged(old: Option<&Node>, new: &Node) -> Node {
    let Value::Map(new_entries) = &new.value else { return new.clone() };
    // Printed coordinates and a guess do not mix.
    let old_entries = old.filter(|old| is_guess(old) == is_guess(new)).map(Node::entries).unwrap_or_default();
    let mut kept: indexmap::IndexMap<String, &Entry> =
        old_entries.iter().map(|entry| (name_of(entry), entry)).collect();
    let mut changed = Vec::new();
    let mut replaced = FxHashSet::default();
    for entry in new_entries.iter() {
        let name = name_of(entry);
        let old = kept.get(&name).map(|old| &old.value);
        // Removing what the claim does not have stays in the map, to be reported.
        if !entry.value.is_null() || old.is_none() {
            changed.push(Entry { key: entry.key.clone(), value: merged(old, &entry.value) });
        }
        replaced.insert(name);
    }
    kept.retain(|name, _| !replaced.contains(name));
    Node { value: Value::Map(kept.into_values().cloned().chain(changed).collect()), place: new.place }
}

/// `τ` replaces `tau`, and `f(z)` replaces `f(s)`.
fn name_of(entry: &Entry) -> String {
    declared_name(&entry.key.text, &Default::default()).unwrap_or_else(|| entry.key.text.to_string())
}
