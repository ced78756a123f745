//! Maps whose keys are the file's own names, and the ways in which those keys are written.

use super::Reader;
use crate::formula::latex::{Purpose, Setting, Vocabulary};
use crate::formula::symbols::canonical;
use crate::formula::syntax::{Expr, Kind, Operator};
use crate::paper::Mistake;
use crate::paper::document::{Named, Placed};
use crate::paper::yaml::{Entry, Node, Scalar};
use std::sync::Arc;

const WHAT_A_NAME_IS: &str = "a name is a letter followed by letters, digits or `_`, as in `tau`, `R0` or `I_star`";

/// The left-hand side of a definition.
#[derive(PartialEq)]
pub struct Head {
    pub name: String,
    pub arguments: Vec<String>,
}

impl Reader<'_> {
    pub(super) fn named<T>(
        &mut self,
        node: Option<&Node>,
        name: fn(&mut Self, &Scalar) -> Option<String>,
        mut value: impl FnMut(&mut Self, &Entry) -> Option<T>,
    ) -> Named<T> {
        let mut named = Named::new();
        let mut first_places = rustc_hash::FxHashMap::default();
        for entry in node.and_then(|node| self.entries(node, "named entries")).unwrap_or_default() {
            let place = entry.key.place;
            let name = name(self, &entry.key);
            let before = self.mistakes.len();
            let value = value(self, entry);
            if entry.value.is_null() {
                self.mistakes.truncate(before);
                self.mistakes.push(Mistake::new(place, format!("`{}` has no value", entry.key.text)));
            }
            self.losses += usize::from(value.is_none());
            let Some(name) = name else { continue };
            if let Some(first) = first_places.get(&name) {
                self.repeated(&format!("`{name}`"), place, *first);
                continue;
            }
            first_places.insert(name.clone(), place);
            named.extend(value.map(|value| (name, Placed { value, place })));
        }
        named
    }

    /// A variant's name, which may be any text.
    pub(super) fn label(&mut self, key: &Scalar) -> Option<String> {
        Some(canonical(key.text.trim()))
    }

    pub(super) fn name(&mut self, key: &Scalar) -> Option<String> {
        let name = head(&key.text, &self.vocabulary).filter(|head| head.arguments.is_empty());
        name.map(|head| head.name).or_else(|| self.refuse_key(key, not_a_name(key)))
    }

    /// `x`, `x(t)` or `x(0)`.
    pub(super) fn state(&mut self, key: &Scalar) -> Option<String> {
        declared_name(&key.text, &self.vocabulary).or_else(|| self.refuse_key(key, not_a_name(key)))
    }

    pub(super) fn defined_name(&mut self, key: &Scalar) -> Option<String> {
        let Some(Head { name, arguments }) = head(&key.text, &self.vocabulary) else {
            let mistake =
                Mistake::new(key.place, format!("`{}` is neither a name nor a head like `f(x, y)`", key.text));
            return self.refuse_key(key, mistake.with_help(WHAT_A_NAME_IS));
        };
        let mut seen = rustc_hash::FxHashSet::default();
        if let Some(twice) = arguments.iter().find(|argument| !seen.insert(*argument)) {
            self.mistakes.push(Mistake::new(key.place, format!("`{name}` has two arguments called `{twice}`")));
        }
        Some(name)
    }

    pub(super) fn differentiated_state(&mut self, key: &Scalar) -> Option<String> {
        differentiated(&key.text, &self.vocabulary).or_else(|| {
            let state = declared_name(&key.text, &self.vocabulary);
            let shown = state.as_deref().unwrap_or("x");
            let mistake = Mistake::new(key.place, format!("`{}` is not a first derivative", key.text));
            let mistake =
                mistake.with_help(if key.text.matches(['\'', '′', '’']).count() > 1 || key.text.contains("dt^") {
                    "give the first derivative its own state: `x': v` and `v': ...`".to_owned()
                } else {
                    format!(
                        "the key of an equation is `{shown}'` or `d{shown}/dt`; other formulas go under `definitions`"
                    )
                });
            self.refuse_key(key, mistake)
        })
    }

    /// A key in LaTeX may have a mistake that says more than `otherwise`.
    fn refuse_key<T>(&mut self, key: &Scalar, otherwise: Mistake) -> Option<T> {
        let in_latex = key.text.contains('$').then(|| self.parse_scalar(key, Purpose::Key).err()).flatten();
        self.refuse(in_latex.unwrap_or(otherwise))
    }
}

fn not_a_name(key: &Scalar) -> Mistake {
    Mistake::new(key.place, format!("`{}` is not a name", key.text)).with_help(WHAT_A_NAME_IS)
}

fn parse(key: &str, vocabulary: &Arc<Vocabulary>) -> Option<Expr> {
    // In double quotes YAML has made a tab of the `\t` in `\tau`.
    let is_damaged = key.contains('$') && key.contains(char::is_control);
    let setting = Setting { vocabulary: vocabulary.clone(), purpose: Purpose::Key };
    crate::formula::parse_in(key, &setting).ok().filter(|_| !is_damaged)
}

pub fn head(key: &str, vocabulary: &Arc<Vocabulary>) -> Option<Head> {
    match parse(key, vocabulary)?.kind {
        Kind::Name(name) => Some(Head { name, arguments: Vec::new() }),
        Kind::Call(call) if call.named.is_empty() => {
            let arguments = call.arguments.iter().map(|argument| argument.as_name().map(str::to_owned));
            Some(Head { name: call.function.text, arguments: arguments.collect::<Option<_>>()? })
        }
        _ => None,
    }
}

/// The name in `x`, `x(0)` or `f(a, b)`.
pub fn declared_name(key: &str, vocabulary: &Arc<Vocabulary>) -> Option<String> {
    leading_name(&parse(key, vocabulary)?).map(str::to_owned)
}

fn leading_name(expr: &Expr) -> Option<&str> {
    match &expr.kind {
        Kind::Call(call) => Some(&call.function.text),
        _ => expr.as_name(),
    }
}

/// The state in `x'`, `x'(t)`, `ẋ`, `dx/dt`, `dx(t)/dt` or `d/dt x`.
pub fn differentiated(key: &str, vocabulary: &Arc<Vocabulary>) -> Option<String> {
    if let Some(state) = key.strip_prefix("d/dt") {
        return declared_name(state, vocabulary);
    }
    let mut dotted =
        "ȧḃċḋėḟġḣṁṅȯṗṙṡṫẇẋẏżȦḂĊḊĖḞĠḢİṀṄȮṖṘṠṪẆẊẎŻ".chars().zip("abcdefghmnoprstwxyzABCDEFGHIMNOPRSTWXYZ".chars());
    if let Some(undotted) = dotted.find_map(|(dotted, letter)| Some(format!("{letter}{}", key.strip_prefix(dotted)?))) {
        return declared_name(&undotted, vocabulary);
    }
    match parse(key, vocabulary)?.kind {
        Kind::Rate(state) => Some(state.text),
        Kind::Arithmetic(Operator::Divide, above, below) if below.as_name() == Some("dt") => {
            declared_name(leading_name(&above)?.strip_prefix('d')?, vocabulary)
        }
        _ => None,
    }
}
