//! The solution before time 0.

use crate::formula::Program;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum History {
    Constant(Vec<f64>),
    /// `from + (to - from)*(1 - cos(frequency*t))/2`, which is `from` at time 0.
    Wave {
        from: Vec<f64>,
        to: Vec<f64>,
        frequency: f64,
    },
    /// Both programs take `fixed`, and time as their one varying input. `values` gives the states, which may jump or
    /// kink wherever an output of `switches` changes sign.
    Formula {
        values: Arc<Program>,
        switches: Arc<Program>,
        fixed: Vec<f64>,
    },
}

impl History {
    pub fn write_at(&self, time: f64, states: &mut [f64]) {
        match self {
            Self::Constant(values) => states.copy_from_slice(values),
            Self::Wave { from, to, frequency } => {
                let share = 0.5 * (1.0 - (frequency * time).cos());
                states.iter_mut().zip(from.iter().zip(to)).for_each(|(x, (from, to))| *x = from + (to - from) * share);
            }
            Self::Formula { values, fixed, .. } => states.copy_from_slice(&values.evaluate(fixed, &[time])),
        }
    }
}
