//! The right-hand side at given parameters, and what the solver asks about it besides its values.

use super::inputs::Inputs;
use super::past::{Past, Span};
use super::problem::Problem;
use crate::formula::{Lanes, Machine, Program, Rounded, Scalar};
use crate::model::{Answer, System, Undecided};

/// No step can be as short as this, and no solution can tell such a delay from none.
const NEGLIGIBLE_DELAY: f64 = 1e-40;

#[derive(Clone)]
pub struct Field<'a> {
    pub system: &'a System,
    /// The rates, or with a base point their deviation.
    pub program: &'a Program,
    /// The parameters, and then the base point if there is one.
    fixed: Vec<f64>,
    pub delays: Vec<f64>,
    pub inputs: Inputs,
    /// What turns each input into one of the system's own programs: the base point's coordinate, or 0.
    pub offsets: Vec<f64>,
    /// The inputs at the time last given to [`Self::visit`].
    point: Vec<Lanes<1>>,
    rounding: Option<Machine<'a, Rounded>>,
    jacobian: Option<Machine<'a, f64>>,
    /// The derivatives that [`Self::linearise`] found.
    pub derivatives: Vec<Derivative>,
}

#[derive(Clone, Copy)]
pub struct Derivative {
    pub row: usize,
    pub column: usize,
    /// An index into [`Field::delays`]; `None` for a delay of zero too.
    pub delay: Option<usize>,
    pub value: f64,
}

impl<'a> Field<'a> {
    pub fn new(problem: &Problem<'a>) -> Answer<Self> {
        let Problem { system, parameters, base, .. } = problem;
        let mut delays = system.delays.evaluate(parameters, &[]);
        for delay in &mut delays {
            match *delay {
                ..0.0 => return Err(Undecided::because("a delay is negative")),
                ..NEGLIGIBLE_DELAY => *delay = 0.0,
                ..=f64::MAX => {}
                _ => return Err(Undecided::because("a delay is not finite")),
            }
        }
        let (program, offsets) = match base {
            None => (Some(&system.rates), vec![0.0; 1 + system.size() + system.equations.lags.len()]),
            Some(base) => (system.deviation(), system.equations.inputs_at_rest(0.0, base)),
        };
        Ok(Self {
            system,
            program: program.ok_or(Undecided::because("the equations cannot be written as a deviation"))?,
            fixed: parameters.iter().chain(base.iter().flatten()).copied().collect(),
            inputs: Inputs::new(system, &delays),
            delays,
            point: vec![Lanes::ZERO; offsets.len()],
            offsets,
            rounding: None,
            jacobian: None,
            derivatives: Vec::new(),
        })
    }

    /// A machine for [`Self::program`].
    pub fn rates<T: Scalar>(&self, lift: fn(f64) -> T) -> Machine<'a, T> {
        self.program.machine(&self.fixed.iter().copied().map(lift).collect::<Vec<T>>())
    }

    /// A machine for one of the system's own programs, whose inputs need the [`Self::offsets`].
    pub fn machine<T: Scalar>(&self, program: &'a Program, lift: fn(f64) -> T) -> Machine<'a, T> {
        let parameters = &self.fixed[..self.system.equations.parameters.len()];
        program.machine(&parameters.iter().copied().map(lift).collect::<Vec<T>>())
    }

    pub fn zero_delays(&self) -> impl Iterator<Item = bool> + '_ {
        self.delays.iter().map(|delay| *delay == 0.0)
    }

    /// How far back each state is read.
    pub fn reaches(&self) -> Vec<f64> {
        let mut reaches = vec![0.0; self.system.size()];
        for lag in &self.system.equations.lags {
            reaches[lag.state] = self.delays[lag.delay].max(reaches[lag.state]);
        }
        reaches
    }

    /// Makes the start of `span` the point of the methods below.
    pub fn visit(&mut self, past: &Past, span: Span, state: &[f64]) {
        self.inputs.write_start(past, span, state, &mut self.point);
    }

    /// The inputs of the system's own programs.
    pub fn absolute_point(&self) -> impl Iterator<Item = f64> + '_ {
        self.point.iter().zip(&self.offsets).map(|(input, offset)| input.0[0] + offset)
    }

    /// The rates with their rounding errors, if each state is uncertain by `blurs` beyond its own rounding.
    pub fn rounded_rates(&mut self, blurs: &[f64]) -> impl Iterator<Item = Rounded> + '_ {
        let mut machine = self.rounding.take().unwrap_or_else(|| self.rates(Rounded::exact));
        machine.inputs()[0] = Rounded::new(self.point[0].0[0], 0.0);
        for (input, state) in self.inputs.states() {
            machine.inputs()[input] = Rounded::new(self.point[input].0[0], blurs[state]);
        }
        machine.run();
        self.rounding.insert(machine).outputs()
    }

    /// Finds the [`Self::derivatives`], leaving out any that has no value. They steer the solver and never enter the
    /// solution, so a wrong one could only slow it.
    pub fn linearise(&mut self) {
        let Some(jacobian) = self.system.jacobian() else { return };
        let mut machine = self.jacobian.take().unwrap_or_else(|| self.machine(&jacobian.program, f64::from));
        machine.inputs().iter_mut().zip(self.absolute_point()).for_each(|(input, value)| *input = value);
        machine.run();
        let known = jacobian.slots.iter().zip(machine.outputs()).filter(|(_, value)| value.is_finite());
        self.derivatives.clear();
        self.derivatives.extend(known.map(|(slot, value)| Derivative {
            row: slot.row,
            column: slot.column,
            delay: slot.delay.filter(|index| self.delays[*index] > 0.0),
            value,
        }));
        self.jacobian = Some(machine);
    }
}
