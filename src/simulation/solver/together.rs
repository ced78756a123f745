//! Many solvers at once, with one in each vector lane. Each keeps its own steps, and its results to the last bit.

use super::Solver;
use super::past::{Polynomial, Span};
use super::stages::Stages;
use super::vector::{transpose, with_widest};
use crate::formula::{Lanes, Phase, Program};

const WIDTH: usize = 8;
/// With fewer solvers than this, lanes are slower than one after another.
const FEWEST: usize = 3;

/// A solver, with whatever decides how far it is to go.
pub trait Errand<'a> {
    fn solver(&mut self) -> &mut Solver<'a>;

    /// The next time to advance to, asked when the solver has reached the last or has stopped. `None` ends the errand.
    fn next_goal(&mut self) -> Option<f64>;
}

/// Does [`Solver::advance_to`] for each goal of each errand. Those of one system share their explicit steps.
/// Errands are begun only as lanes come free and are handed to `done` as they end, so that few are in memory.
pub fn advance_together<'a, E: Errand<'a>>(errands: impl IntoIterator<Item = E>, mut done: impl FnMut(E)) {
    let (mut errands, mut teams, mut arrived) = (errands.into_iter().fuse(), Vec::<Team<E>>::new(), Vec::new());
    loop {
        let Some(mut errand) = arrived.pop().or_else(|| errands.next()) else {
            let Some(team) = teams.iter_mut().find(|team| team.size() > 0) else { return };
            team.run(&mut arrived);
            continue;
        };
        let Some(goal) = errand.next_goal() else {
            done(errand);
            continue;
        };
        let index = teams.iter().position(|team| team.engine.suits(errand.solver())).unwrap_or(teams.len());
        if index == teams.len() {
            teams.push(Team { engine: Engine::new(errand.solver()), seats: Default::default() });
        }
        teams[index].admit(Seat { errand, goal });
        if teams[index].size() == WIDTH {
            teams[index].run(&mut arrived);
        }
    }
}

struct Seat<E> {
    errand: E,
    goal: f64,
}

struct Team<'a, E> {
    engine: Engine<'a>,
    seats: [Option<Seat<E>>; WIDTH],
}

impl<'a, E: Errand<'a>> Team<'a, E> {
    fn size(&self) -> usize {
        self.seats.iter().flatten().count()
    }

    /// The team must not be full.
    fn admit(&mut self, mut seat: Seat<E>) {
        let lane = self.seats.iter().take_while(|place| place.is_some()).count();
        self.engine.set_up(lane, seat.errand.solver());
        self.seats[lane] = Some(seat);
    }

    /// Frees at least one seat.
    fn run(&mut self, arrived: &mut Vec<E>) {
        let is_worth_lanes = self.size() >= FEWEST;
        if is_worth_lanes {
            self.engine.run_until_one_arrives(
                self.seats
                    .each_mut()
                    .map(|place| place.as_mut().map(|seat| Runner { goal: seat.goal, solver: seat.errand.solver() })),
            );
        }
        let leaves = |seat: &mut Seat<E>| !(is_worth_lanes && seat.errand.solver().is_short_of(seat.goal));
        for mut seat in self.seats.iter_mut().filter_map(|place| place.take_if(leaves)) {
            seat.errand.solver().go_to(seat.goal);
            arrived.push(seat.errand);
        }
    }
}

struct Runner<'s, 'a> {
    solver: &'s mut Solver<'a>,
    goal: f64,
}

/// The explicit steps of one system, in lanes.
struct Engine<'a> {
    program: &'a Program,
    /// A delay of zero changes the program's split.
    zero_delays: Vec<bool>,
    late: Phase,
    stages: Stages<Lanes<WIDTH>, WIDTH>,
    tolerances: Lanes<WIDTH>,
}

impl<'a> Engine<'a> {
    fn new(solver: &Solver<'a>) -> Self {
        let split = &solver.explicit.split;
        Self {
            program: solver.field.program,
            zero_delays: solver.field.zero_delays().collect(),
            late: split.late.clone(),
            stages: Stages::new(&split.late, split.early.outputs.len(), Lanes::splat),
            tolerances: Lanes::ZERO,
        }
    }

    fn suits(&self, solver: &Solver) -> bool {
        std::ptr::eq(self.program, solver.field.program)
            && solver.field.zero_delays().eq(self.zero_delays.iter().copied())
    }

    fn set_up(&mut self, lane: usize, solver: &Solver) {
        self.tolerances.0[lane] = solver.accuracy.tolerance;
        for (register, value) in self.stages.registers.iter_mut().zip(&solver.explicit.split.late.registers) {
            register.0[lane] = *value;
        }
    }

    fn run_until_one_arrives(&mut self, mut runners: [Option<Runner>; WIDTH]) {
        while runners.iter().flatten().all(|runner| runner.solver.is_short_of(runner.goal)) {
            let mut spans = [None; WIDTH];
            for (span, place) in spans.iter_mut().zip(&mut runners) {
                *span = place.as_mut().and_then(|runner| runner.solver.plan_explicit(runner.goal));
            }
            let errors = with_widest(
                #[inline(always)]
                || self.attempt(&mut runners, &spans),
            );
            for ((place, span), error) in runners.iter_mut().zip(spans).zip(errors.0) {
                if let (Some(runner), Some(span)) = (place, span) {
                    runner.solver.conclude(span, error);
                }
            }
        }
    }

    /// Adds each span's step to its solver's past, and gives the errors.
    #[inline(always)]
    fn attempt(&mut self, runners: &mut [Option<Runner>; WIDTH], spans: &[Option<Span>; WIDTH]) -> Lanes<WIDTH> {
        let mut widths = Lanes::ZERO;
        for (lane, (place, span)) in runners.iter_mut().zip(spans).enumerate() {
            let (Some(Runner { solver, .. }), Some(span)) = (place, span) else { continue };
            widths.0[lane] = span.width;
            for ((block, x), floor) in self.stages.blocks.iter_mut().zip(&solver.state).zip(&solver.accuracy.floors) {
                (block.coefficients[0].0[lane], block.floor.0[lane]) = (*x, *floor);
            }
            solver.explicit.run_early(&solver.field, &solver.past, *span);
        }
        for (output, handed) in self.stages.handed.iter_mut().enumerate() {
            let mut halves = [[&[0.0; WIDTH]; WIDTH]; 2];
            for (lane, place) in runners.iter().enumerate() {
                let Some(runner) = place else { continue };
                let (values, _) = runner.solver.explicit.early_output(output).0.as_chunks();
                (halves[0][lane], halves[1][lane]) = (&values[0], &values[1]);
            }
            for (half, stages) in halves.iter().zip(handed.as_chunks_mut().0) {
                transpose(half, stages);
            }
        }
        let errors = self.stages.run(&self.late, widths, self.tolerances);
        let mut pieces: [&mut [Polynomial]; WIDTH] = Default::default();
        for ((piece, place), span) in pieces.iter_mut().zip(runners).zip(spans) {
            if let (Some(runner), Some(span)) = (place, span) {
                *piece = runner.solver.past.push(*span);
            }
        }
        let mut polynomials = [Lanes::ZERO; WIDTH];
        for (state, block) in self.stages.blocks.iter().enumerate() {
            transpose(&std::array::from_fn(|term| &block.coefficients[term].0), &mut polynomials);
            for lane in 0..WIDTH {
                if let Some(polynomial) = pieces[lane].get_mut(state) {
                    *polynomial = Polynomial(polynomials[lane].0);
                }
            }
        }
        errors
    }
}
