//! The claims of a file, and a file of changed copies of them.

use crate::oracle::elementary;
use crate::tokens::{is_name, tokens};
use num_complex::Complex64;
use serde_yaml::{Mapping, Value};
use std::collections::BTreeMap;
use std::path::Path;

#[derive(Clone)]
pub struct Formula {
    pub arguments: Vec<String>,
    pub body: String,
}

#[derive(Clone)]
pub struct Claim {
    keys: Mapping,
    pub id: String,
    pub assert: String,
    /// Definitions by name, and coordinates as `E.x`.
    pub formulas: BTreeMap<String, Formula>,
    pub equations: BTreeMap<String, String>,
    pub at: BTreeMap<String, String>,
    /// And free variables.
    pub parameters: Vec<String>,
}

pub struct Paper(Value);

fn text(value: &Value) -> String {
    match value {
        Value::Number(number) => number.to_string(),
        Value::Mapping(_) => text(&value["value"]),
        _ => value.as_str().unwrap_or_default().to_owned(),
    }
}

fn entries(value: &Value) -> impl Iterator<Item = (String, &Value)> {
    value.as_mapping().into_iter().flatten().map(|(key, value)| (text(key), value))
}

fn corrected(claim: &Mapping) -> Option<Mapping> {
    let mut keys = claim.clone();
    keys.remove("expect");
    for (key, value) in claim.get("correction")?.as_mapping()? {
        match (keys.get_mut(key), value) {
            (_, Value::Null) => drop(keys.remove(key)),
            (Some(Value::Mapping(own)), Value::Mapping(more)) => own.extend(more.clone()),
            _ => drop(keys.insert(key.clone(), value.clone())),
        }
    }
    Some(keys)
}

impl Paper {
    pub fn read(path: &Path) -> Self {
        Self(serde_yaml::from_str(&std::fs::read_to_string(path).unwrap()).unwrap())
    }

    /// With each correction as a claim of its own.
    pub fn claims(&self) -> Vec<Claim> {
        let printed = self.0["claims"].as_sequence().unwrap().iter().filter_map(Value::as_mapping);
        let all = printed.flat_map(|keys| std::iter::once(keys.clone()).chain(corrected(keys)));
        all.map(|keys| self.claim(keys)).collect()
    }

    fn claim(&self, mut keys: Mapping) -> Claim {
        keys.retain(|key, _| !["correction", "supports", "role", "note", "text", "source"].contains(&&*text(key)));
        let own = Value::Mapping(keys.clone());
        let variant = &self.0["variants"][text(&own["variant"])];
        let model = if variant["model"].is_null() { &self.0["model"] } else { &variant["model"] };
        let (mut formulas, mut parameters) = (BTreeMap::new(), Vec::new());
        for scope in [&self.0, variant, &own] {
            for (name, _) in entries(&scope["parameters"]) {
                formulas.remove(&name);
                parameters.push(name);
            }
            for (head, body) in entries(&scope["definitions"]) {
                let mut names = tokens(&head).into_iter().filter(|token| is_name(token));
                formulas.insert(names.next().unwrap(), Formula { arguments: names.collect(), body: text(body) });
            }
            for (point, coordinates) in entries(&scope["equilibria"]) {
                for (state, body) in entries(coordinates).filter(|(state, _)| state != "near") {
                    formulas.insert(format!("{point}.{state}"), Formula { arguments: Vec::new(), body: text(body) });
                }
            }
        }
        let ranged = own["for_all"].as_sequence().into_iter().flatten().flat_map(entries);
        parameters.extend(ranged.filter(|(_, range)| !range.is_string()).map(|(name, _)| name));
        parameters.retain(|name| !formulas.contains_key(name));
        Claim {
            id: text(&own["id"]),
            assert: text(&own["assert"]),
            equations: entries(model).map(|(state, rate)| (state.replace('\'', ""), text(rate))).collect(),
            at: entries(&own["at"]).filter(|own| !own.1.is_null()).map(|(name, value)| (name, text(value))).collect(),
            formulas,
            parameters,
            keys,
        }
    }

    /// Their names begin with `seed-`.
    pub fn with_claims<'c>(&self, claims: impl Iterator<Item = &'c Claim>) -> String {
        let numbered = claims.enumerate().map(|(number, claim)| {
            let mut keys = Value::Mapping(claim.keys.clone());
            keys["id"] = format!("seed-{number}").into();
            keys
        });
        let mut file = self.0.clone();
        // The file's own claims stay, since its definitions may use their variables.
        file["claims"].as_sequence_mut().unwrap().extend(numbered);
        serde_yaml::to_string(&file).unwrap()
    }
}

impl Claim {
    /// Whether it is on record as holding for all values of something.
    pub fn is_general_truth(&self) -> bool {
        let holds = self.keys.get("expect").is_none_or(|expect| expect == "holds");
        holds && self.keys.contains_key("for_all") && !self.keys.contains_key("exists")
    }

    pub fn is_model_function(&self, name: &str) -> bool {
        let is_elementary = (1..=3).any(|count| elementary(name, &vec![Complex64::ONE; count]).is_some());
        is_name(name) && !is_elementary && !self.formulas.contains_key(name) && !self.equations.contains_key(name)
    }

    /// `None` is the assertion.
    pub fn formula(&self, name: Option<&str>) -> &str {
        name.map_or(&self.assert, |name| &self.formulas[name].body)
    }

    pub fn with(&self, name: Option<&str>, body: &str) -> Self {
        let mut changed = self.clone();
        let mut keys = Value::Mapping(self.keys.clone());
        match name {
            None => (changed.assert, keys["assert"]) = (body.to_owned(), body.into()),
            Some(name) => {
                changed.formulas.get_mut(name).unwrap().body = body.to_owned();
                match (name.split_once('.'), &self.formulas[name].arguments[..]) {
                    (Some((point, _)), _) => {
                        for state in self.equations.keys() {
                            keys["equilibria"][point][state] =
                                changed.formula(Some(&format!("{point}.{state}"))).into();
                        }
                    }
                    (None, []) => keys["definitions"][name] = body.into(),
                    (None, arguments) => keys["definitions"][format!("{name}({})", arguments.join(", "))] = body.into(),
                }
            }
        }
        Self { keys: keys.as_mapping().unwrap().clone(), ..changed }
    }
}
