//! Many solvers at once, with one in each vector lane. Each keeps its own steps, and its results to the last bit.

use super::past::Span;
use super::stages::Stages;

use super::{Solver, Stop};
use crate::formula::{Lanes, Phase};

const WIDTH: usize = 8;
/// With fewer solvers than this, lanes are slower than one after another.
const FEWEST: usize = 3;

/// Does [`Solver::advance_to`] for each solver. Those of one system share the work of their explicit steps.
pub fn advance_together(solvers: &mut [Solver], time: f64) -> Vec<Result<(), Stop>> {
    let mut waiting: Vec<&mut Solver> = solvers.iter_mut().filter(|solver| solver.is_short_of(time)).collect();
    while let Some(first) = waiting.first() {
        let is_alike: Vec<bool> = waiting.iter().map(|solver| solver.runs_the_same_program_as(first)).collect();
        let mut is_alike = is_alike.into_iter();
        let group: Vec<&mut Solver> = waiting.extract_if(.., |_| is_alike.next() == Some(true)).collect();
        if group.len() >= FEWEST {
            Team::new(group[0]).run(group, time);
        }
    }
    solvers.iter_mut().map(|solver| solver.advance_to(time)).collect()
}

impl Solver<'_> {
    fn runs_the_same_program_as(&self, other: &Self) -> bool {
        std::ptr::eq(self.field.program, other.field.program)
            && self.field.inputs.has_same_zero_delays(&other.field.inputs)
    }
}

struct Team {
    late: Phase,
    stages: Stages<Lanes<WIDTH>, WIDTH>,
    widths: Lanes<WIDTH>,
    tolerances: Lanes<WIDTH>,
}

impl Team {
    fn new(solver: &Solver) -> Self {
        let split = &solver.explicit.split;
        let stages = Stages::new(&split.late, split.early.outputs.len(), Lanes::splat);
        Self { late: split.late.clone(), stages, widths: Lanes::ZERO, tolerances: Lanes::ZERO }
    }

    /// Goes on until too few solvers are left.
    fn run(&mut self, solvers: Vec<&mut Solver>, time: f64) {
        let mut waiting = solvers.into_iter();
        let mut lanes: [Option<&mut Solver>; WIDTH] = Default::default();
        let mut spans = [Span::default(); WIDTH];
        while waiting.len() + lanes.iter().flatten().count() >= FEWEST {
            for (lane, seat) in lanes.iter_mut().enumerate() {
                while let Some(solver) = seat.take().or_else(|| waiting.next().inspect(|new| self.seat(lane, new))) {
                    if let Some(span) = solver.plan_explicit(time) {
                        self.load(lane, solver, span);
                        (*seat, spans[lane]) = (Some(solver), span);
                        break;
                    }
                }
            }
            let errors = self.stages.run(&self.late, self.widths, self.tolerances);
            for (lane, seat) in lanes.iter_mut().enumerate() {
                let Some(solver) = seat else { continue };
                for (polynomial, block) in solver.past.push(spans[lane]).iter_mut().zip(&self.stages.blocks) {
                    *polynomial = block.polynomial(lane);
                }
                solver.conclude(spans[lane], errors.0[lane]);
            }
        }
    }

    fn seat(&mut self, lane: usize, solver: &Solver) {
        self.tolerances.0[lane] = solver.accuracy.tolerance;
        for (register, value) in self.stages.registers.iter_mut().zip(&solver.explicit.split.late.registers) {
            register.0[lane] = *value;
        }
    }

    fn load(&mut self, lane: usize, solver: &mut Solver, span: Span) {
        self.widths.0[lane] = span.width;
        solver.explicit.run_early(&solver.field, &solver.past, span);
        for (handed, values) in self.stages.handed.iter_mut().zip(solver.explicit.early_outputs()) {
            for (stage, value) in handed.iter_mut().zip(&values.0) {
                stage.0[lane] = *value;
            }
        }
        for ((block, x), floor) in self.stages.blocks.iter_mut().zip(&solver.state).zip(&solver.accuracy.floors) {
            (block.coefficients[0].0[lane], block.floor.0[lane]) = (*x, *floor);
        }
    }
}
