//! The cases that some layers of quantifiers range over, as the points of a unit cube.

use super::Stage;
use super::equalities::Equalities;
use super::histories::Histories;
use super::scale::Scale;
use crate::audit::case::{Case, Value};
use crate::audit::evaluate::{Evaluator, Gap, Known};
use crate::audit::plan::Plan;
use crate::formula::Id;
use crate::model::Effort;
use crate::numeric::Interval;
use crate::numeric::decimal::round_to_digits;
use crate::paper::statement::Domain;
use std::ops::Range;

/// Drawn values are this short, which keeps exact arithmetic on them quick.
const DIGITS: usize = 6;

/// Values to take instead of drawing them, wherever they are in range.
#[derive(Clone, Copy)]
pub enum Pins<'p> {
    None,
    /// The file's own.
    Usual,
    /// By variable.
    Values(&'p [f64]),
}

/// The values open to one variable, once those before it are chosen.
pub enum Choice {
    Reals {
        span: Interval,
        ends: [Id; 2],
    },
    /// `count` whole numbers. Those of a census may not be all that there are.
    Whole {
        first: f64,
        count: f64,
        missing: Option<Gap>,
    },
}

pub struct Space<'a> {
    pub plan: &'a Plan,
    pub variables: Range<usize>,
    pub histories: Option<Histories<'a>>,
    pub equalities: Equalities<'a>,
}

pub fn choice(evaluator: &Evaluator, variable: usize) -> Known<Choice> {
    let empty = || Gap::undefined("a range is empty");
    Ok(match &evaluator.statement().variables[variable].over {
        Domain::Reals(span) => match (evaluator.input(span.low)?, evaluator.input(span.high)?) {
            (low, high) if low.lo > high.hi => return Err(empty()),
            (low, high) if !low.hull(high).width().is_finite() => return Err(Gap::undecided("a range is not finite")),
            (low, high) => {
                Choice::Reals { span: Interval::new(low.mid(), high.mid().max(low.mid())), ends: [span.low, span.high] }
            }
        },
        Domain::Integers(span) => {
            let (first, last) = (evaluator.input(span.low)?.lo.ceil(), evaluator.input(span.high)?.hi.floor());
            if !(last - first).is_finite() {
                return Err(Gap::undecided("a range is not finite"));
            }
            Choice::Whole { first, count: (last - first + 1.0).max(0.0), missing: None }
        }
        Domain::Equilibria(census) => {
            let found = evaluator.census(census)?;
            Choice::Whole {
                first: 0.0,
                count: found.points.len() as f64,
                missing: found.incomplete.clone().map(Gap::from),
            }
        }
    })
}

impl Choice {
    fn has(&self, value: f64) -> bool {
        match self {
            Self::Reals { span, .. } => span.contains(value),
            Self::Whole { first, count, .. } => value.fract() == 0.0 && (*first..first + count).contains(&value),
        }
    }

    fn unit_of(&self, value: f64) -> f64 {
        match self {
            Self::Reals { span, .. } => Scale::new(span.lo, span.hi).unit(value),
            Self::Whole { first, count, .. } => (value - first + 0.5) / count,
        }
    }

    fn pick(&self, unit: f64) -> Known<f64> {
        match self {
            Self::Reals { span, .. } if unit <= 0.0 => Ok(span.lo),
            Self::Reals { span, .. } if unit >= 1.0 => Ok(span.hi),
            Self::Reals { span, .. } => Ok(Scale::new(span.lo, span.hi).value(unit)),
            Self::Whole { count: 0.0, missing, .. } => {
                Err(missing.clone().unwrap_or(Gap::undefined("a range is empty")))
            }
            Self::Whole { first, count, .. } => Ok(first + (unit * count).floor().min(count - 1.0)),
        }
    }

    /// An end of the range stands for the bound itself, which may be no decimal.
    fn value(&self, evaluator: &Evaluator, number: f64) -> Known<Value> {
        match self {
            Self::Reals { span, ends } if number == span.lo || number == span.hi => {
                evaluator.as_value(ends[usize::from(number != span.lo)])
            }
            _ => Ok(Value::exact(number)),
        }
    }

    fn shortened(&self, number: f64) -> f64 {
        match self {
            Self::Reals { span, .. } if span.lo < number && number < span.hi && span.width() > 1e-2 * number.abs() => {
                round_to_digits(number, DIGITS).clamp(span.lo, span.hi)
            }
            _ => number,
        }
    }
}

impl<'a> Space<'a> {
    pub fn new(plan: &'a Plan, stage: &Stage) -> Self {
        let layers = &plan.statement.layers[stage.layers.clone()];
        let variables =
            layers.first().map_or(0, |first| first.variables.start)..layers.last().map_or(0, |last| last.variables.end);
        let histories =
            layers.iter().find_map(|layer| layer.histories.as_ref()).map(|region| Histories::new(plan, region));
        Self { plan, equalities: Equalities::new(plan, variables.clone(), &stage.required(plan)), variables, histories }
    }

    /// The part of this space on which one more equality is met; `None` if `condition` is none that can be solved here.
    pub fn narrowed(plan: &'a Plan, stage: &Stage, condition: Id) -> Option<Self> {
        let (whole, parts) = (Self::new(plan, stage), [stage.required(plan), vec![condition]].concat());
        let equalities = Equalities::new(plan, whole.variables.clone(), &parts);
        (equalities.count() > whole.equalities.count()).then_some(Self { equalities, ..whole })
    }

    pub fn dimensions(&self) -> usize {
        self.variables.len() + self.histories.as_ref().map_or(0, Histories::dimensions)
    }

    /// Whether the file has values for some of the dimensions, but not for all.
    pub fn is_partly_usual(&self) -> bool {
        let variables = &self.plan.statement.variables[self.variables.clone()];
        (1..self.dimensions()).contains(&variables.iter().filter(|variable| variable.usual.is_some()).count())
    }

    /// The case at `unit`, within the outer choices of `base`. A pinned value writes its place back into `unit`.
    /// Only a case that need not be short can come arbitrarily close to a given one.
    pub fn draw(&self, base: &Case, unit: &mut [f64], pins: Pins, is_short: bool) -> Known<Case> {
        let (mut case, evaluator) = self.draw_values(base, unit, pins, is_short)?;
        if let Some(histories) = &self.histories {
            case.history = Some(histories.draw(&evaluator, &unit[self.variables.len()..])?);
        }
        Ok(self.solved(&case, &[]).unwrap_or(case))
    }

    /// The same without a history and with no equality solved, and an evaluator that has those values.
    pub fn draw_values(
        &self,
        base: &Case,
        unit: &mut [f64],
        pins: Pins,
        is_short: bool,
    ) -> Known<(Case, Evaluator<'a>)> {
        let (mut case, evaluator) = (base.clone(), Evaluator::new(self.plan, base, Effort::Usual));
        for (variable, unit) in self.variables.clone().zip(unit.iter_mut()) {
            let choice = choice(&evaluator, variable)?;
            let pin = match pins {
                Pins::None => None,
                Pins::Usual => usual(&evaluator, variable),
                Pins::Values(values) => values.get(variable).copied(),
            };
            let number = match pin.filter(|pin| choice.has(*pin)) {
                Some(pin) => {
                    *unit = choice.unit_of(pin);
                    pin
                }
                None if is_short => choice.shortened(choice.pick(*unit)?),
                None => choice.pick(*unit)?,
            };
            let value = choice.value(&evaluator, number)?;
            evaluator.assign(variable, value);
            case.values.push(value);
        }
        Ok((case, evaluator))
    }

    /// The case moved onto the equalities, with the variables `held` left as they are.
    pub fn solved(&self, case: &Case, held: &[usize]) -> Option<Case> {
        self.equalities.solve(case, held).filter(|solved| self.admits(solved))
    }

    pub fn admits(&self, case: &Case) -> bool {
        let evaluator = Evaluator::new(self.plan, case, Effort::Usual);
        let is_in_range = |variable: usize| match (choice(&evaluator, variable), case.values[variable]) {
            (Ok(Choice::Reals { span, .. }), value) => {
                span.widen(4.0 * f64::EPSILON * value.centre.abs()).contains(value.centre)
            }
            (choice, value) => choice.is_ok_and(|choice| choice.has(value.centre)),
        };
        let histories = self.histories.as_ref().zip(case.history.as_ref());
        self.variables.clone().all(is_in_range)
            && histories.is_none_or(|(all, history)| all.admits(&evaluator, history))
    }

    /// Every case, if there are at most `most`, and why there may be others.
    pub fn listed(&self, base: &Case, most: usize) -> Option<(Vec<Case>, Option<Gap>)> {
        let (mut cases, mut doubt) = (vec![base.clone()], None);
        if !is_finite(self.plan, self.variables.clone()) || self.histories.is_some() {
            return None;
        }
        for variable in self.variables.clone() {
            let mut longer = Vec::new();
            for case in &cases {
                match choice(&Evaluator::new(self.plan, case, Effort::Usual), variable) {
                    Ok(Choice::Whole { first, count, missing }) if longer.len() as f64 + count <= most as f64 => {
                        let with = |i| [&case.values[..], &[Value::exact(first + i as f64)]].concat();
                        longer.extend(
                            (0..count as usize).map(|i| Case { values: with(i), history: case.history.clone() }),
                        );
                        doubt = doubt.or(missing);
                    }
                    Ok(_) => return None,
                    Err(gap) => doubt = Some(gap),
                }
            }
            cases = longer;
        }
        Some((cases, doubt))
    }
}

pub fn is_finite(plan: &Plan, variables: Range<usize>) -> bool {
    plan.statement.variables[variables].iter().all(|variable| !variable.is_real())
}

/// The file's own value of a variable.
pub fn usual(evaluator: &Evaluator, variable: usize) -> Option<f64> {
    evaluator.as_value(evaluator.statement().variables[variable].usual?).ok().map(|value| value.centre)
}
