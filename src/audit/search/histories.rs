//! Draws histories from a region: constant ones, and waves between two of its points.

use crate::audit::evaluate::{Evaluator, Gap, Known, Level, Ties};
use crate::audit::plan::{Plan, Route};
use crate::formula::Extent;
use crate::model::History;
use crate::numeric::decimal::round_to_digits;
use crate::numeric::{Interval, linspace};
use crate::paper::question::{Question, Region};

/// How far inside a strict bound a history stays, as a share of the room that there is.
const SQUEEZE: f64 = 1e-3;
/// The lowest part of the unit interval is spent on values close to the lower bound, where invasions begin.
const NEAR_THE_FLOOR: f64 = 0.2;
/// Points between its two ends at which a wave is checked, in case the region is not convex.
const WAVE_CHECKS: usize = 16;
const RETRIES: usize = 12;

pub struct Histories<'a> {
    region: &'a Region,
    extent: Extent,
}

impl<'a> Histories<'a> {
    pub fn new(plan: &Plan, region: &'a Region) -> Self {
        Self { region, extent: Extent::new(&plan.statement.graph, region.condition, &region.states) }
    }

    /// The state drawn first, the kind of history, and two points.
    pub fn dimensions(&self) -> usize {
        2 + 2 * self.region.states.len()
    }

    pub fn draw(&self, evaluator: &Evaluator, unit: &[f64]) -> Known<History> {
        let size = self.region.states.len();
        let (first, kind) = ((unit[0] * size as f64) as usize % size, unit[1]);
        let point = |unit| self.point(evaluator, first, unit);
        let from = point(&unit[2..2 + size]).ok_or(Gap::undefined("no history was found in the region"))?;
        let wave = longest_delay(evaluator).filter(|_| kind > 0.5).and_then(|delay| {
            let half_turns = 0.5 + 12.0 * (kind - 0.5).powi(2) * 2.0;
            let frequency = round_to_digits(std::f64::consts::PI * half_turns / delay, 2);
            Some(History::Wave { from: from.clone(), to: point(&unit[2 + size..])?, frequency })
        });
        Ok(wave.filter(|wave| self.admits(evaluator, wave)).unwrap_or(History::Constant(from)))
    }

    fn point(&self, evaluator: &Evaluator, first: usize, unit: &[f64]) -> Option<Vec<f64>> {
        (0..RETRIES).find_map(|retry| {
            let moved = |(state, unit): (usize, &f64)| match retry {
                0 => *unit,
                1 => unit.clamp(0.03, 1.0 - SQUEEZE),
                // The box of a region that is not convex has holes, so other points of it are tried.
                _ => (unit + (retry * (state + 1)) as f64 * 0.618_033_988_75).fract(),
            };
            let unit: Vec<f64> = unit.iter().enumerate().map(moved).collect();
            self.state_by_state(evaluator, first, &unit).filter(|point| self.contains(evaluator, point))
        })
    }

    /// Each state is drawn from the room that those before it leave.
    fn state_by_state(&self, evaluator: &Evaluator, first: usize, unit: &[f64]) -> Option<Vec<f64>> {
        let (mut bounds, mut point) = (vec![Interval::ENTIRE; unit.len()], vec![0.0; unit.len()]);
        for state in (first..unit.len()).chain(0..first) {
            bounds = evaluator.box_around(&self.extent, bounds)?;
            let (room, unit) = (bounds[state], unit[state]);
            let share = if unit < NEAR_THE_FLOOR { NEAR_THE_FLOOR * (unit / NEAR_THE_FLOOR).powi(3) } else { unit };
            let value = room.lo + share * room.width();
            let digits = if room.width() > 1e-2 * value.abs() { 6 } else { 13 };
            point[state] = if value.abs() < 1e-14 * room.width() { 0.0 } else { round_to_digits(value, digits) };
            bounds[state] = Interval::as_written(point[state]);
        }
        point.iter().all(|value| value.is_finite()).then_some(point)
    }

    fn contains(&self, evaluator: &Evaluator, point: &[f64]) -> bool {
        let look = || evaluator.judge_with(Ties::Settled, self.region.condition, Route::Lead);
        evaluator.supposing_decimals(&self.region.states, point, look).level == Level::True
    }

    pub fn admits(&self, evaluator: &Evaluator, history: &History) -> bool {
        match history {
            History::Constant(point) => self.contains(evaluator, point),
            History::Wave { from, to, .. } => {
                let between = |share: f64| from.iter().zip(to).map(|(a, b)| a + (b - a) * share).collect::<Vec<_>>();
                let mut inner = linspace(0.0, 1.0, WAVE_CHECKS).skip(1).take(WAVE_CHECKS - 1);
                self.contains(evaluator, from)
                    && self.contains(evaluator, to)
                    && inner.all(|share| self.contains(evaluator, &between(share)))
            }
            History::Formula { .. } => false,
        }
    }
}

/// `None` where the system has no memory, so that a wave would tell nothing new.
fn longest_delay(evaluator: &Evaluator) -> Option<f64> {
    let statement = evaluator.statement();
    let model = statement.tables.questions.iter().find_map(|question| match question {
        Question::Along(solution, _) => Some(&solution.model),
        _ => None,
    })?;
    // A delay may belong to a quantifier further in, and have no value yet.
    let Ok(setting) = evaluator.setting(model) else { return Some(1.0) };
    setting.longest_delay().ok().filter(|longest| *longest > 1e-200)
}
