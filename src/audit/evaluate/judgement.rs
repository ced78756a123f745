//! Truth with degrees of firmness, and the reasons why a value may be missing.

use crate::formula::Id;
use crate::model::{Belief, Truth, Undecided};
use crate::numeric::{Domain, Interval};

/// Why there is no value.
#[derive(Clone, Debug, PartialEq)]
pub enum Gap {
    /// There is none to find.
    Undefined(Undecided),
    Undecided(Undecided),
    /// This route does not answer such a question.
    NotApplicable,
    /// The call `hopf` has no crossing within the span.
    NoCrossing {
        call: Id,
        searched: Interval,
    },
}

pub type Known<T> = Result<T, Gap>;

impl Gap {
    pub fn undecided(cause: &'static str) -> Self {
        Self::Undecided(Undecided::because(cause))
    }

    pub fn too_wide() -> Self {
        Self::undecided("the error of a computed value is too large to decide a comparison")
    }

    pub fn tie() -> Self {
        Self::undecided("the two sides of a comparison agree within their error")
    }

    pub fn undefined(cause: &'static str) -> Self {
        Self::Undefined(Undecided::because(cause))
    }
}

impl From<Undecided> for Gap {
    fn from(cause: Undecided) -> Self {
        Self::Undecided(cause)
    }
}

impl From<Domain> for Gap {
    fn from(domain: Domain) -> Self {
        match domain {
            Domain::Outside => Self::undefined(
                "a formula is undefined (a division by zero, or a root, logarithm or the like outside its domain)",
            ),
            Domain::Unsure => Self::undecided("a formula is at the edge of its domain"),
        }
    }
}

impl From<Gap> for Undecided {
    fn from(gap: Gap) -> Self {
        match gap {
            Gap::Undefined(cause) | Gap::Undecided(cause) => cause,
            Gap::NotApplicable => Self::because("a part of the claim is beyond this route"),
            Gap::NoCrossing { .. } => {
                Self::because("no crossing lies in the range swept, and the claim reaches beyond it")
            }
        }
    }
}

/// Only `False` refutes. `TrueWithinError` is enough to hold, as when two computed sides agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    False,
    FalseWithinError,
    LikelyFalse,
    Unknown,
    LikelyTrue,
    TrueWithinError,
    True,
}

impl Level {
    pub fn of(is_true: bool) -> Self {
        if is_true { Self::True } else { Self::False }
    }

    pub fn is_true(self) -> bool {
        self >= Self::TrueWithinError
    }

    pub fn is_false(self) -> bool {
        self <= Self::FalseWithinError
    }

    pub fn decided(self) -> Option<bool> {
        (self.is_true() || self == Self::False).then_some(self.is_true())
    }

    fn mirrored(self) -> Self {
        use Level::*;
        [True, TrueWithinError, LikelyTrue, Unknown, LikelyFalse, FalseWithinError, False][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Judgement {
    pub level: Level,
    /// Positive where true and negative where false. It guides the search, and decides nothing.
    pub margin: f64,
    /// Why the level is not firm, or what was seen.
    pub gap: Option<Gap>,
}

impl Judgement {
    pub fn new(level: Level, margin: f64) -> Self {
        Self { level, margin: if margin.is_finite() { margin } else { 0.0 }, gap: None }
    }

    pub fn firm(is_true: bool) -> Self {
        Self::new(Level::of(is_true), if is_true { 1.0 } else { -1.0 })
    }

    pub fn because(self, gap: Gap) -> Self {
        Self { gap: Some(gap), ..self }
    }

    pub fn at_most_likely(self, gap: Gap) -> Self {
        Self { level: self.level.clamp(Level::LikelyFalse, Level::LikelyTrue), ..self }.because(gap)
    }

    pub fn is_undefined(&self) -> bool {
        self.level == Level::Unknown && matches!(self.gap, Some(Gap::Undefined(_)))
    }

    pub fn negated(self) -> Self {
        Self { level: self.level.mirrored(), margin: -self.margin, ..self }
    }

    pub fn and(self, other: Self) -> Self {
        // Violations add up, so that a search is rewarded for mending any one of them.
        let both_fail = self.margin < 0.0 && other.margin < 0.0;
        let margin = if both_fail { self.margin + other.margin } else { self.margin.min(other.margin) };
        let is_weaker = other.level < self.level || (other.level == self.level && self.is_undefined());
        Self { margin, ..if is_weaker { other } else { self } }
    }
}

impl From<Gap> for Judgement {
    fn from(gap: Gap) -> Self {
        Self::new(Level::Unknown, 0.0).because(gap)
    }
}

impl From<Belief> for Judgement {
    fn from(belief: Belief) -> Self {
        let level = match belief.truth {
            Truth::False => Level::False,
            Truth::LikelyFalse => Level::LikelyFalse,
            Truth::Unknown => Level::Unknown,
            Truth::LikelyTrue => Level::LikelyTrue,
            Truth::True => Level::True,
        };
        Self { gap: belief.remark.map(Gap::Undecided), ..Self::new(level, belief.margin) }
    }
}

/// Brings any number between -1 and 1, in order.
pub fn squashed(x: f64) -> f64 {
    if x.is_infinite() { x.signum() } else { x / (1.0 + x.abs()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_guard_hides_what_is_undefined() {
        let undefined = || Judgement::from(Gap::from(Domain::Outside));
        assert_eq!(Judgement::firm(false).and(undefined()).level, Level::False);
        assert_eq!(undefined().and(Judgement::firm(false)).level, Level::False);
        assert!(Judgement::firm(true).and(undefined()).negated().is_undefined());
    }
}
