//! The declared names, by which `ab` is told from `a*b`, and `x(...)` from `x*(...)`.

use rustc_hash::FxHashMap;
use std::sync::Arc;

/// What a bracket after a name can mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Constant,
    State,
    /// A definition that uses a state or the time, and so can be read at another time.
    Moving,
    /// A definition with arguments.
    Function,
    /// The variable of an integral, which stands in for the time.
    Time,
}

/// Names in layers. An inner name hides an outer one of the same spelling.
#[derive(Clone, Debug, Default)]
pub struct Vocabulary {
    /// By their spelling without underscores.
    names: FxHashMap<String, Vec<(String, Role)>>,
    outer: Option<Arc<Vocabulary>>,
}

impl Vocabulary {
    /// Names that differ only in their underscores are few, or else the search among them would be long.
    const MOST_ALIKE: usize = 16;

    pub fn within(outer: &Arc<Self>) -> Self {
        Self { names: FxHashMap::default(), outer: Some(outer.clone()) }
    }

    pub fn declare(&mut self, name: &str, role: Role) {
        let alike = self.names.entry(squeezed(name)).or_default();
        alike.retain(|(other, _)| other != name);
        if alike.len() < Self::MOST_ALIKE {
            alike.push((name.to_owned(), role));
        }
    }

    pub fn role(&self, name: &str) -> Option<Role> {
        self.alike(name).find(|(other, _)| *other == name).map(|(_, role)| role)
    }

    /// The names that are spelled like `name` but for underscores, the innermost first.
    pub(super) fn alike(&self, name: &str) -> impl Iterator<Item = (&str, Role)> {
        let key = squeezed(name);
        let layers = std::iter::successors(Some(self), |layer| layer.outer.as_deref());
        layers.filter_map(move |layer| layer.names.get(&key)).flatten().map(|(name, role)| (name.as_str(), *role))
    }
}

fn squeezed(name: &str) -> String {
    name.replace('_', "")
}
