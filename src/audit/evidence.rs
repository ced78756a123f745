//! What an audit found. This is the JSON that `check` prints, and all that a report is made from.
//! Formulas are in plain syntax. Every number is finite.

use super::figure::Figure;
use crate::paper::document::{Citation, Origin, Quantity, Role, Verdict};
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

pub const RESULTS_FORMAT: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Results {
    pub format: u32,
    /// In the order of `papers`, then of each file.
    pub claims: Vec<Finding>,
    pub papers: Vec<PaperRecord>,
    pub run: RunRecord,
    /// The messages about input that could not be read.
    pub rejected: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RunRecord {
    pub version: String,
    pub seed: u64,
    pub samples: Option<usize>,
    pub filter: Option<String>,
    /// The solver's relative tolerance for sampled cases, and for witnesses.
    pub tolerance: f64,
    pub witness_tolerance: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PaperRecord {
    /// The file's stem.
    pub name: String,
    pub path: String,
    pub sha256: String,
    pub citation: Citation,
    /// The file's own system first.
    pub systems: Vec<SystemRecord>,
    /// Every claim in the file, in order, whether or not it was run.
    pub claim_ids: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SystemRecord {
    pub variant: Option<String>,
    /// By state.
    pub equations: IndexMap<String, String>,
    pub parameters: Vec<ParameterRecord>,
    pub region: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ParameterRecord {
    pub name: String,
    /// `None` where the paper prints none.
    pub value: Option<String>,
    pub range: Option<[String; 2]>,
    pub origin: Origin,
    pub note: Option<String>,
}

/// One claim, or its correction, with its verdict and the evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    /// `stem::id`
    pub name: String,
    pub verdict: Verdict,
    pub expected: Verdict,
    /// The claim and its correction got the verdicts expected, and the routes do not contradict each other.
    pub passed: bool,
    pub proved: bool,
    pub analysis: RouteAnswer,
    pub simulation: RouteAnswer,
    /// By each call as written, in the case shown: the witness, or else the case with the least margin.
    pub values: IndexMap<String, Measured>,
    pub witness: Option<IndexMap<String, f64>>,
    /// Each state as a formula of t, for t <= 0.
    pub witness_history: Option<IndexMap<String, String>>,
    pub holds_for: Option<IndexMap<String, Vec<[f64; 2]>>>,
    /// Whole sentences.
    pub reason: Option<String>,
    pub cases: Cases,
    pub correction: Option<Box<Finding>>,
    pub repairs: Vec<Repair>,

    pub paper: String,
    pub id: String,
    pub claim: ClaimRecord,
    pub routes_conflict: bool,
    /// Why a route is not applicable, or only consistent.
    pub analysis_note: Option<String>,
    pub simulation_note: Option<String>,
    /// How it was proved.
    pub certificate: Option<String>,
    /// The values in the case shown, when that is not a witness.
    pub closest_case: Option<IndexMap<String, f64>>,
    /// The comparisons of the assertion in the case shown; of the hypotheses, if nothing meets them.
    pub comparisons: Vec<Comparison>,
    /// For a refuted claim, the same at the file's own values, as far as it has them.
    pub at_paper_values: Vec<Comparison>,
    /// The values that `at_paper_values` took where the file has none: free variables and unprinted parameters.
    #[serde(default)]
    pub beyond_paper: IndexMap<String, f64>,
    /// What the cases were drawn from, the outermost first.
    pub ranges: Vec<RangeRecord>,
    /// The assumed and fitted values that the verdict rests on.
    pub assumed: Vec<String>,
    /// Where no small edit repairs a formula: what the model gives.
    pub derived: Option<Derived>,
    pub figures: Vec<Figure>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClaimRecord {
    pub line: usize,
    pub source: Option<String>,
    pub text: Option<String>,
    pub note: Option<String>,
    pub role: Role,
    pub supports: Vec<String>,
    pub variant: Option<String>,
    pub assert: String,
    pub given: Option<String>,
    pub at: IndexMap<String, String>,
    /// The definitions that the claim uses, by their heads: `R0`, `f(z)`. Coordinates are `E.x`.
    pub definitions: IndexMap<String, String>,
    /// The initial data by their heads, `x(t)` and `x(0)`, if the claim uses the solution and does not quantify them.
    #[serde(default)]
    pub history: IndexMap<String, String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RouteAnswer {
    Holds,
    Refuted,
    /// It cannot decide within its error, and sees no conflict.
    Consistent,
    NotApplicable,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Measured {
    pub analysis: Option<Reading>,
    pub simulation: Option<Reading>,
    pub analysis_error: Option<f64>,
    pub simulation_error: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Reading {
    Truth(bool),
    Count(i64),
    Number(f64),
    Complex { re: f64, im: f64 },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    /// `a < b`, one link of a chain.
    pub formula: String,
    pub left: Measured,
    pub right: Measured,
    pub is_true: Option<bool>,
    /// `~` fails, but the literal is the value cut short.
    pub matches_if_truncated: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cases {
    pub tried: usize,
    pub met: usize,
    pub undecided: usize,
}

impl Cases {
    pub(super) fn add(&mut self, other: Self) {
        self.tried += other.tried;
        self.met += other.met;
        self.undecided += other.undecided;
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RangeRecord {
    pub name: String,
    /// `None` for a value that the paper does not print.
    pub quantifier: Option<Quantity>,
    pub over: Extent,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Extent {
    Reals([String; 2]),
    Integers([String; 2]),
    Equilibria,
    Histories,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Repair {
    /// The definition whose right-hand side `formula` replaces; `None` for the assertion.
    pub definition: Option<String>,
    pub formula: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Derived {
    /// The call as written.
    pub call: String,
    pub formula: Option<String>,
    pub coefficients: Vec<DifferingCoefficient>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DifferingCoefficient {
    pub term: String,
    pub derived: String,
    pub printed: String,
}
