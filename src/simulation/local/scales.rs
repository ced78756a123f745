//! The sizes of a system's terms near a point. They set units and errors, and never enter a measured value.

use crate::formula::Scalar;
use crate::model::{Answer, Coupling, Rest, Setting, System, Undecided};
use crate::numeric::linalg::{balancing, irreducible_blocks};
use crate::numeric::{Binary, Enclosure, Interval, max_abs};

const NUDGE: f64 = 1e-120;
/// A response outside these bounds is that of a power other than the first.
const FAINTEST: f64 = 1e-40;
const STEEPEST: f64 = 1e30;

pub struct Scales {
    /// A unit for each state, in which none swamps another. The largest is 1.
    pub units: Vec<f64>,
    /// About the fastest rate of change.
    pub speed: f64,
    /// The longest delay that acts on a small perturbation.
    pub delay: f64,
    /// How far a rate may move with the uncertainty of the parameters and the point.
    pub blur: f64,
    pub stray: StrayFeedback,
}

/// Measured rates go wrong well before the rounding itself would explain it: at up to 1e5 times its size.
const STRAY_ALLOWANCE: f64 = 4e6;

/// Feedback that may be only the rounding of a coefficient that is zero. However weak, it outlasts a quick decay,
/// since it acts on the far larger perturbation of a delay ago.
pub struct StrayFeedback {
    strength: f64,
    /// No loop through it takes longer.
    delay: f64,
}

impl StrayFeedback {
    fn among(terms: &[Coupling], blocks: &[Vec<usize>], doubt: impl Fn(&Coupling) -> f64) -> Self {
        let mut stray = Self { strength: 0.0, delay: 0.0 };
        for block in blocks {
            let inside = || terms.iter().filter(|term| block.contains(&term.row) && block.contains(&term.column));
            let strength: f64 = inside().filter(|term| term.value.contains(0.0)).map(&doubt).sum();
            if strength > 0.0 {
                let longest_into = |row: &usize| {
                    inside().filter(|term| term.row == *row).map(|term| term.delay.hi).fold(0.0, f64::max)
                };
                stray.strength += STRAY_ALLOWANCE * strength;
                stray.delay = stray.delay.max(block.iter().map(longest_into).sum());
            }
        }
        stray
    }

    /// A decay quicker than this rate cannot be measured.
    pub fn floor(&self) -> f64 {
        if self.delay == 0.0 {
            f64::NEG_INFINITY
        } else {
            (10.0 * self.strength * self.delay).ln().min(0.0) / self.delay
        }
    }

    /// How far it may have moved an exponent of this rate, beyond the blur.
    pub fn shift(&self, rate: f64) -> f64 {
        match rate < self.floor() {
            true => f64::INFINITY,
            false => 2.0 * self.strength * (-rate * self.delay).max(0.0).exp_m1(),
        }
    }

    pub fn allowed_for(&self, rate: Interval) -> Interval {
        let highest = rate.hi.max(self.floor());
        Interval::new(rate.lo - self.shift(rate.lo), highest + self.shift(highest))
    }
}

/// How strongly one input of the right-hand side moves one rate.
struct Response<T> {
    row: usize,
    column: usize,
    delay: Option<usize>,
    strength: T,
}

impl Scales {
    pub fn at(rest: &Rest) -> Answer<Self> {
        rest.require_smooth()?;
        let unsmooth = || Undecided::because("the right-hand side has no derivative at the equilibrium");
        let (size, delays) = (rest.point.len(), rest.setting.delays()?);
        let fixed: Vec<Enclosure> = rest.setting.parameters.iter().chain(&rest.point).copied().map(Ok).collect();
        let responses = responses(rest.setting.system, &fixed).ok_or_else(unsmooth)?;
        let mut weights = vec![vec![0.0; size]; size];
        let mut terms = Vec::new();
        for Response { row, column, delay, strength } in responses {
            let strength = strength.ok().filter(|strength| strength.magnitude() < STEEPEST).ok_or_else(unsmooth)?;
            if strength.magnitude() > FAINTEST {
                weights[row][column] += strength.magnitude();
                terms.push(Coupling {
                    row,
                    column,
                    delay: delay.map_or(Interval::ZERO, |at| delays[at]),
                    value: strength,
                });
            }
        }
        let delay = terms.iter().map(|term| term.delay.hi).fold(0.0, f64::max);
        let (units, speed) = units_and_speed(&weights, if delay > 0.0 { delay.recip() } else { 1.0 });
        let doubt = |term: &Coupling| {
            (term.value.width() + term.value.magnitude() * term.delay.width() * speed) * units[term.column]
                / units[term.row]
        };
        let blur = 4.0 * terms.iter().map(doubt).sum::<f64>() + 1e-14 * speed;
        let stray = StrayFeedback::among(&terms, &irreducible_blocks(size, |i, j| weights[i][j] > 0.0), doubt);
        Ok(Self { units, speed, delay, blur, stray })
    }
}

/// About the fastest rate of change near any point, if the equations show one.
pub fn speed_near(setting: &Setting, point: &[f64]) -> Option<f64> {
    let mut weights = vec![vec![0.0; point.len()]; point.len()];
    let responses = responses(setting.system, &[&setting.values(), point].concat())?;
    for response in responses.iter().filter(|response| (FAINTEST..STEEPEST).contains(&response.strength.abs())) {
        weights[response.row][response.column] += response.strength.abs();
    }
    Some(units_and_speed(&weights, 0.0).1).filter(|speed| speed.is_normal())
}

/// Nudges each state and each lag in turn. `fixed` is the parameters and then the point.
fn responses<T: Scalar>(system: &System, fixed: &[T]) -> Option<Vec<Response<T>>> {
    let number = |value: f64| T::constant(value, Interval::point(value));
    let mut machine = system.deviation()?.machine(fixed);
    let lags = system.equations.lags.iter().map(|lag| (lag.state, Some(lag.delay)));
    let mut responses = Vec::new();
    for (input, (column, delay)) in (0..system.size()).map(|state| (state, None)).chain(lags).enumerate() {
        machine.inputs().fill(number(0.0));
        machine.inputs()[1 + input] = number(NUDGE);
        machine.run();
        responses.extend(machine.outputs().enumerate().filter(|(_, change)| !change.is_false()).map(
            |(row, change)| Response {
                row,
                column,
                delay,
                strength: change.binary(Binary::Mul, number(NUDGE.recip())),
            },
        ));
    }
    Some(responses)
}

/// Balances each group of states that feed one another, then enlarges the units of a group that another drives.
/// `idle` is the speed where nothing feeds back.
fn units_and_speed(weights: &[Vec<f64>], idle: f64) -> (Vec<f64>, f64) {
    let size = weights.len();
    let blocks = irreducible_blocks(size, |i, j| weights[i][j] > 0.0);
    let mut block_of = vec![0; size];
    blocks.iter().enumerate().for_each(|(index, block)| block.iter().for_each(|state| block_of[*state] = index));
    let mut units = balancing(size, |i, j| if block_of[i] == block_of[j] { weights[i][j] } else { 0.0 });
    let inflow = |units: &[f64], block: &[usize], from_within: bool| {
        let sources = || (0..size).filter(|j| (block_of[*j] == block_of[block[0]]) == from_within);
        block.iter().map(|i| sources().map(|j| weights[*i][j] * units[j] / units[*i]).sum()).fold(0.0, f64::max)
    };
    let speed = blocks.iter().map(|block| inflow(&units, block, true)).fold(0.0, f64::max);
    let speed = if speed > 0.0 { speed } else { idle };
    for _ in 1..blocks.len().min(20) {
        for block in &blocks {
            let excess = inflow(&units, block, false) / speed;
            if excess > 2.0 && excess.is_finite() {
                block.iter().for_each(|state| units[*state] *= excess);
            }
        }
    }
    let largest = max_abs(&units);
    (units.iter().map(|unit| (unit / largest).max(1e-40)).collect(), speed)
}
