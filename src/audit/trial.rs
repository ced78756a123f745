//! One case, judged.

use super::account::Account;
use super::case::Case;
use super::evaluate::{Evaluator, Gap, Judgement, Level, Ties};
use super::evidence::Cases;
use super::plan::{Plan, Route};
use crate::formula::Id;
use crate::model::Effort;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scrutiny {
    /// The leading route alone, to guide a search.
    Glance,
    /// Both routes, compared call by call.
    Compare,
    /// Both routes at a much tighter tolerance. No witness counts before this.
    Confirm,
    /// Likewise, for a case that is expected to stand. A route that only gives a second opinion works as usual.
    Recheck,
}

impl Scrutiny {
    pub fn is_tight(self) -> bool {
        matches!(self, Self::Confirm | Self::Recheck)
    }

    /// How the assertion's ties are first judged.
    pub fn ties(self) -> Ties {
        if self == Self::Glance { Ties::Loose } else { Ties::Settled }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    Decided(bool),
    Unmet,
    Undecided(Gap),
    /// The routes contradict each other on this call.
    Conflict(Id),
}

/// What one route said of the assertion, over the cases in which it was asked.
#[derive(Clone, Debug, Default)]
pub struct Votes {
    pub asked: usize,
    pub holds: usize,
    pub refuted: usize,
    /// Its own parts were true, and the rest belonged to the other route.
    pub holds_in_part: usize,
    pub remark: Option<Gap>,
}

impl Votes {
    fn of(judgement: Judgement) -> Self {
        let is_partial = judgement.level == Level::LikelyTrue && judgement.gap == Some(Gap::NotApplicable);
        Self {
            asked: 1,
            holds: judgement.level.is_true().into(),
            refuted: (judgement.level == Level::False).into(),
            holds_in_part: is_partial.into(),
            remark: judgement.gap,
        }
    }

    pub fn add(&mut self, other: &Self) {
        self.asked += other.asked;
        self.holds += other.holds;
        self.refuted += other.refuted;
        self.holds_in_part += other.holds_in_part;
        self.remark = self.remark.take().or_else(|| other.remark.clone());
    }
}

/// The result of one case, or of a quantifier over many.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub status: Status,
    /// Of the assertion; of the hypotheses, where they are not met.
    pub margin: f64,
    /// The case that decides, or else the one that came closest.
    pub case: Case,
    /// How many of the outermost layers `case` is a witness for.
    pub witness_layers: usize,
    pub cases: Cases,
    /// By route.
    pub votes: [Votes; 2],
    /// Whether more than the arithmetic of one case was spent.
    pub has_worked: bool,
    /// The values in `case`, once it is confirmed.
    pub account: Option<Arc<Account>>,
    /// The margins of the outermost quantifier's decided cases, in the order tried.
    pub margins: Vec<f64>,
    /// The commonest cause of that quantifier's undecided cases.
    pub doubt: Option<Gap>,
}

impl Outcome {
    pub fn new(status: Status, margin: f64, case: Case) -> Self {
        Self {
            status,
            margin,
            case,
            witness_layers: 0,
            cases: Cases::default(),
            votes: Default::default(),
            has_worked: false,
            account: None,
            margins: Vec::new(),
            doubt: None,
        }
    }
}

pub struct Reading {
    pub status: Status,
    pub margin: f64,
    pub is_met: bool,
}

/// The case as the leading route sees it.
pub fn lead_reading(evaluator: &Evaluator, scrutiny: Scrutiny) -> Reading {
    let statement = evaluator.statement();
    let given = evaluator.judge_with(Ties::Settled, statement.given, Route::Lead);
    if !given.level.is_true() {
        let status = match given.level.is_false() || given.is_undefined() {
            true => Status::Unmet,
            false => undecided(&given),
        };
        return Reading { status, margin: if given.is_undefined() { -1.0 } else { given.margin }, is_met: false };
    }
    let mut assert = evaluator.judge_with(scrutiny.ties(), statement.assert, Route::Lead);
    if assert.level == Level::FalseWithinError && scrutiny.is_tight() {
        assert = evaluator.judge_with(Ties::ProvedFromGiven, statement.assert, Route::Lead);
    }
    let status = assert.level.decided().map_or_else(|| undecided(&assert), Status::Decided);
    Reading { status, margin: assert.margin, is_met: true }
}

fn undecided(judgement: &Judgement) -> Status {
    Status::Undecided(judgement.gap.clone().unwrap_or(Gap::undecided("the measurement is not firm")))
}

pub fn trial(plan: &Plan, case: Case, scrutiny: Scrutiny) -> Outcome {
    Trial::new(plan, case, scrutiny).outcome()
}

pub struct Trial<'a> {
    pub evaluator: Evaluator<'a>,
    pub scrutiny: Scrutiny,
    case: Case,
}

impl<'a> Trial<'a> {
    pub fn new(plan: &'a Plan, case: Case, scrutiny: Scrutiny) -> Self {
        let effort = |is_tight| if is_tight { Effort::Tight } else { Effort::Usual };
        let mut evaluator = Evaluator::new(plan, &case, effort(scrutiny.is_tight()));
        evaluator.second_effort = effort(scrutiny == Scrutiny::Confirm);
        Self { evaluator, scrutiny, case }
    }

    pub fn outcome(self) -> Outcome {
        let Self { evaluator, scrutiny, case } = self;
        let plan = evaluator.plan;
        let Reading { mut status, margin, is_met } = lead_reading(&evaluator, scrutiny);
        let mut votes = <[Votes; 2]>::default();
        if is_met && scrutiny != Scrutiny::Glance {
            let conflict = evaluator.conflict();
            let assert = plan.statement.assert;
            for route in Route::BOTH.into_iter().filter(|route| plan.concerns(*route, assert)) {
                votes[route as usize] = Votes::of(evaluator.judge(assert, route));
            }
            let is_objected_to = status == Status::Decided(true) && votes.iter().any(|votes| votes.refuted > 0);
            if scrutiny != Scrutiny::Confirm && (conflict.is_some() || is_objected_to) {
                return trial(plan, case, Scrutiny::Confirm);
            }
            status = conflict.map_or(status, Status::Conflict);
        }
        let undecided = matches!(status, Status::Undecided(_) | Status::Conflict(_));
        Outcome {
            cases: Cases { tried: 1, met: is_met.into(), undecided: undecided.into() },
            votes,
            has_worked: evaluator.has_worked(),
            account: scrutiny.is_tight().then(|| Arc::new(Account::of(&evaluator, is_met))),
            ..Outcome::new(status, margin, case)
        }
    }
}
