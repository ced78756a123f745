//! What a quantifier has seen so far, and what that amounts to when no case decides it.

use super::Stage;
use crate::audit::case::Case;
use crate::audit::evaluate::{Gap, squashed};
use crate::audit::evidence::Cases;
use crate::audit::trial::{Outcome, Status, Votes};

/// Of a line that is said to be swept, at most one case in this many is undecided.
const SWEPT: usize = 20;
const GRAZING: f64 = 1e-10;

#[derive(Default)]
pub struct Tally {
    pub cases: Cases,
    pub votes: [Votes; 2],
    pub margins: Vec<f64>,
    /// The counts of this quantifier's own cases; `cases` counts those of the innermost.
    pub decided: usize,
    pub compared: usize,
    pub undecided: usize,
    undefined: usize,
    pub dear_misses: usize,
    pub cheap_misses: usize,
    causes: Vec<(Gap, usize)>,
    pub closest: Option<Outcome>,
}

/// How far a case is from the one sought: below 1 if it is decided, and above 2 if the hypotheses are not met.
pub fn distance(stage: &Stage, outcome: &Outcome) -> f64 {
    let away = squashed(if stage.seeks { -outcome.margin } else { outcome.margin });
    match outcome.status {
        Status::Decided(_) | Status::Conflict(_) => away,
        Status::Undecided(_) => 1.5 + 0.5 * away,
        Status::Unmet => 2.0 + squashed(outcome.margin.abs()),
    }
}

impl Tally {
    pub fn add(&mut self, stage: &Stage, outcome: &Outcome) {
        self.cases.add(outcome.cases);
        self.votes.iter_mut().zip(&outcome.votes).for_each(|(sum, votes)| sum.add(votes));
        self.compared += usize::from(outcome.votes.iter().any(|votes| votes.asked > 0));
        match &outcome.status {
            Status::Decided(_) | Status::Conflict(_) => {
                self.decided += 1;
                self.margins.push(outcome.margin);
            }
            Status::Unmet if outcome.has_worked => self.dear_misses += 1,
            Status::Unmet => self.cheap_misses += 1,
            Status::Undecided(gap) => self.add_undecided(gap),
        }
        if self.closest.as_ref().is_none_or(|closest| distance(stage, outcome) < distance(stage, closest)) {
            self.closest = Some(outcome.clone());
        }
    }

    fn add_undecided(&mut self, gap: &Gap) {
        self.undecided += 1;
        self.undefined += usize::from(matches!(gap, Gap::Undefined(_)));
        let cause = Gap::Undecided(gap.clone().into());
        match self.causes.iter().position(|known| known.0 == cause) {
            Some(known) => self.causes[known].1 += 1,
            None => self.causes.push((cause, 1)),
        }
    }

    pub fn met(&self) -> usize {
        self.decided + self.undecided
    }

    fn commonest_cause(&self) -> Option<Gap> {
        self.causes.iter().rev().max_by_key(|cause| cause.1).map(|cause| cause.0.clone())
    }

    /// The status of a stage none of whose cases is the one sought. `is_whole` says that there are no others.
    pub fn status(&self, stage: &Stage, is_whole: bool) -> Status {
        let blind = self.undecided - self.undefined;
        // The claim may be true at a single point, where the sides touch and do not cross.
        let is_grazing = !stage.is_generic_only
            && self.margins.iter().any(|margin| (f64::MIN_POSITIVE..GRAZING).contains(&margin.abs()));
        let is_settled = match stage.seeks {
            _ if self.met() == 0 => return Status::Unmet,
            false if is_whole => self.decided > self.undecided && blind == 0,
            false => self.decided > self.undecided,
            true if is_whole => self.decided > 0 && blind == 0,
            true => stage.is_line && self.decided > SWEPT * blind && !is_grazing,
        };
        match self.commonest_cause() {
            _ if is_settled => Status::Decided(!stage.seeks),
            Some(cause) if !stage.seeks || stage.is_line || is_whole || self.undecided > self.decided => {
                Status::Undecided(cause)
            }
            _ => {
                Status::Undecided(Gap::undecided("the search found no witness, which does not show that there is none"))
            }
        }
    }

    /// The outcome of the whole stage, shown by its closest case.
    pub fn into_outcome(self, status: Status, base: Case) -> Outcome {
        let doubt = self.commonest_cause();
        let closest = self.closest.unwrap_or_else(|| Outcome::new(Status::Unmet, -1.0, base));
        Outcome {
            status,
            witness_layers: 0,
            cases: self.cases,
            votes: self.votes,
            margins: self.margins,
            doubt,
            has_worked: true,
            ..closest
        }
    }
}
