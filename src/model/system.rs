//! The equations of a system with constant delays, and the programs compiled from them.

use crate::formula::{Graph, Id, Program, Var};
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
    pub is_autonomous: bool,
    jacobian: OnceLock<Option<Jacobian>>,
    deviation: OnceLock<Option<Program>>,
}

impl System {
    /// `None` if a formula has an input that it may not have.
    pub fn new(mut equations: Equations) -> Option<Self> {
        let inputs = equations.inputs();
        let switches = equations.graph.switches(&equations.rates, &inputs);
        let Equations { graph, parameters, rates, delays, time, .. } = &equations;
        let varies_with_time = graph.dependence(&[*time]);
        Some(Self {
            rates: Program::compile(graph, rates, parameters, &inputs)?,
            switches: Program::compile(graph, &switches, parameters, &inputs)?,
            delays: Program::compile(graph, delays, parameters, &[])?,
            is_autonomous: rates.iter().all(|rate| !varies_with_time[rate.index()]),
            jacobian: OnceLock::new(),
            deviation: OnceLock::new(),
            equations,
        })
    }

    pub fn size(&self) -> usize {
        self.equations.states.len()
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
