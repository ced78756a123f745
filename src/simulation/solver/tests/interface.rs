//! Resuming, forgetting and running together change no bit of a solution.

use super::*;

#[test]
fn pauses_and_a_short_memory_change_nothing() {
    let system = system(&[], &["x' = 2*x(t - 2)/(1 + x(t - 2)^10) - x"]);
    let chaos = problem(&system, &[], &[0.5]);
    let whole = solve(&chaos, 1e-7, 2000.0);
    let mut paused = Solver::new(&chaos, Options { memory: 5.0, ..options(1e-7) }).unwrap();
    for time in linspace(0.0, 2000.0, 777) {
        paused.advance_to(time).unwrap();
        assert_eq!(paused.time(), time);
        assert!(paused.earliest() <= (time - 7.0).max(-2.0) && paused.past.pieces().len() <= 128);
        for time in [time, paused.earliest()] {
            assert_eq!(paused.component_at(0, time), whole.component_at(0, time));
        }
    }
    assert_eq!(paused.work(), whole.work());
}

#[test]
fn solvers_that_run_together_get_the_bits_of_those_that_run_alone() {
    let strains = system(&["tau"], &TWO_STRAINS);
    let mixed = system(&["k", "tau"], &["x' = k*(y(t - tau) - x)", "y' = if(x > 1, -1, 1)*y^2 + sin(t) - exp(-x)"]);
    let mut problems: Vec<Problem> = linspace(0.0, 60.0, 20).map(|tau| problem(&strains, &[tau], &[0.1; 4])).collect();
    for (rate, delay) in [1.0, 1e4, -1.0, f64::NAN].into_iter().flat_map(|k| [0.0, 1e-3, 0.1, 1.0].map(|tau| (k, tau)))
    {
        problems.insert(problems.len() / 2, problem(&mixed, &[rate, delay], &[0.5, 0.5]));
    }
    let start =
        |(index, problem)| Solver::new(problem, Options { max_steps: 1500, ..options([1e-6, 1e-9][index % 2]) });
    let errands = problems.iter().enumerate().map(start).map(Result::unwrap).map(|solver| Journey {
        alone: solver.clone(),
        solver,
        goals: vec![100.0, 3.0, 3.0, 0.0],
    });
    let mut ends = Vec::new();
    advance_together(errands, |Journey { mut solver, mut alone, goals }| {
        let end = alone.advance_to(100.0);
        assert_eq!((solver.work(), solver.time(), goals.len()), (alone.work(), alone.time(), 0));
        assert_eq!(solver.advance_to(100.0), end);
        assert_eq!(worst(&solver, 1, |time, x| x - alone.component_at(1, time)), 0.0);
        ends.push(end);
    });
    assert!(ends.len() == problems.len() && ends.iter().any(Result::is_ok) && ends.iter().any(Result::is_err));
}

struct Journey<'a> {
    solver: Solver<'a>,
    alone: Solver<'a>,
    /// The latest first.
    goals: Vec<f64>,
}

impl<'a> Errand<'a> for Journey<'a> {
    fn solver(&mut self) -> &mut Solver<'a> {
        &mut self.solver
    }

    fn next_goal(&mut self) -> Option<f64> {
        self.goals.pop()
    }
}
