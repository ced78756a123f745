//! Each question, put to simulation.

use super::by_analysis::stability;
use super::{Evaluator, Gap, Judgement, Known, Level};
use crate::audit::plan::Route;
use crate::formula::Id;
use crate::model::{Rest, Sweep};
use crate::numeric::{Interval, Unary};
use crate::paper::question::{Along, End, Invasion, Local, Observable, Question, Solution};
use crate::paper::statement::ModeTest;
use crate::simulation::{self, Probe, Read, Side};

/// The logs of the least and greatest factor on new infections that are tried.
const LOG_FACTORS: Interval = Interval::new(-25.0, 25.0);
/// A mode is sharp enough to test a formula on if its error is this small a part of its size.
const SHARP_MODE: f64 = 1e-3;

fn side(end: End) -> Side {
    match end {
        End::Least => Side::Least,
        End::Greatest => Side::Greatest,
    }
}

impl<'a> Evaluator<'a> {
    pub fn probe(&self, observable: &Observable) -> Known<Probe<'a>> {
        let reads =
            observable.looks.iter().map(|look| Ok(Read { state: look.state, lag: self.input(look.lag)?.mid() }));
        Ok(Probe {
            program: &self.statement().tables.programs[observable.formula.program],
            fixed: self.inputs(&observable.formula.fixed)?,
            reads: reads.collect::<Known<_>>()?,
        })
    }

    pub(super) fn simulated_number(&self, id: Id, question: &Question) -> Known<Interval> {
        match question {
            Question::Local(point, Local::Abscissa) => Ok(self.growth(point)?.rate),
            Question::Local(point, Local::Frequency) => Ok(self.growth(point)?.frequency.clone()?),
            Question::Local(point, Local::UnstableRoots) => {
                let growth = self.growth(point)?;
                let most = if growth.rate.hi < 0.0 { 0.0 } else { f64::INFINITY };
                Ok(Interval::new((growth.least_unstable_roots as f64).min(most), most))
            }
            Question::Local(point, Local::NextGeneration(invasion)) => {
                self.rest(point)?;
                self.invasion_threshold(invasion)
            }
            Question::Onset(track, onset) => self.onset_number(id, track, *onset, Route::Simulation),
            Question::Along(solution, along) => self.measure(solution, along),
            _ => Err(Gap::NotApplicable),
        }
    }

    /// R0 is the factor by which new infections must be divided for an invasion to stall.
    fn invasion_threshold(&self, invasion: &Invasion) -> Known<Interval> {
        let (setting, point) = (self.setting(&invasion.model)?, self.inputs(&invasion.coordinates)?);
        let rest_at = |log_factor| {
            let mut setting = setting.clone();
            setting.parameters.push(log_factor);
            Rest::new(setting, point.clone())
        };
        let log_factor = simulation::threshold(&Sweep { range: LOG_FACTORS, rest_at: &rest_at }, self.second_effort)?;
        Ok((-log_factor).unary(Unary::Exp)?)
    }

    /// Arguments are evaluated before the run is borrowed, since they may ask about the same run.
    fn measure(&self, solution: &Solution, along: &Along) -> Known<Interval> {
        let run = self.run(solution)?;
        let measured = match along {
            Along::Value { state, time } => {
                let time = self.input(*time)?;
                let at = |time| run.borrow_mut().value(*state, time);
                let is_sharp = time.width() <= 1e-14 * time.magnitude();
                if is_sharp { at(time.mid()) } else { Ok(at(time.lo)?.hull(at(time.hi)?)) }
            }
            Along::Limit(of, end) => self.probe(of).map(|probe| run.borrow_mut().limit(&probe, side(*end)))?,
            Along::Extreme { of, end, from, to } => {
                let (probe, from, to) = (self.probe(of)?, self.input(*from)?.mid(), self.input(*to)?.mid());
                if from > to {
                    return Err(Gap::undefined("a span of time ends before it begins"));
                }
                run.borrow_mut().extreme(&probe, side(*end), Interval::new(from, to))
            }
            Along::Period { state } => run.borrow_mut().period(*state),
            Along::DecayRate(point) => {
                self.inputs(&point.coordinates).map(|point| run.borrow_mut().decay_rate(&point))?
            }
            Along::Always(_) | Along::Converges(_) => return Err(Gap::NotApplicable),
        };
        Ok(measured?)
    }

    pub(super) fn simulated_judgement(&self, question: &Question) -> Known<Judgement> {
        Ok(match question {
            Question::IsEquilibrium { point, tolerance, .. } => {
                let tolerance = tolerance.map(|tolerance| self.input(tolerance)).transpose()?.map(Interval::mid);
                let (setting, point) = (self.setting(&point.model)?, self.inputs(&point.coordinates)?);
                let seen = Judgement::from(simulation::stays_at(&setting, &point, tolerance, self.second_effort)?);
                // Algebra can find a drift that is too slow to see.
                Judgement { level: seen.level.min(Level::TrueWithinError), ..seen }
            }
            Question::Local(point, Local::Stable) => stability(self.growth(point)?.rate),
            Question::Local(point, Local::Unstable) => stability(self.growth(point)?.rate).negated(),
            Question::Onset(track, _) => self.has_crossing(track, Route::Simulation)?,
            Question::Along(solution, Along::Always(condition)) => {
                let probe = self.probe(condition)?;
                let seen = Judgement::from(self.run(solution)?.borrow_mut().always(&probe)?);
                // The contract lets `always` end with its budget.
                if seen.level == Level::LikelyTrue { Judgement { level: Level::TrueWithinError, ..seen } } else { seen }
            }
            Question::Along(solution, Along::Converges(point)) => {
                let point = self.inputs(&point.coordinates)?;
                self.run(solution)?.borrow_mut().converges(&point)?.into()
            }
            _ => return Err(Gap::NotApplicable),
        })
    }

    pub(super) fn test_modes(&self, test: &ModeTest) -> Known<Judgement> {
        let mut is_passed = false;
        for mode in &self.growth(&test.point)?.modes {
            let residual = self.supposing(&test.mode, &[mode.rate, mode.frequency], || self.inputs(&test.residual));
            match residual {
                Ok(parts) if parts.iter().any(|part| !part.contains(0.0)) => {
                    return Ok(Judgement::firm(false)
                        .because(Gap::undecided("the formula does not vanish at a measured mode")));
                }
                Ok(_) => {
                    let size = mode.rate.magnitude() + mode.frequency.magnitude();
                    is_passed |= mode.rate.width() + mode.frequency.width() <= SHARP_MODE * size;
                }
                Err(_) => {}
            }
        }
        match is_passed {
            true => Ok(Judgement::new(Level::TrueWithinError, 1.0).because(Gap::undecided(
                "the formula vanishes at the measured modes, as any with the same leading roots would",
            ))),
            false => Err(Gap::undecided("no mode was measured sharply enough to test the formula on")),
        }
    }
}
