//! What a route says: a value with its error, as an interval, or why it cannot say.

use crate::numeric::Interval;
use std::borrow::Cow;

/// Why a question has no answer, as a clause for the reader: "the step budget ran out".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Undecided(pub Cow<'static, str>);

impl Undecided {
    pub const NOT_AT_REST: Self = Self(Cow::Borrowed("the point is not an equilibrium"));
    pub const NOT_SOLVED: Self = Self(Cow::Borrowed("no isolated equilibrium was found near the guess"));
    pub const NEGATIVE_DELAY: Self = Self(Cow::Borrowed("a delay is negative"));
    pub const BRANCH_ENDS: Self = Self(Cow::Borrowed("the branch of equilibria ends before these parameters"));
    pub const BRANCH_LOST: Self = Self(Cow::Borrowed("the branch of equilibria could not be followed this far"));

    pub fn because(cause: impl Into<Cow<'static, str>>) -> Self {
        Self(cause.into())
    }
}

impl std::fmt::Display for Undecided {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.0)
    }
}

pub type Answer<T> = Result<T, Undecided>;

/// How hard a route works. Budgets count steps, never seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// For each of many sampled cases.
    Usual,
    /// For a witness, a lone case or a disagreement: much tighter tolerances and larger budgets.
    Tight,
}

/// A complex pair of roots on its way through the imaginary axis.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub at: Interval,
    pub frequency: Interval,
    /// The rate of change of the pair's real part with the parameter.
    pub speed: Interval,
}

/// The crossings met on a sweep from the low end of its range, in order.
#[derive(Clone, Debug)]
pub struct Crossings {
    pub found: Vec<Crossing>,
    /// There is no other crossing from the low end up to here.
    pub searched_to: f64,
    /// Why the sweep ended before it had the crossings wanted or reached the high end.
    pub stopped: Option<Undecided>,
}

/// How firmly a route believes a condition, from firmly false to firmly true.
/// Only a firm answer can refute a claim or contradict the other route.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    False,
    LikelyFalse,
    Unknown,
    LikelyTrue,
    True,
}

/// A condition as a route found it.
#[derive(Clone, Debug, PartialEq)]
pub struct Belief {
    pub truth: Truth,
    /// Positive where true and negative where false, about 1 in size when comfortably so. It guides the search.
    pub margin: f64,
    /// What was seen, or why the answer is not firm.
    pub remark: Option<Undecided>,
}
