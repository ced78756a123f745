//! Plots of a solution.

use super::{Scene, quoted};
use crate::audit::figure::{Axis, Coordinate, Figure, Meaning, Point, Scale};
use crate::model::{History, Setting};
use crate::numeric::{Interval, linspace, max_abs};
use crate::paper::question::{self, Along, Observable, Solution};
use crate::simulation::solver::{Options, Problem, Solver};

const MAX_STATES_SHOWN: usize = 6;
const SAMPLES: usize = 4000;
/// A plot ends where the solution has grown by this factor, beyond which the rest would look flat.
const GROWTH_SHOWN: f64 = 1e6;

/// A solution, kept whole.
pub struct Course<'a> {
    pub solver: Solver<'a>,
    pub end: f64,
}

impl<'a> Course<'a> {
    /// It ends early where the solver stops.
    pub fn new(setting: &Setting<'a>, history: History, start: Option<Vec<f64>>, until: f64) -> Option<Self> {
        let (parameters, mut first) = (setting.values(), vec![0.0; setting.system.size()]);
        history.write_at(0.0, &mut first);
        let escape = GROWTH_SHOWN
            * max_abs(parameters.iter().chain(&first).chain(start.iter().flatten()))
                .max(setting.system.rates.largest_constant())
                .max(1.0);
        let options =
            Options { tolerance: 1e-7, max_steps: 400_000 / first.len().max(10), memory: f64::INFINITY, escape };
        let mut solver =
            Solver::new(Problem { system: setting.system, parameters, history, start, base: None }, options).ok()?;
        let end = if solver.advance_to(until).is_ok() { until } else { solver.time() };
        (end > 0.0).then_some(Self { solver, end })
    }

    pub fn states_over(&self, from: f64, to: f64) -> impl Iterator<Item = (f64, Vec<f64>)> {
        linspace(from, to, SAMPLES).map(|time| {
            let mut states = vec![0.0; self.solver.size()];
            self.solver.state_at(time, &mut states);
            (time, states)
        })
    }

    pub fn curve(&self, state: usize, from: f64) -> impl Iterator<Item = Point> {
        linspace(from, self.end, SAMPLES).map(move |time| [time, self.solver.component_at(state, time)])
    }

    /// One look resolves a few thousand instants, and a run can be many orders longer than its action.
    fn without_its_quiet_end(self) -> Self {
        let (before, shorter) = (self.end, Self { end: self.quiet_from(), ..self });
        if shorter.end < 0.01 * before && before > 1e-100 { shorter.without_its_quiet_end() } else { shorter }
    }

    /// The time after which nothing visible happens.
    fn quiet_from(&self) -> f64 {
        let rows: Vec<_> = self.states_over(0.0, self.end).collect();
        let (last, states) = (&rows[SAMPLES].1, 0..self.solver.size());
        let ranges: Vec<f64> =
            states.map(|i| rows.iter().map(|row| (row.1[i] - last[i]).abs()).fold(0.0, f64::max)).collect();
        let moves = |row: &&(f64, Vec<f64>)| (0..last.len()).any(|i| (row.1[i] - last[i]).abs() > 3e-3 * ranges[i]);
        rows.iter().rfind(moves).map_or(self.end, |row| (1.5 * row.0).clamp(self.end / SAMPLES as f64, self.end))
    }
}

/// The two states that move most, against their own size.
pub fn two_widest(points: &[Vec<f64>]) -> Option<[usize; 2]> {
    let swing = |state: usize| {
        let range =
            points.iter().map(|point| Interval::point(point[state])).reduce(Interval::hull).unwrap_or(Interval::ZERO);
        range.width() / range.magnitude().max(1e-6 * max_abs(&points[0])).max(f64::MIN_POSITIVE)
    };
    let mut states: Vec<usize> = (0..points.first()?.len()).collect();
    states.sort_by(|a, b| swing(*b).total_cmp(&swing(*a)));
    Some([*states.first()?.min(states.get(1)?), states[0].max(states[1])])
}

impl Scene<'_> {
    pub(super) fn along(&self, solution: &Solution, along: &Along) -> Option<Vec<Figure>> {
        let evaluator = &self.evaluator;
        let (setting, beginning) = (evaluator.setting(&solution.model).ok()?, evaluator.beginning(solution).ok()?);
        let delay = setting.longest_delay().ok()?;
        evaluator.judge(self.plan.statement.assert, crate::audit::plan::Route::Lead);
        let looked_to = evaluator.run(solution).ok()?.borrow().horizon();
        let until = match along {
            Along::Always(_) => looked_to.max(3.0 * delay),
            Along::Value { .. } | Along::Extreme { .. } => (1.2 * looked_to).max(2.0 * delay),
            _ => looked_to.max(10.0 * delay),
        };
        let course = Course::new(&setting, beginning.history, beginning.start, if until > 0.0 { until } else { 10.0 })?;
        let detail = match along {
            Along::Always(condition) => self.bound(&course, condition),
            Along::Converges(point) | Along::DecayRate(point) => self.approach(&course, point),
            Along::Period { .. } | Along::Limit(..) => portrait(&course, &setting.system.equations.names, delay),
            Along::Value { .. } | Along::Extreme { .. } => None,
        };
        let is_timed = matches!(along, Along::Value { .. } | Along::Extreme { .. });
        let course = if is_timed { course } else { course.without_its_quiet_end() };
        let overview = self.states(&course, &setting.system.equations.names, delay.min(course.end));
        Some(if matches!(along, Along::Always(_)) {
            detail.into_iter().chain([overview]).collect()
        } else {
            [overview].into_iter().chain(detail).collect()
        })
    }

    fn states(&self, course: &Course, names: &[String], past: f64) -> Figure {
        let size =
            |time| max_abs(&(0..names.len()).map(|state| course.solver.component_at(state, time)).collect::<Vec<_>>());
        let scale = if size(course.end) > 1e3 * size(0.0).max(size(0.5 * course.end).min(1.0)) {
            Scale::SignedLog
        } else {
            Scale::Linear
        };
        let history = if past > 0.0 { " Before t = 0 it is the history." } else { "" };
        let figure = Figure::new(
            format!("The solution {}.{history}", self.whereabouts()),
            Axis::linear("`t`"),
            Axis::new("state", scale),
        );
        let shown = names.iter().enumerate().take(MAX_STATES_SHOWN);
        shown.fold(figure, |figure, (state, name)| {
            figure.curve(quoted(name), Meaning::Other, course.curve(state, -past))
        })
    }

    fn approach(&self, course: &Course, point: &question::Point) -> Option<Figure> {
        let centre: Vec<f64> = self.evaluator.inputs(&point.coordinates).ok()?.iter().map(|x| x.mid()).collect();
        let distance = |states: &[f64]| states.iter().zip(&centre).map(|(x, y)| (x - y).abs()).fold(0.0, f64::max);
        let all: Vec<Point> =
            course.states_over(0.0, course.end).map(|(time, states)| [time, distance(&states)]).collect();
        // Closer than this, the solver's error would be drawn.
        let floor = (1e-6 * max_abs(&centre)).max(1e-12 * all[0][1]);
        let seen = &all[..=all.iter().rposition(|point| point[1] > floor)?];
        let caption = "The distance from the equilibrium. Exponential decay is a straight line here.";
        let figure = Figure::new(caption, Axis::linear("`t`"), Axis::new("distance", Scale::Log));
        let figure =
            figure.curve("by simulation", Meaning::Simulation, seen.iter().map(|[time, gap]| [*time, gap.max(floor)]));
        let ([time, gap], rate) =
            (seen[seen.len() / 2], self.evaluator.spectrum(point).map_or(0.0, |spectrum| spectrum.abscissa.mid()));
        let slope = [0.0, 2.0 * time].map(|at| [at, gap * (rate * (at - time)).exp()]);
        let is_decay = rate < 0.0 && seen[seen.len() - 1][1] < gap && slope[0][1] < 1e6 * all[0][1];
        Some(if is_decay { figure.curve("slope of the rightmost root", Meaning::Analysis, slope) } else { figure })
    }

    /// The comparison inside `always` that comes closest to failing.
    fn bound(&self, course: &Course, condition: &Observable) -> Option<Figure> {
        let probe = self.evaluator.probe(condition).ok()?;
        let mut machine = probe.program.machine(&probe.fixed.iter().map(|x| x.mid()).collect::<Vec<f64>>());
        let mut sides_at = |time: f64| {
            let reads = probe.reads.iter().map(|read| course.solver.component_at(read.state, time - read.lag));
            machine
                .inputs()
                .iter_mut()
                .zip(std::iter::once(time).chain(reads))
                .for_each(|(input, value)| *input = value);
            machine.run();
            machine.outputs().skip(Observable::FIRST_SIDE).collect::<Vec<f64>>()
        };
        let rows: Vec<(f64, Vec<f64>)> =
            linspace(0.0, course.end, SAMPLES).map(|time| (time, sides_at(time))).collect();
        let side = |index: usize| rows.iter().map(move |(time, sides)| [*time, sides[index]]);
        let is_constant = |index: usize| side(index).all(|point| point[1] == rows[0].1[index]);
        let room = |pair: &usize| {
            let gaps = side(*pair)
                .zip(side(pair + 1))
                .map(|(a, b)| (b[1] - a[1]) / (a[1].abs() + b[1].abs()).max(f64::MIN_POSITIVE));
            gaps.fold(1.0, f64::min)
        };
        let pair = (0..rows[0].1.len()).step_by(2).min_by(|a, b| room(a).total_cmp(&room(b)))?;
        let is_envelope =
            [pair, pair + 1].iter().all(|index| !is_constant(*index) && side(*index).all(|point| point[1] >= 0.0));
        if !is_envelope && room(&pair) >= 0.0 {
            return None;
        }
        let caption = format!(
            "The two sides of the tightest condition along the solution, {}. The first must stay below the second.",
            self.whereabouts()
        );
        let figure = Figure::new(
            caption,
            Axis::linear("`t`"),
            Axis::new("value", if is_envelope { Scale::Log } else { Scale::Linear }),
        );
        let last = side(pair)
            .filter(|point| !is_envelope || point[1] > 1e-10 * rows[0].1[pair])
            .reduce(|_, later| later)
            .map_or(course.end, |point| point[0]);
        let add = |figure: Figure, index: usize, label: &str| match (is_constant(index), index == pair || !is_envelope)
        {
            (true, _) => figure.line(label, Meaning::Printed, Coordinate::Y, rows[0].1[index]),
            (false, is_solution) => figure.curve(
                label,
                if is_solution { Meaning::Simulation } else { Meaning::Printed },
                side(index).filter(|point| point[0] <= last),
            ),
        };
        Some(add(add(figure, pair, "the lesser side"), pair + 1, "the greater side"))
    }
}

/// The plane in which a solution is drawn: two states, or one against its own past.
pub struct Plane {
    states: [usize; 2],
    lag: f64,
}

impl Plane {
    pub fn for_the_end_of(course: &Course, delay: f64) -> Option<Self> {
        let late: Vec<Vec<f64>> = course.states_over(0.8 * course.end, course.end).map(|row| row.1).collect();
        two_widest(&late)
            .map(|states| Self { states, lag: 0.0 })
            .or((delay > 0.0).then_some(Self { states: [0, 0], lag: delay }))
    }

    pub fn figure(&self, caption: &str, names: &[String]) -> Figure {
        let [x, y] = self.states.map(|state| &names[state]);
        Figure::new(
            caption,
            Axis::linear(quoted(x)),
            Axis::linear(if self.lag > 0.0 { format!("`{y}`, one delay earlier") } else { quoted(y) }),
        )
    }

    pub fn path(&self, course: &Course, from: f64) -> Vec<Point> {
        let at = |time| {
            [
                course.solver.component_at(self.states[0], time),
                course.solver.component_at(self.states[1], time - self.lag),
            ]
        };
        linspace(from, course.end, SAMPLES).map(at).collect()
    }
}

fn portrait(course: &Course, names: &[String], delay: f64) -> Option<Figure> {
    let plane = Plane::for_the_end_of(course, delay)?;
    // The last hundred or so steps hold a few turns of a cycle.
    let knots: Vec<f64> = course.solver.knots(0.5 * course.end, course.end).collect();
    let from = *knots.get(knots.len().saturating_sub(200))?;
    Some(plane.figure("Where the solution ends up, in the phase plane.", names).curve(
        "",
        Meaning::Simulation,
        plane.path(course, from),
    ))
}
