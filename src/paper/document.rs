//! A claim file as data: every key known, every formula parsed, every name in its one spelling.
//! What the names mean is not looked at yet.

use super::{Place, Source};
use crate::formula::latex::Vocabulary;
use crate::formula::syntax::{Expr, Kind, Span};
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Document {
    pub source: Arc<Source>,
    /// The digest of the file's bytes, in hexadecimal.
    pub sha256: String,
    pub citation: Citation,
    /// The file's own system. It has no equations in a file of formulas alone.
    pub main: Scope,
    pub variants: Named<Scope>,
    pub claims: Vec<Claim>,
    /// Every name that the file declares anywhere.
    pub vocabulary: Arc<Vocabulary>,
}

impl Document {
    /// The name of the claim's test.
    pub fn name_of(&self, claim: &Claim) -> String {
        format!("{}::{}", self.source.stem, claim.id.value)
    }
}

/// Entries in the order written.
pub type Named<T> = IndexMap<String, Placed<T>>;

#[derive(Clone, Debug)]
pub struct Placed<T> {
    pub value: T,
    /// For an entry of a map, the place of its key.
    pub place: Place,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Citation {
    pub title: String,
    pub authors: Vec<String>,
    pub year: Option<String>,
    pub doi: Option<String>,
    pub url: Option<String>,
    pub note: Option<String>,
    pub omitted: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Formula {
    /// The text that the spans of `expr` index.
    pub text: String,
    pub expr: Expr,
    /// For each byte of `text`, and for its end, the offset in the source.
    pub offsets: Arc<[usize]>,
}

impl Formula {
    /// The name that stands for a formula with a mistake. No file can spell it.
    pub const BROKEN: &str = "(broken)";

    /// Keeps the place of a formula that could not be read, so that what uses it raises no further message.
    pub fn broken(place: Place) -> Self {
        let expr = Expr { kind: Kind::Name(Self::BROKEN.to_owned()), span: Span { start: 0, end: 1 } };
        Self { text: "?".to_owned(), expr, offsets: [place.start, place.end].into() }
    }

    /// A formula that stands in no file.
    pub fn of(expr: Expr) -> Self {
        Self { text: String::new(), expr, offsets: [].into() }
    }

    pub fn place_of(&self, span: Span) -> Place {
        let offset = |at: usize| self.offsets.get(at).or(self.offsets.last()).copied().unwrap_or_default();
        Place { start: offset(span.start), end: offset(span.end) }
    }

    pub fn place(&self) -> Place {
        self.place_of(self.expr.span)
    }
}

/// The top level of the file, or a variant.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    /// Right-hand sides by the name of the state, without its prime.
    pub equations: Named<Formula>,
    pub parameters: Named<Parameter>,
    pub region: Option<Formula>,
    pub names: Overridable,
}

/// What a claim may override, name by name.
#[derive(Clone, Debug, Default)]
pub struct Overridable {
    pub definitions: Named<Definition>,
    pub history: Named<Formula>,
    pub start: Named<Formula>,
    pub equilibria: Named<Equilibrium>,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub value: Option<Formula>,
    pub range: Option<Bounds>,
    pub origin: Origin,
    pub note: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Bounds {
    pub low: Formula,
    pub high: Formula,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    #[default]
    Printed,
    Assumed,
    Fitted,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub arguments: Vec<String>,
    pub body: Formula,
}

#[derive(Clone, Debug)]
pub struct Equilibrium {
    pub coordinates: Named<Formula>,
    /// Written under `near`: a guess to solve from.
    pub is_guess: bool,
}

#[derive(Clone, Debug)]
pub struct Claim {
    pub id: Placed<String>,
    pub assert: Formula,
    pub given: Option<Formula>,
    pub at: Named<Fixed>,
    /// At most one of each kind, the outer first.
    pub quantifiers: Vec<Quantifier>,
    pub variant: Option<Placed<String>>,
    pub names: Overridable,
    pub expect: Verdict,
    /// A whole claim: the correction's keys already laid over this one's. It has no correction of its own.
    pub correction: Option<Box<Claim>>,
    pub role: Role,
    pub supports: Vec<String>,
    pub source: Option<String>,
    pub text: Option<String>,
    pub note: Option<String>,
}

impl Claim {
    pub fn with_correction(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(self.correction.as_deref())
    }
}

/// An entry of `at`.
#[derive(Clone, Debug)]
pub struct Fixed {
    pub value: Formula,
    pub origin: Option<Origin>,
    pub note: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Quantifier {
    pub kind: Quantity,
    pub over: Vec<Placed<Quantified>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Quantity {
    ForAll,
    Exists,
}

#[derive(Clone, Debug)]
pub enum Quantified {
    Parameter(String),
    Parameters,
    History,
    Reals(String, Bounds),
    Integers(String, Bounds),
    Equilibria(String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    #[default]
    Result,
    Step,
}

/// What the audit concludes about a claim.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// A route says so and none objects. It is evidence unless proved.
    #[default]
    Holds,
    /// A witness breaks it, also at a much tighter tolerance.
    Refuted,
    /// It holds for some of the values that the paper does not print, but not for all.
    Conditional,
    /// No case meets the hypotheses.
    Vacuous,
    /// Neither route can decide, or they disagree.
    Inconclusive,
}

impl Verdict {
    pub const ALL: [Self; 5] = [Self::Holds, Self::Refuted, Self::Conditional, Self::Vacuous, Self::Inconclusive];

    /// The word used in claim files and results.
    pub fn word(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Refuted => "refuted",
            Self::Conditional => "conditional",
            Self::Vacuous => "vacuous",
            Self::Inconclusive => "inconclusive",
        }
    }
}
