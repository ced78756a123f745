//! An explicit step of one sample. It is no longer than the shortest delay, so all its delayed values are known.

use super::accuracy::Accuracy;
use super::field::Field;
use super::past::{Past, Span};
use super::stages::{SHARES, Stages, padded};
use crate::formula::{Lanes, Split};

#[derive(Clone)]
pub struct Explicit {
    pub split: Split,
    early: Vec<Lanes<16>>,
    stages: Stages<f64, 4>,
}

impl Explicit {
    pub fn new(field: &Field) -> Self {
        let split = field.rates(f64::from).split(&field.inputs.arrivals(), padded(field.system.size()));
        let early = split.early.registers.iter().copied().map(Lanes::splat).collect();
        Self { stages: Stages::new(&split.late, split.early.outputs.len(), f64::from), early, split }
    }

    /// What depends on the time and the past alone, for every stage.
    #[inline(always)]
    pub fn run_early(&mut self, field: &Field, past: &Past, span: Span) {
        field.inputs.write_known(past, span, SHARES, &mut self.early);
        self.split.early.run(&mut self.early);
    }

    #[inline(always)]
    pub fn early_output(&self, index: usize) -> &Lanes<16> {
        &self.early[self.split.early.outputs[index]]
    }

    /// Adds the step to the past, and gives its error as a share of what is allowed.
    #[inline(always)]
    pub fn attempt(&mut self, field: &Field, accuracy: &Accuracy, past: &mut Past, state: &[f64], span: Span) -> f64 {
        self.run_early(field, past, span);
        let Self { split, early, stages } = self;
        for (handed, output) in stages.handed.iter_mut().zip(&split.early.outputs) {
            *handed = early[*output].0;
        }
        for (index, block) in stages.blocks.iter_mut().enumerate() {
            let state_in = |lane: usize| (4 * index + lane).min(state.len() - 1);
            block.coefficients[0] = Lanes::from_fn(|lane| state[state_in(lane)]);
            block.floor = Lanes::from_fn(|lane| accuracy.floors[state_in(lane)]);
        }
        let errors = stages.run(&split.late, Lanes::splat(span.width), Lanes::splat(accuracy.tolerance));
        for (index, polynomial) in past.push(span).iter_mut().enumerate() {
            *polynomial = stages.blocks[index / 4].polynomial(index % 4);
        }
        errors.0[0]
    }
}
