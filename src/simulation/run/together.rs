//! Many runs followed to their fate at once, in vector lanes.

use super::Run;
use super::watch::Watch;
use crate::simulation::solver::{Errand, Solver, advance_together};

/// What a question will want to have seen of the long run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foresight {
    /// One run is enough to believe a condition.
    Once,
    /// A number needs the second run too.
    Twice,
}

/// A run, and what waits for it.
pub struct Awaited<'a, T> {
    pub run: Run<'a>,
    pub foresight: Foresight,
    pub waiter: T,
}

/// Takes the steps that questions about the long run would take, and hands each run to `done`.
pub fn settle_together<'a, T>(runs: impl IntoIterator<Item = Awaited<'a, T>>, done: impl FnMut(Awaited<'a, T>)) {
    advance_together(runs, done);
}

impl<'a, T> Awaited<'a, T> {
    fn watch(&mut self) -> &mut Watch<'a> {
        let is_second = self.foresight == Foresight::Twice && self.run.scout.fate.is_some();
        if is_second { &mut self.run.witness } else { &mut self.run.scout }
    }
}

impl<'a, T> Errand<'a> for Awaited<'a, T> {
    fn solver(&mut self) -> &mut Solver<'a> {
        &mut self.watch().solver
    }

    fn next_goal(&mut self) -> Option<f64> {
        self.run.scout.next_goal().or_else(|| self.watch().next_goal())
    }
}
