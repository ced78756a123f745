//! A tiny perturbation of a state of rest, followed roughly. It is held as a deviation, which keeps its digits.

use crate::model::{Rest, Setting};
use crate::numeric::{Interval, linspace};
use crate::simulation::local::perturb;
use crate::simulation::solver::{Options, Solver};

const SIZE: f64 = 1e-60;
/// The factor by which a seed must grow or shrink for that to be no transient.
pub const PLAIN: f64 = 1e8;
/// A seed whose peak rises by this factor while its time doubles is still growing.
const RISE: f64 = 1.5;

pub struct Seed<'a> {
    solver: Solver<'a>,
    units: Vec<f64>,
    has_stopped: bool,
}

impl<'a> Seed<'a> {
    /// A state whose unit is zero is neither perturbed nor measured.
    pub fn new(rest: &Rest<'a>, units: Vec<f64>) -> Option<Self> {
        let options = Options { tolerance: 1e-4, max_steps: 2000, memory: f64::INFINITY, escape: 1.0 };
        Some(Self { solver: perturb(rest, &units, SIZE, options).ok()?, units, has_stopped: false })
    }

    pub fn time(&self) -> f64 {
        self.solver.time()
    }

    pub fn advance_to(&mut self, time: f64) {
        self.has_stopped = self.solver.advance_to(time).is_err();
    }

    /// As a multiple of its first size.
    pub fn size_at(&self, time: f64) -> f64 {
        let seeded = self.units.iter().enumerate().filter(|(_, unit)| **unit > 0.0);
        seeded.map(|(state, unit)| self.solver.component_at(state, time).abs() / (SIZE * unit)).fold(0.0, f64::max)
    }

    /// Over the later half of its time.
    pub fn late_sizes(&self) -> impl Iterator<Item = f64> {
        linspace(0.5 * self.time(), self.time(), 8).map(|time| self.size_at(time))
    }

    pub fn is_spent(&self) -> bool {
        self.has_stopped || self.has_died()
    }

    fn has_died(&self) -> bool {
        self.time() > 4.0 * self.solver.longest_delay() && self.late_sizes().all(|size| size < PLAIN.recip())
    }

    /// Whether it is still growing at `horizon`, or where its steps run out.
    pub fn keeps_growing(mut self, horizon: f64) -> bool {
        for time in doublings_to(horizon) {
            self.advance_to(time);
            if self.is_spent() {
                break;
            }
        }
        let peak = |from: f64, to: f64| {
            linspace(from * self.time(), to * self.time(), 500).map(|time| self.size_at(time)).fold(0.0, f64::max)
        };
        !self.has_died() && peak(0.5, 1.0) > RISE * peak(0.25, 0.5)
    }
}

pub fn doublings_to(horizon: f64) -> impl Iterator<Item = f64> {
    (-60..=0).map(move |halvings| horizon * f64::from(halvings).exp2())
}

/// The same equations, with `start` for their time 0.
pub fn resumed_at<'a>(setting: &Setting<'a>, start: f64) -> Option<Setting<'a>> {
    let parameters = [&setting.parameters[..], &[Interval::point(start)]].concat();
    Some(Setting { system: setting.system.resumed()?, parameters })
}
