//! Each question, put to analysis.

use super::work::Beginning;
use super::{Evaluator, Gap, Judgement, Known, Level, squashed};
use crate::analysis::{self, ComparisonSystem, Square};
use crate::audit::plan::Route;
use crate::formula::{Id, Node};
use crate::model::{Rest, Undecided};
use crate::numeric::decimal::show_digits;
use crate::numeric::{Enclosure, Interval};
use crate::paper::question::{
    Along, Census, Comparison, Dominance, Local, Matrix, Observable, Part, Point, Question, Solution,
};

/// Whether the rate of the rightmost root is negative.
pub(super) fn stability(rate: Interval) -> Judgement {
    let margin = squashed(-rate.mid());
    match rate.contains(0.0) {
        true => Judgement::new(Level::Unknown, margin)
            .because(Gap::undecided("the rightmost root is on the imaginary axis, within its error")),
        false => Judgement::new(Level::of(rate.hi < 0.0), margin),
    }
}

impl Evaluator<'_> {
    pub(super) fn closed_form(&self, id: Id) -> Option<Id> {
        match self.graph().node(id) {
            Node::Call(call) => self.graph().closed_form(call),
            _ => None,
        }
    }

    pub(super) fn analysed_number(&self, id: Id, question: &Question) -> Known<Interval> {
        match question {
            Question::Count { census, condition } => self.count(census, *condition),
            Question::Local(point, local) => match (local, self.closed_form(id)) {
                (_, Some(closed_form)) => {
                    self.rest(point)?.require_smooth()?;
                    self.number(closed_form, Route::Lead)
                }
                (Local::Characteristic { at, part }, _) => {
                    let [re, im] =
                        analysis::characteristic(&self.rest(point)?, [self.input(at[0])?, self.input(at[1])?])?;
                    Ok(if *part == Part::Real { re } else { im })
                }
                (Local::Abscissa, _) => Ok(self.spectrum(point)?.abscissa),
                (Local::Frequency, _) => Ok(self.spectrum(point)?.frequency.clone()?),
                (Local::UnstableRoots, _) => {
                    let count = self.spectrum(point)?.unstable.clone();
                    let most = if *count.end() == usize::MAX { f64::INFINITY } else { *count.end() as f64 };
                    Ok(Interval::new(*count.start() as f64, most))
                }
                (Local::NextGeneration(invasion), _) => {
                    self.rest(point)?.require_smooth()?;
                    let (births, losses) =
                        (self.square(&invasion.new_infections)?, self.square(&invasion.transitions)?);
                    Ok(analysis::next_generation(&births, &losses)?)
                }
                _ => Err(Gap::NotApplicable),
            },
            Question::Onset(track, onset) => self.onset_number(id, track, *onset, Route::Analysis),
            // A solution that misses the slowest mode decays faster, so the roots give only a lower bound.
            Question::Along(_, Along::DecayRate(point)) => match self.spectrum(point)?.abscissa {
                rate if rate.hi < 0.0 => Ok(Interval::new(-rate.hi, f64::INFINITY)),
                _ => Err(Gap::undecided("the equilibrium is not stable, so its roots do not bound the rate")),
            },
            Question::Comparison(comparison, dominance) => self.halanay(comparison, *dominance),
            _ => Err(Gap::NotApplicable),
        }
    }

    pub(super) fn analysed_judgement(&self, id: Id, question: &Question) -> Known<Judgement> {
        Ok(match question {
            Question::IsEquilibrium { point, .. } => {
                self.inputs(&point.coordinates)?;
                self.judge(self.closed_form(id).ok_or(Gap::NotApplicable)?, Route::Lead)
            }
            Question::Local(point, Local::Stable) => stability(self.spectrum(point)?.abscissa),
            Question::Local(point, Local::Unstable) => stability(self.spectrum(point)?.abscissa).negated(),
            Question::Local(point, Local::ZeroHopf { tolerance }) => {
                let tolerance = tolerance.map(|tolerance| self.input(tolerance)).transpose()?;
                let rest = match tolerance {
                    Some(tolerance) => self.rest_within(point, tolerance)?,
                    None => self.rest(point)?,
                };
                analysis::zero_hopf(&rest, tolerance.map(Interval::mid))?.into()
            }
            Question::Local(point, Local::CycleNear { radius }) => {
                let cycle = analysis::cycle_near(&self.rest(point)?, self.input(*radius)?.mid())?;
                let [period, reach] = [cycle.period, cycle.reach].map(|value| show_digits(value.mid(), 4));
                let seen = format!("an orbit of period {period} stays within {reach} of the equilibrium");
                Judgement::new(Level::TrueWithinError, 1.0).because(Undecided::because(seen).into())
            }
            Question::Onset(track, _) => self.has_crossing(track, Route::Analysis)?,
            Question::Along(solution, Along::Always(condition)) => match self.at_the_start(solution, condition)? {
                Ok(Interval::ZERO) => Judgement::firm(false),
                _ => Gap::undecided(
                    "the condition is not broken at t = 0, and analysis does not follow the solution further",
                )
                .into(),
            },
            Question::Along(_, Along::Converges(point)) => {
                let local = stability(self.spectrum(point)?.abscissa);
                let remark = match local.level {
                    Level::True => {
                        "the equilibrium is locally stable, which does not decide where a given solution goes"
                    }
                    Level::False => "the equilibrium is unstable, though some solutions may still tend to it",
                    _ => return Ok(local),
                };
                local.at_most_likely(Gap::undecided(remark))
            }
            Question::Comparison(comparison, _) => {
                let ComparisonSystem { present, delayed, .. } = self.comparison_system(comparison)?;
                let row = |(a, b): (&Vec<Interval>, &Vec<Interval>)| a.iter().zip(b).map(|(a, b)| -(*a + *b)).collect();
                analysis::m_matrix(&present.iter().zip(&delayed).map(row).collect()).into()
            }
            _ => return Err(Gap::NotApplicable),
        })
    }

    /// A point whose rounded coordinates leave the right-hand side no larger than `tolerance`.
    fn rest_within(&self, point: &Point, tolerance: Interval) -> Known<Rest<'_>> {
        let (setting, point) = (self.setting(&point.model)?, self.inputs(&point.coordinates)?);
        match setting.enclose_at_rest(&setting.system.rates, &point) {
            Some(rates) if setting.system.is_autonomous && rates.iter().all(|rate| rate.abs().lo <= tolerance.hi) => {
                Ok(Rest { setting, point })
            }
            _ => Err(Gap::undecided("the point is not an equilibrium within `tol`")),
        }
    }

    fn count(&self, census: &Census, condition: Id) -> Known<Interval> {
        let found = self.census(census)?;
        let answers: Vec<_> =
            found.points.iter().map(|point| self.is_true_at(&census.region, condition, point)).collect();
        let least = answers.iter().filter(|answer| **answer == Some(true)).count() as f64;
        let most = answers.iter().filter(|answer| **answer != Some(false)).count() as f64;
        Ok(Interval::new(least, if found.incomplete.is_some() { f64::INFINITY } else { most }))
    }

    fn square(&self, matrix: &Matrix) -> Known<Square> {
        matrix.iter().map(|row| self.inputs(row)).collect()
    }

    fn comparison_system(&self, comparison: &Comparison) -> Known<ComparisonSystem> {
        Ok(match comparison {
            Comparison::At(point) => analysis::comparison_system(&self.rest(point)?)?,
            Comparison::Written { present, delayed, delay } => ComparisonSystem {
                present: self.square(present)?,
                delayed: self.square(delayed)?,
                delay: self.input(*delay)?,
            },
        })
    }

    pub(super) fn halanay(&self, comparison: &Comparison, dominance: Dominance) -> Known<Interval> {
        let ComparisonSystem { present, delayed, delay } = self.comparison_system(comparison)?;
        let best = analysis::halanay(&present, &delayed, delay)?;
        Ok(match dominance {
            Dominance::Vector { entry } => best.vector?[entry],
            _ => best.rate,
        })
    }

    /// The truth of a condition at t = 0, which the history alone decides.
    fn at_the_start(&self, solution: &Solution, condition: &Observable) -> Known<Enclosure> {
        let Beginning { history, start } = self.beginning(solution)?;
        let (probe, mut states) = (self.probe(condition)?, vec![0.0; self.setting(&solution.model)?.system.size()]);
        let mut inputs = vec![Ok(Interval::ZERO)];
        for read in &probe.reads {
            history.write_at(-read.lag, &mut states);
            let value = start.as_ref().filter(|_| read.lag == 0.0).unwrap_or(&states)[read.state];
            if read.lag < 0.0 {
                return Err(Gap::undecided("the condition looks ahead, and analysis does not follow the solution"));
            }
            inputs.push(Ok(Interval::around(value, 1e-12 * crate::numeric::max_abs(&states).max(value.abs()))));
        }
        let fixed: Vec<Enclosure> = probe.fixed.iter().copied().map(Ok).collect();
        Ok(probe.program.evaluate(&fixed, &inputs)[1])
    }
}
