//! The equations of a system with constant delays, and the programs compiled from them.

use crate::formula::{Graph, Id, Node, Program, Var};
use crate::numeric::Binary;
use std::sync::OnceLock;

/// A state read at one of the system's delays.
#[derive(Clone, Copy, Debug)]
pub struct Lag {
    pub state: usize,
    /// An index into [`Equations::delays`].
    pub delay: usize,
    pub variable: Var,
}

/// Formulas with no calls. `delays` depend on the parameters alone; two of them may have equal values, or be zero.
#[derive(Clone, Debug)]
pub struct Equations {
    pub graph: Graph,
    pub names: Vec<String>,
    pub parameters: Vec<Var>,
    pub time: Var,
    pub states: Vec<Var>,
    pub lags: Vec<Lag>,
    pub delays: Vec<Id>,
    pub rates: Vec<Id>,
}

impl Equations {
    /// The varying inputs of a system's programs: time, the states, then the lags.
    pub fn inputs(&self) -> Vec<Var> {
        let lags = self.lags.iter().map(|lag| lag.variable);
        std::iter::once(self.time).chain(self.states.iter().copied()).chain(lags).collect()
    }

    /// The values of [`Self::inputs`] for a solution that has always been at `point`.
    pub fn inputs_at_rest<T: Copy>(&self, time: T, point: &[T]) -> Vec<T> {
        let lags = self.lags.iter().map(|lag| point[lag.state]);
        std::iter::once(time).chain(point.iter().copied()).chain(lags).collect()
    }

    /// For each of `parts` that is a sum, and linear in time alone, how long it takes to reach zero.
    fn dates_of(&mut self, parts: &[Id]) -> Vec<Id> {
        let (timed, moved) = (self.graph.dependence(&[self.time]), self.graph.dependence(&self.inputs()[1..]));
        let date = |part: &Id| {
            let is_sum = matches!(self.graph.node(*part), Node::Binary(Binary::Add | Binary::Sub, ..));
            if !is_sum || !timed[part.index()] || moved[part.index()] {
                return None;
            }
            let slope =
                self.graph.derivative(*part, self.time).filter(|slope| !self.graph.depends_on(*slope, self.time))?;
            let lead = self.graph.div(*part, slope);
            Some(self.graph.neg(lead))
        };
        parts.iter().filter_map(date).collect()
    }
}

/// Where a derivative of the right-hand side sits.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub row: usize,
    pub column: usize,
    pub delay: Option<usize>,
}

/// The derivatives that are not identically zero: one output of `program` for each slot.
#[derive(Debug)]
pub struct Jacobian {
    pub slots: Vec<Slot>,
    pub program: Program,
}

/// Unless said otherwise, each program's fixed inputs are the parameters and its varying ones [`Equations::inputs`].
#[derive(Debug)]
pub struct System {
    pub equations: Equations,
    pub rates: Program,
    /// Formulas whose change of sign makes the right-hand side jump or kink.
    pub switches: Program,
    /// No varying inputs.
    pub delays: Program,
    /// The times at which a part such as `t - 30` changes sign, which may be the middle of a pulse. Its one varying
    /// input is time, to be given as 0.
    pub dates: Program,
    /// The same for the switches.
    pub switch_dates: Program,
    pub is_autonomous: bool,
    jacobian: OnceLock<Option<Jacobian>>,
    deviation: OnceLock<Option<Program>>,
    resumed: OnceLock<Option<Box<System>>>,
}

impl System {
    /// `None` if a formula has an input that it may not have.
    pub fn new(mut equations: Equations) -> Option<Self> {
        let inputs = equations.inputs();
        let switches = equations.graph.switches(&equations.rates, &inputs);
        let parts = equations.graph.reach(&equations.rates);
        let (dates, switch_dates) = (equations.dates_of(&parts), equations.dates_of(&switches));
        let Equations { graph, parameters, rates, delays, time, .. } = &equations;
        let varies_with_time = graph.dependence(&[*time]);
        Some(Self {
            rates: Program::compile(graph, rates, parameters, &inputs)?,
            switches: Program::compile(graph, &switches, parameters, &inputs)?,
            delays: Program::compile(graph, delays, parameters, &[])?,
            dates: Program::compile(graph, &dates, parameters, &[*time])?,
            switch_dates: Program::compile(graph, &switch_dates, parameters, &[*time])?,
            is_autonomous: rates.iter().all(|rate| !varies_with_time[rate.index()]),
            jacobian: OnceLock::new(),
            deviation: OnceLock::new(),
            resumed: OnceLock::new(),
            equations,
        })
    }

    pub fn size(&self) -> usize {
        self.equations.states.len()
    }

    /// The positive outputs of [`Self::dates`] or [`Self::switch_dates`].
    pub fn dates_in(program: &Program, parameters: &[f64]) -> Vec<f64> {
        let dates = if program.output_count() == 0 { Vec::new() } else { program.evaluate(parameters, &[0.0]) };
        dates.into_iter().filter(|date| date.is_finite() && *date > 0.0).collect()
    }

    pub fn jacobian(&self) -> Option<&Jacobian> {
        let build = || {
            let Equations { states, lags, rates, parameters, .. } = &self.equations;
            let mut graph = self.equations.graph.clone();
            let present = states.iter().enumerate().map(|(state, variable)| (*variable, state, None));
            let columns: Vec<_> =
                present.chain(lags.iter().map(|lag| (lag.variable, lag.state, Some(lag.delay)))).collect();
            let (mut slots, mut entries) = (Vec::new(), Vec::new());
            for (row, rate) in rates.iter().enumerate() {
                let used = graph.reach(&[*rate]);
                for &(variable, column, delay) in columns.iter().filter(|column| used.binary_search(&column.0).is_ok())
                {
                    let entry = graph.derivative(*rate, variable)?;
                    if !graph.is_integer(entry, 0) {
                        slots.push(Slot { row, column, delay });
                        entries.push(entry);
                    }
                }
            }
            Some(Jacobian { slots, program: Program::compile(&graph, &entries, parameters, &self.equations.inputs())? })
        };
        self.jacobian.get_or_init(build).as_ref()
    }

    /// The same equations with one more parameter: the time that they take time 0 for.
    pub fn resumed(&self) -> Option<&Self> {
        let build = || {
            let mut equations = self.equations.clone();
            let (offset, time) = (equations.graph.variable(), equations.time);
            let later = equations.graph.add(time, offset);
            equations.rates = equations.graph.substitute(&equations.rates, &[(time, later)])?;
            equations.parameters.push(offset);
            Self::new(equations).map(Box::new)
        };
        self.resumed.get_or_init(build).as_deref()
    }

    /// `f(base + u) - f(base)` in full, accurate however small `u` is. Its fixed inputs are the parameters and then
    /// the point `base`; its varying ones are time, `u` and the lags of `u`.
    pub fn deviation(&self) -> Option<&Program> {
        let build = || {
            let Equations { states, lags, rates, parameters, time, .. } = &self.equations;
            let mut graph = self.equations.graph.clone();
            let moved = &self.equations.inputs()[1..];
            let displacements = graph.variables(moved.len());
            let pairs: Vec<_> = moved.iter().copied().zip(displacements.iter().copied()).collect();
            let changes = graph.differences(rates, &pairs)?;
            let at_rest: Vec<_> = lags.iter().map(|lag| (lag.variable, states[lag.state])).collect();
            let changes = graph.substitute(&changes, &at_rest)?;
            Program::compile(
                &graph,
                &changes,
                &[&parameters[..], states].concat(),
                &[&[*time], &displacements[..]].concat(),
            )
        };
        self.deviation.get_or_init(build).as_ref()
    }
}
