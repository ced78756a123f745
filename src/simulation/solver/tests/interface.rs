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
    let mut together: Vec<Solver> = problems.iter().enumerate().map(start).map(Result::unwrap).collect();
    let mut alone = together.clone();
    for time in [3.0, 100.0] {
        let ends: Vec<_> = alone.iter_mut().map(|solver| solver.advance_to(time)).collect();
        assert!(ends.iter().any(Result::is_ok) && ends.iter().any(Result::is_err));
        assert_eq!(advance_together(&mut together, time), ends);
    }
    for (together, alone) in together.iter().zip(&alone) {
        assert_eq!((together.work(), together.time()), (alone.work(), alone.time()));
        assert_eq!(worst(together, 1, |time, x| x - alone.component_at(1, time)), 0.0);
    }
}
