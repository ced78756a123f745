//! Times the solver and the root finder on a job from `benches/run.sh`, and prints the result as JSON.

use claimcheck::internal::{Effort, Errand, History, Interval, Options, Problem, Query, Rest, Setting, Solver, System};
use claimcheck::internal::{advance_together, bind_value, read, spectrum};
use cpu_time::ProcessTime;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Instant;

#[derive(Deserialize)]
struct Job {
    file: PathBuf,
    /// Any formula that uses the file's system.
    formula: String,
    work: Work,
    cases: Vec<Case>,
    repeats: usize,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Work {
    Solve { end: f64, tolerance: f64, lanes: bool },
    Roots,
}

#[derive(Deserialize)]
struct Case {
    parameters: HashMap<String, f64>,
    /// The constant history, or the equilibrium.
    point: Vec<f64>,
}

/// Seconds for all the cases, and each one's answer.
#[derive(Serialize)]
struct Timed {
    cpu: f64,
    wall: f64,
    values: Vec<Vec<f64>>,
}

fn fastest(repeats: usize, work: impl Fn() -> Vec<Vec<f64>>) -> Timed {
    let timed = |_| {
        let (cpu, wall) = (ProcessTime::now(), Instant::now());
        let values = work();
        Timed { cpu: cpu.elapsed().as_secs_f64(), wall: wall.elapsed().as_secs_f64(), values }
    };
    (0..repeats).map(timed).min_by(|a, b| a.cpu.total_cmp(&b.cpu)).expect("no repeats")
}

struct Journey<'a> {
    position: usize,
    solver: Solver<'a>,
    end: Option<f64>,
}

impl<'a> Errand<'a> for Journey<'a> {
    fn solver(&mut self) -> &mut Solver<'a> {
        &mut self.solver
    }

    fn next_goal(&mut self) -> Option<f64> {
        self.end.take()
    }
}

fn end_states(problems: &[Problem], end: f64, tolerance: f64, lanes: bool) -> Vec<Vec<f64>> {
    let options = Options { tolerance, max_steps: 1_000_000, memory: 0.0, escape: f64::INFINITY };
    let begin =
        |(position, problem)| Journey { position, solver: Solver::new(problem, options).unwrap(), end: Some(end) };
    let (journeys, mut values) = (problems.iter().enumerate().map(begin), vec![Vec::new(); problems.len()]);
    let finish = |Journey { position, mut solver, .. }| {
        solver.advance_to(end).unwrap();
        values[position] = (0..solver.size()).map(|state| solver.component_at(state, end)).collect();
    };
    if lanes {
        advance_together(journeys, finish)
    } else {
        journeys.for_each(finish)
    }
    values
}

fn rightmost_root((setting, point): &(Setting, Vec<Interval>)) -> Vec<f64> {
    let found = spectrum(&Rest::new(setting.clone(), point.clone()).unwrap(), Effort::Usual).unwrap();
    vec![found.abscissa.mid(), found.frequency.unwrap().mid()]
}

fn run(job: &Job, system: &System, names: &[String]) -> Timed {
    let parameters = |case: &Case| names.iter().map(|name| case.parameters[name]).collect::<Vec<f64>>();
    match job.work {
        Work::Solve { end, tolerance, lanes } => {
            let problem = |case: &Case| Problem {
                system,
                parameters: parameters(case),
                history: History::Constant(case.point.clone()),
                start: None,
                base: None,
            };
            let problems: Vec<_> = job.cases.iter().map(problem).collect();
            fastest(job.repeats, || end_states(&problems, end, tolerance, lanes))
        }
        Work::Roots => {
            let enclosed = |case: &Case| {
                let setting =
                    Setting { system, parameters: parameters(case).into_iter().map(Interval::point).collect() };
                let point = setting.solve_near(&case.point).unwrap();
                (setting, point)
            };
            let points: Vec<_> = job.cases.iter().map(enclosed).collect();
            fastest(job.repeats, || points.iter().map(rightmost_root).collect())
        }
    }
}

fn main() {
    if !std::env::args().any(|argument| argument == "--job-on-stdin") {
        return eprintln!("Run benches/run.sh, which times this beside other programs.");
    }
    let job: Job = serde_json::from_reader(std::io::stdin().lock()).unwrap();
    let document = read(&job.file).unwrap_or_else(|rejected| panic!("{rejected}"));
    let query = Query::new(&document, &job.formula, &[], None).unwrap_or_else(|rejected| panic!("{rejected}"));
    let (statement, _) =
        bind_value(&document, &query.claim).unwrap_or_else(|mistakes| panic!("{}", query.rejected(mistakes)));
    let timed = run(&job, &statement.tables.systems[0], &statement.tables.parameter_names[0]);
    println!("{}", serde_json::to_string(&timed).unwrap());
}
