//! The answers that come with an exact or interval certificate. Any other question has none here.

use super::{Evaluator, Gap, Judgement, Known, Level, Ties};
use crate::analysis;
use crate::audit::case::Case;
use crate::audit::plan::{Plan, Route};
use crate::formula::Id;
use crate::model::{Effort, Rest};
use crate::numeric::Interval;
use crate::paper::question::{Feature, Local, Onset, Point, Question, Track};

impl<'a> Evaluator<'a> {
    pub fn certifying(plan: &'a Plan, case: &Case) -> Self {
        let evaluator = Self { is_certifying: true, ..Self::new(plan, case, Effort::Tight) };
        evaluator.ties.set(Ties::Proved);
        evaluator
    }

    /// Whether the coordinates are those of a branch of the point's own model, which Krawczyk's test encloses.
    fn is_solved(&self, point: &Point) -> bool {
        point.coordinates.iter().enumerate().all(|(i, id)| {
            matches!(self.statement().question_at(*id), Some(Question::Solved { branch, state }) if *state == i && branch.model == point.model)
        })
    }

    fn certified_rest(&self, point: &Point) -> Known<Rest<'a>> {
        match self.is_solved(point) || self.judge(point.at_rest, Route::Lead).level == Level::True {
            true => self.rest(point),
            false => Err(Gap::NotApplicable),
        }
    }

    fn certified_unstable_roots(&self, point: &Point) -> Known<usize> {
        analysis::certify_unstable_roots(&self.certified_rest(point)?).ok_or(Gap::NotApplicable)
    }

    /// A bracket that is certain to hold a crossing, though others may come before it.
    pub fn certified_bracket(&self, track: &Track, count: Id) -> Known<Interval> {
        let wanted = self.ordinal(count)?;
        let crossing =
            *self.crossings(track, wanted, Route::Analysis)?.found.get(wanted - 1).ok_or(Gap::NotApplicable)?;
        let is_rest_throughout = self.is_solved(&track.point) || self.is_proved_along(track, crossing.at.widen(1e-6));
        let bracket = self.sweeping(track, |sweep| analysis::certify_crossing(sweep, &crossing))?;
        bracket.filter(|_| is_rest_throughout).ok_or(Gap::NotApplicable)
    }

    fn is_first(&self, track: &Track, bracket: Interval) -> Known<bool> {
        let before = Interval::new(self.range_of(track)?.lo, bracket.lo);
        let is_rest_throughout = self.is_solved(&track.point) || self.is_proved_along(track, before);
        Ok(is_rest_throughout && self.sweeping(track, |sweep| analysis::certify_no_crossing(sweep, before))?)
    }

    pub(super) fn certified_number(&self, id: Id, question: &Question) -> Known<Interval> {
        match question {
            Question::Solved { .. } => self.mathematical_number(question, Route::Lead),
            Question::Local(point, Local::Jacobian | Local::Characteristic { .. }) => {
                self.certified_rest(point)?;
                self.analysed_number(id, question)
            }
            Question::Local(point, Local::UnstableRoots) => {
                Ok(Interval::point(self.certified_unstable_roots(point)? as f64))
            }
            Question::Onset(track, Onset::Nth { count, feature: Feature::Place }) if self.ordinal(*count)? == 1 => {
                let bracket = self.certified_bracket(track, *count)?;
                if self.is_first(track, bracket)? { Ok(bracket) } else { Err(Gap::NotApplicable) }
            }
            _ => Err(Gap::NotApplicable),
        }
    }

    pub(super) fn certified_judgement(&self, id: Id, question: &Question) -> Known<Judgement> {
        Ok(match question {
            Question::IsEquilibrium { point, .. } if self.is_solved(point) => {
                self.rest(point).map(|_| Judgement::firm(true))?
            }
            Question::IsEquilibrium { .. } => self.analysed_judgement(id, question)?,
            Question::Local(point, Local::Stable) => Judgement::firm(self.certified_unstable_roots(point)? == 0),
            Question::Local(point, Local::Unstable) => Judgement::firm(self.certified_unstable_roots(point)? > 0),
            _ => return Err(Gap::NotApplicable),
        })
    }
}
