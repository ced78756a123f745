//! Compares the two routes, call by call.

use super::{Evaluator, Gap, Level};
use crate::audit::plan::Route;
use crate::formula::Id;

impl Evaluator<'_> {
    pub fn has_answered(&self, call: Id) -> bool {
        self.numbers.borrow().contains_key(&call) || self.judgements.borrow().contains_key(&call)
    }

    /// The first call, of those that the case needed, on which the routes contradict each other.
    pub fn conflict(&self) -> Option<Id> {
        let was_needed = |id: &&Id| self.has_answered(**id);
        let has_both = |id: &&Id| Route::BOTH.iter().all(|route| self.plan.asks(*route, **id));
        let compared: Vec<Id> = self.plan.calls.iter().filter(was_needed).filter(has_both).copied().collect();
        compared.into_iter().find(|id| self.routes_differ(*id))
    }

    fn routes_differ(&self, call: Id) -> bool {
        if self.statement().question_at(call).is_some_and(|question| question.is_condition()) {
            return match Route::BOTH.map(|route| self.judge(call, route).level) {
                [analysed, Level::False] => analysed.is_true(),
                [Level::False, simulated] => simulated == Level::True,
                _ => false,
            };
        }
        match Route::BOTH.map(|route| self.number(call, route)) {
            [Ok(analysed), Ok(simulated)] => !analysed.overlaps(simulated),
            [Ok(place), Err(Gap::NoCrossing { searched, .. })] | [Err(Gap::NoCrossing { searched, .. }), Ok(place)] => {
                searched.lo < place.lo && place.hi < searched.hi
            }
            _ => false,
        }
    }
}
