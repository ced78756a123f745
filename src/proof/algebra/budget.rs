//! A count of the work that is left, and the reasons for which a step of algebra stops short.

use super::fraction::Factor;
use super::signs::Signs;
use crate::formula::Id;
use std::cell::Cell;

#[derive(Debug)]
pub enum Stop {
    /// Beyond the budget or a limit of size.
    TooLarge,
    /// The assumptions contradict each other.
    Impossible,
    /// Under the assumptions, the formula has no value.
    Undefined,
    /// The step can go on in each of these cases for the sign of the factor.
    NeedsSign(Factor, Vec<Signs>),
    /// The step can go on once this condition is taken as true, or as false.
    NeedsCondition(Id),
}

pub type Step<T> = Result<T, Stop>;

/// One step is about one operation on one term of a polynomial.
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self(Cell::new(steps))
    }

    pub fn spend(&self, steps: usize) -> Step<()> {
        self.0.set(self.0.get().checked_sub(steps).ok_or(Stop::TooLarge)?);
        Ok(())
    }

    /// Runs `work` with at most `limit` of the steps that are left.
    pub fn within<T>(&self, limit: usize, work: impl FnOnce() -> T) -> T {
        let reserve = self.0.get().saturating_sub(limit);
        self.0.set(self.0.get() - reserve);
        let result = work();
        self.0.set(self.0.get() + reserve);
        result
    }
}
