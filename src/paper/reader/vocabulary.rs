//! The names that a part of the file declares, gathered before its formulas are read, since LaTeX needs them.

use super::Reader;
use super::fields::Fields;
use super::names::{Head, differentiated, head};
use crate::formula::latex::{Purpose, Role, Setting, Vocabulary};
use crate::formula::parse_in;
use crate::paper::yaml::{Entry, Node};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::sync::Arc;

impl Reader<'_> {
    /// Runs `read` with other names in force.
    pub(super) fn among<T>(&mut self, vocabulary: Arc<Vocabulary>, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.vocabulary, vocabulary);
        let value = read(self);
        self.vocabulary = outer;
        value
    }
}

/// The file's own names, over those of its variants and claims, which its definitions may use.
pub fn of_file(root: &Fields) -> Arc<Vocabulary> {
    let own = of_part(&Arc::default(), |key| root.get(key));
    let variants = root.get("variants").map(Node::entries).unwrap_or_default().iter().map(|variant| &variant.value);
    let claims = root.get("claims").map(Node::items).unwrap_or_default();
    let mut elsewhere = Vocabulary::default();
    for part in variants.chain(claims).chain(claims.iter().filter_map(|claim| claim.get("correction"))) {
        declare(&mut elsewhere, &own, &|key| part.get(key));
    }
    of_part(&Arc::new(elsewhere), |key| root.get(key))
}

/// The names of the file's top level, a variant or a claim, over those around it.
pub fn of_part<'n>(outer: &Arc<Vocabulary>, part: impl Fn(&str) -> Option<&'n Node>) -> Arc<Vocabulary> {
    let mut names = Vocabulary::within(outer);
    declare(&mut names, outer, &part);
    let mut constants = Vec::new();
    for entry in entries(part("definitions")) {
        let constant = head(&entry.key.text, outer).filter(|head| head.arguments.is_empty());
        constants.extend(constant.map(|head| (head.name, &entry.value)));
    }
    for name in moving(&constants, &names) {
        names.declare(&name, Role::Moving);
    }
    Arc::new(names)
}

fn entries(node: Option<&Node>) -> &[Entry] {
    node.map(Node::entries).unwrap_or_default()
}

fn declare<'n>(names: &mut Vocabulary, outer: &Arc<Vocabulary>, part: &impl Fn(&str) -> Option<&'n Node>) {
    let variables = ["for_all", "exists"].into_iter().filter_map(part).flat_map(Node::items).flat_map(Node::entries);
    for Head { name, .. } in
        variables.chain(entries(part("equilibria"))).filter_map(|entry| head(&entry.key.text, outer))
    {
        // A state stays a state where it is a free variable.
        names.declare(&name, outer.role(&name).filter(|role| *role == Role::State).unwrap_or(Role::Constant));
    }
    let declarations = entries(part("parameters")).iter().chain(entries(part("definitions")));
    for Head { name, arguments } in declarations.filter_map(|entry| head(&entry.key.text, outer)) {
        names.declare(&name, if arguments.is_empty() { Role::Constant } else { Role::Function });
    }
    for state in entries(part("model")).iter().filter_map(|entry| differentiated(&entry.key.text, outer)) {
        names.declare(&state, Role::State);
    }
}

/// The definitions that use a state or the time, themselves or through others.
fn moving(definitions: &[(String, &Node)], names: &Vocabulary) -> Vec<String> {
    // Only the names in each body matter here, and a function takes any bracket without complaint.
    let mut lenient = names.clone();
    for (name, _) in definitions {
        lenient.declare(name, Role::Function);
    }
    let setting = Setting { vocabulary: Arc::new(lenient), purpose: Purpose::Formula };
    let users = RefCell::new(FxHashMap::<String, Vec<String>>::default());
    let mut found = Vec::new();
    for (name, body) in definitions {
        let Some(body) = body.as_scalar().and_then(|body| parse_in(&body.text, &setting).ok()) else { continue };
        let moves = |used: &str| {
            users.borrow_mut().entry(used.to_owned()).or_default().push(name.clone());
            used == "t" || matches!(names.role(used), Some(Role::State | Role::Moving))
        };
        found.extend(body.mentions(&moves).then(|| name.clone()));
    }
    let (mut users, mut next) = (users.into_inner(), 0);
    while let Some(name) = found.get(next) {
        found.extend(users.remove(name).unwrap_or_default());
        next += 1;
    }
    found
}
