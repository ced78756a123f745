//! Plots of a sweep through a Hopf point.

use super::solution::{Course, Plane};
use super::{Scene, quoted};
use crate::analysis::spectrum;
use crate::audit::figure::{Axis, Coordinate, Figure, Meaning};
use crate::audit::plan::Route;
use crate::formula::{Id, Node, Order};
use crate::model::{Crossing, Effort, History, Rest};
use crate::numeric::decimal::{round_to_digits, show};
use crate::numeric::{Interval, linspace, max_abs};
use crate::paper::question::{Feature, Onset, Question, Track};
use crate::simulation::growth;
use std::f64::consts::TAU;

/// How far from the crossing, as a share of its value, the two solutions are drawn.
const BESIDE: f64 = 0.06;
const NUDGE: f64 = 0.03;
const PERIODS_SHOWN: f64 = 25.0;
const PERIODS_TO_SETTLE: f64 = 250.0;

impl Scene<'_> {
    pub(super) fn onset(&self, track: &Track) -> Vec<Figure> {
        let onsets = self.calls().into_iter().filter_map(|(id, question)| match question {
            Question::Onset(own, onset) if own == track => Some((id, *onset)),
            _ => None,
        });
        let onsets: Vec<(Id, Onset)> = onsets.collect();
        let count = |(_, onset): &(Id, Onset)| match onset {
            Onset::Nth { count, .. } => self.evaluator.ordinal(*count).unwrap_or(1),
            _ => 1,
        };
        let wanted = onsets.iter().map(count).max().unwrap_or(1);
        let crossing = self
            .evaluator
            .crossings(track, wanted, Route::Analysis)
            .ok()
            .and_then(|all| all.found.get(wanted - 1).copied());
        let has = |wanted: Feature| {
            onsets.iter().find(|(_, onset)| matches!(onset, Onset::Nth { feature, .. } if *feature == wanted))
        };
        let is_local = onsets.iter().all(|(_, onset)| *onset != Onset::Switches);
        let claimed = has(Feature::Place).and_then(|(call, _)| self.claimed_span(*call));
        let mut figures = Vec::from_iter(self.growth_rates(track, crossing.filter(|_| is_local), claimed));
        let is_one_case = self.plan.statement.layers.is_empty() || self.decision.outcome.witness_layers > 0;
        match crossing.filter(|_| wanted == 1) {
            Some(crossing) if has(Feature::Lyapunov).is_some() => figures.extend(self.bifurcation(track, &crossing)),
            Some(crossing) if is_one_case && claimed.is_some() => {
                figures.extend(self.each_side(track, &crossing).into_iter().flatten())
            }
            _ => {}
        }
        figures
    }

    /// Where the assertion puts the value of `call`.
    fn claimed_span(&self, call: Id) -> Option<Interval> {
        let (graph, value) =
            (&self.plan.statement.graph, |id| self.evaluator.number(id, Route::Lead).ok().map(Interval::mid));
        let bounds =
            graph.conjuncts(self.plan.statement.assert).into_iter().filter_map(|part| match graph.node(part) {
                Node::Compare(Order::Equal, a, b) if a == call || b == call => {
                    value(if a == call { b } else { a }).map(Interval::point)
                }
                Node::Compare(_, a, b) if a == call => Some(Interval::new(f64::NEG_INFINITY, value(b)?)),
                Node::Compare(_, a, b) if b == call => Some(Interval::new(value(a)?, f64::INFINITY)),
                _ => None,
            });
        bounds.reduce(|a, b| a.intersect(b).unwrap_or(a))
    }

    fn swept_axis(&self, track: &Track) -> Axis {
        Axis::linear(quoted(&track.name))
    }

    fn rest_at(&self, track: &Track, value: f64) -> Option<Rest<'_>> {
        self.evaluator.rest_on(track, Interval::point(value)).ok()
    }

    fn growth_rates(&self, track: &Track, crossing: Option<Crossing>, claimed: Option<Interval>) -> Option<Figure> {
        let range = self.evaluator.range_of(track).ok()?;
        let ends = claimed.into_iter().flat_map(|span| [span.lo, span.hi]).filter(|end| end.is_finite());
        let focus = crossing.map(|crossing| ends.fold(crossing.at, |focus, end| focus.hull(Interval::point(end))));
        let near = focus.and_then(|focus| {
            focus.widen(focus.width().max(0.4 * (focus.lo - range.lo)).max(1e-3 * range.width())).intersect(range)
        });
        let span = near.unwrap_or(range);
        let analysed = |at| {
            self.rest_at(track, at)
                .and_then(|rest| spectrum(&rest, Effort::Usual).ok())
                .map_or(f64::NAN, |found| found.abscissa.mid())
        };
        let simulated = |at| Some([at, growth(&self.rest_at(track, at)?, Effort::Usual).ok()?.rate.mid()]);
        let caption = format!(
            "The growth rate of a small disturbance as {} varies, {}. The equilibrium is unstable above zero.",
            quoted(&track.name),
            self.whereabouts()
        );
        let mut figure = Figure::new(caption, self.swept_axis(track), Axis::linear("growth rate"))
            .line("", Meaning::Reference, Coordinate::Y, 0.0)
            .curve("by analysis", Meaning::Analysis, linspace(span.lo, span.hi, 80).map(|at| [at, analysed(at)]))
            .dots("by simulation", Meaning::Simulation, linspace(span.lo, span.hi, 7).filter_map(simulated));
        if let Some(claimed) = claimed {
            figure = figure.band("claimed", Meaning::Printed, Coordinate::X, [claimed.lo, claimed.hi]);
        }
        Some(figure)
    }

    /// A step along the parameter that is small against the crossing's place.
    fn stride(&self, track: &Track, crossing: &Crossing) -> Option<f64> {
        let (place, range) = (crossing.at.magnitude(), self.evaluator.range_of(track).ok()?);
        Some(BESIDE * if place > 1e-3 * range.width() { place } else { 0.1 * range.width() })
    }

    fn disturbed(&self, track: &Track, value: f64, until: f64) -> Option<Course<'_>> {
        let rest = self.rest_at(track, value)?;
        let centre = rest.centre();
        let history = centre.iter().map(|x| if max_abs(&centre) == 0.0 { NUDGE } else { x * (1.0 - NUDGE) }).collect();
        Course::new(&rest.setting, History::Constant(history), None, until)
    }

    fn each_side(&self, track: &Track, crossing: &Crossing) -> Option<Vec<Figure>> {
        let (stride, period) = (self.stride(track, crossing)?, TAU / crossing.frequency.mid());
        let values = [-stride, stride].map(|step| round_to_digits(crossing.at.mid() + step, 3));
        let [before, after] = values.map(|value| self.disturbed(track, value, PERIODS_SHOWN * period));
        let (courses, rest) = ([before?, after?], self.rest_at(track, values[1])?);
        let (names, delay) = (&rest.setting.system.equations.names, rest.setting.longest_delay().ok()?);
        let (state, plane) = (liveliest_state(&courses[1]), Plane::for_the_end_of(&courses[1], delay));
        let labels = values.map(|value| quoted(&format!("{} == {}", track.name, show(value))));
        let over_time = Figure::new(
            "A small disturbance on each side of the Hopf point.",
            Axis::linear("`t`"),
            Axis::linear(quoted(&names[state])),
        );
        let over_time = [1, 0]
            .into_iter()
            .fold(over_time, |figure, i| figure.curve(&labels[i], Meaning::Other, courses[i].curve(state, 0.0)));
        let growing = usize::from(crossing.speed.mid() > 0.0);
        let portrait = plane.map(|plane| {
            let figure = plane.figure(
                "The same two solutions in the phase plane. Of the growing one, only the last turns are drawn.",
                names,
            );
            [1, 0].into_iter().fold(figure, |figure, i| {
                figure.curve(
                    &labels[i],
                    Meaning::Other,
                    plane.path(&courses[i], if i == growing { 0.85 * courses[i].end } else { 0.0 }),
                )
            })
        });
        Some([over_time].into_iter().chain(portrait).collect())
    }

    fn bifurcation(&self, track: &Track, crossing: &Crossing) -> Option<Figure> {
        let (stride, until) = (self.stride(track, crossing)?, PERIODS_TO_SETTLE * TAU / crossing.frequency.mid());
        let values: Vec<f64> = (-4..=7)
            .map(|step| crossing.at.mid() + (f64::from(step) - 0.5) * 0.5 * stride * crossing.speed.mid().signum())
            .collect();
        let courses = values.iter().filter_map(|value| {
            Some((*value, self.disturbed(track, *value, until).filter(|course| course.end == until)?))
        });
        let courses: Vec<(f64, Course)> = courses.collect();
        let state = liveliest_state(&courses.last()?.1);
        let extremes = courses.iter().flat_map(|(value, course)| {
            let range = late_range(course, state);
            [[*value, range.lo], [*value, range.hi]]
        });
        let branch = values
            .iter()
            .map(|value| [*value, self.rest_at(track, *value).map_or(f64::NAN, |rest| rest.centre()[state])]);
        let name = &self.plan.statement.tables.systems[track.point.model.system].equations.names[state];
        let caption = format!(
            "The least and greatest value {PERIODS_TO_SETTLE} periods after a small disturbance. A supercritical cycle grows from nothing at the Hopf point."
        );
        let figure = Figure::new(caption, self.swept_axis(track), Axis::linear(quoted(name))).line(
            "Hopf point",
            Meaning::Reference,
            Coordinate::X,
            crossing.at.mid(),
        );
        Some(figure.curve("equilibrium", Meaning::Analysis, branch).dots(
            "extremes, by simulation",
            Meaning::Simulation,
            extremes,
        ))
    }
}

fn late_range(course: &Course, state: usize) -> Interval {
    course
        .curve(state, 0.9 * course.end)
        .map(|point| Interval::point(point[1]))
        .reduce(Interval::hull)
        .unwrap_or(Interval::ZERO)
}

fn liveliest_state(course: &Course) -> usize {
    let swings = (0..course.solver.size()).map(|state| (state, late_range(course, state).width()));
    swings.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |widest| widest.0)
}
