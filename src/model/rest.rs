//! A system at given parameters, and at an equilibrium.

use super::{Answer, System, Undecided};
use crate::formula::Program;
use crate::numeric::{Enclosure, Interval};

/// A system with values for its parameters. They are intervals because a decimal is seldom a double.
#[derive(Clone, Debug)]
pub struct Setting<'a> {
    pub system: &'a System,
    pub parameters: Vec<Interval>,
}

impl Setting<'_> {
    pub fn values(&self) -> Vec<f64> {
        self.parameters.iter().map(|parameter| parameter.mid()).collect()
    }

    fn enclose(&self, program: &Program, varying: &[Interval]) -> Option<Vec<Interval>> {
        let enclosures = |values: &[Interval]| values.iter().copied().map(Ok).collect::<Vec<Enclosure>>();
        program.evaluate(&enclosures(&self.parameters), &enclosures(varying)).into_iter().map(Result::ok).collect()
    }

    /// The outputs of one of the system's programs for a solution that has always been in `point`.
    pub fn enclose_at_rest(&self, program: &Program, point: &[Interval]) -> Option<Vec<Interval>> {
        self.enclose(program, &self.system.equations.inputs_at_rest(Interval::ZERO, point))
    }

    pub fn delays(&self) -> Answer<Vec<Interval>> {
        let delays = self.enclose(&self.system.delays, &[]).ok_or(Undecided::because("a delay is undefined"))?;
        let usable = |delay: Interval| match delay.intersect(Interval::new(0.0, f64::MAX)) {
            Some(_) if !delay.hi.is_finite() => Err(Undecided::because("a delay is not finite")),
            Some(_) if delay.lo <= 0.0 && delay.hi < 1e-300 => Ok(Interval::ZERO),
            Some(delay) => Ok(delay),
            None => Err(Undecided::NEGATIVE_DELAY),
        };
        delays.into_iter().map(usable).collect()
    }

    /// An upper bound; 0 if there is no delay.
    pub fn longest_delay(&self) -> Answer<f64> {
        Ok(self.delays()?.iter().map(|delay| delay.hi).fold(0.0, f64::max))
    }
}

/// One term `value * x[column](t - delay)` of the linearised equation for `x[row]`.
#[derive(Clone, Copy, Debug)]
pub struct Coupling {
    pub row: usize,
    pub column: usize,
    pub delay: Interval,
    pub value: Interval,
}

/// An equilibrium of an autonomous system.
#[derive(Clone, Debug)]
pub struct Rest<'a> {
    pub setting: Setting<'a>,
    pub point: Vec<Interval>,
}

impl<'a> Rest<'a> {
    /// Undecided unless the right-hand side vanishes at `point`, within rounding.
    pub fn new(setting: Setting<'a>, point: Vec<Interval>) -> Answer<Self> {
        if !setting.system.is_autonomous {
            return Err(Undecided::because("the equations depend on t, so they have no constant linearisation"));
        }
        match setting.enclose_at_rest(&setting.system.rates, &point) {
            None => Err(Undecided::because("the right-hand side is undefined at the point")),
            Some(rates) if rates.iter().all(|rate| rate.contains(0.0) && rate.width().is_finite()) => {
                Ok(Self { setting, point })
            }
            Some(_) => Err(Undecided::NOT_AT_REST),
        }
    }

    pub fn centre(&self) -> Vec<f64> {
        self.point.iter().map(|x| x.mid()).collect()
    }

    /// Undecided where the right-hand side may jump or kink at the point.
    pub fn require_smooth(&self) -> Answer<()> {
        match self.setting.enclose_at_rest(&self.setting.system.switches, &self.point) {
            Some(switches) if switches.iter().all(|switch| !switch.contains(0.0)) => Ok(()),
            _ => Err(Undecided::because("the right-hand side is not smooth at the equilibrium")),
        }
    }

    /// The terms that are not exactly zero. Several may share a row, a column and a delay.
    pub fn linearisation(&self) -> Answer<Vec<Coupling>> {
        self.require_smooth()?;
        let undefined = || Undecided::because("the right-hand side has no derivative at the equilibrium");
        let jacobian = self.setting.system.jacobian().ok_or_else(undefined)?;
        let values = self.setting.enclose_at_rest(&jacobian.program, &self.point).ok_or_else(undefined)?;
        if values.iter().any(|value| !value.width().is_finite()) {
            return Err(undefined());
        }
        let delays = self.setting.delays()?;
        let terms = jacobian.slots.iter().zip(values).filter(|(_, value)| *value != Interval::ZERO);
        let delay = |index: Option<usize>| index.map_or(Interval::ZERO, |index| delays[index]);
        Ok(terms
            .map(|(slot, value)| Coupling { row: slot.row, column: slot.column, delay: delay(slot.delay), value })
            .collect())
    }
}

/// An equilibrium as one parameter runs over a range. Any coefficient, delay or coordinate may follow it, and there
/// may be no equilibrium on part of the range.
pub struct Sweep<'a> {
    pub range: Interval,
    /// The equilibrium for every value of the parameter in the given interval, which is usually a point.
    pub rest_at: &'a dyn Fn(Interval) -> Answer<Rest<'a>>,
}
