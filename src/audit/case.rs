//! One choice of values for a claim's variables.

use crate::formula::Id;
use crate::model::History;
use crate::numeric::Interval;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Value {
    pub centre: f64,
    /// Zero for a value that is the decimal which `centre` prints as. One that was solved for has an error.
    pub radius: f64,
    /// An equality that changes sign within the error, and so is exactly true of the value meant.
    pub root_of: Option<Id>,
}

impl Value {
    pub fn exact(centre: f64) -> Self {
        // Adding zero turns -0 into 0.
        Self::around(centre + 0.0, 0.0)
    }

    pub fn around(centre: f64, radius: f64) -> Self {
        Self { centre, radius, root_of: None }
    }

    pub fn is_exact(self) -> bool {
        self.radius == 0.0
    }

    pub fn enclosure(self) -> Interval {
        if self.is_exact() { Interval::as_written(self.centre) } else { Interval::around(self.centre, self.radius) }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Case {
    /// For the statement's variables, from the outermost as far as they are chosen.
    pub values: Vec<Value>,
    pub history: Option<History>,
}

impl Case {
    pub fn with(&self, variable: usize, value: f64) -> Self {
        let mut changed = self.clone();
        changed.values.iter_mut().for_each(|value| value.root_of = None);
        changed.values[variable] = Value::exact(value);
        changed
    }
}
