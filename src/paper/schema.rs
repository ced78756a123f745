//! The JSON Schema of a claim file, for editors.

use super::keys::{CLAIM, FILE, INTEGERS, Key, NOT_CORRECTED, Section, Shape};
use super::limits::FORMAT;
use serde_json::{Map, Value, json};

/// Draft 7, which editors support most widely.
pub fn schema() -> Value {
    let mut schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "claimcheck claim file",
        "description": "One paper: its model, and the claims that it makes about the model.",
    });
    if let (Value::Object(head), Value::Object(body)) = (&mut schema, section(&FILE, Use::Whole)) {
        head.extend(body);
    }
    schema
}

/// In a correction anything may be left out, and null removes.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Whole,
    Correction,
}

fn section(section: &Section, usage: Use) -> Value {
    let is_allowed = |key: &&Key| usage == Use::Whole || !NOT_CORRECTED.contains(&key.name);
    let is_required = |key: &&Key| key.is_required && usage == Use::Whole;
    let described = |key: &Key| {
        let mut value = shape(key.shape, usage);
        if !is_required(&key) {
            value = or_null(value);
        }
        value["description"] = key.about.into();
        (key.name.to_owned(), value)
    };
    let properties: Map<String, Value> = section.keys.iter().filter(is_allowed).map(described).collect();
    let required: Vec<&str> = section.keys.iter().filter(is_required).map(|key| key.name).collect();
    json!({"type": "object", "properties": properties, "required": required, "additionalProperties": false})
}

fn shape(of: Shape, usage: Use) -> Value {
    let text = || json!({"type": ["string", "number", "boolean"]});
    let named = |value: Value| json!({"type": "object", "additionalProperties": value});
    match of {
        Shape::Format => json!({"enum": [FORMAT]}),
        Shape::Text => text(),
        Shape::Texts | Shape::Conditions => one_or_more(text()),
        Shape::Omissions => one_or_more(json!({"anyOf": [text(), named(text())]})),
        Shape::Word(words) => json!({"enum": words}),
        Shape::Formula => json!({"type": ["string", "number", "array"]}),
        Shape::Range => json!({"type": "array", "items": text(), "minItems": 2, "maxItems": 2}),
        Shape::Quantified => {
            let span = [shape(Shape::Range, usage), section(&INTEGERS, Use::Whole), json!({"enum": ["equilibria"]})];
            let word = json!({"type": "string", "examples": ["parameters", "history"]});
            one_or_more(json!({"anyOf": [word, named(json!({"anyOf": span}))]}))
        }
        Shape::Correction => section(&CLAIM, Use::Correction),
        Shape::Map(keys) => section(keys, usage),
        Shape::ListOf(keys) => json!({"type": "array", "items": section(keys, usage)}),
        Shape::Named(value) if usage == Use::Correction => named(or_null(shape(*value, usage))),
        Shape::Named(value) => named(shape(*value, usage)),
        Shape::Either(shapes) => json!({"anyOf": shapes.iter().map(|each| shape(*each, usage)).collect::<Vec<_>>()}),
    }
}

fn one_or_more(item: Value) -> Value {
    json!({"anyOf": [item, {"type": "array", "items": item}]})
}

fn or_null(schema: Value) -> Value {
    json!({"anyOf": [schema, {"type": "null"}]})
}
