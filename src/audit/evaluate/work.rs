//! The costly objects of a case, each made once and shared by the questions about it.

use super::{Evaluator, Gap, Known, Level, Ties};
use crate::analysis::{self, Equilibria, Spectrum};
use crate::audit::plan::Route;
use crate::formula::{Extent, Id};
use crate::model::{Answer, Crossings, Effort, History, Rest, Setting, Undecided};
use crate::numeric::Interval;
use crate::paper::question::{Branch, Census, Model, Past, Point, Region, Solution};
use crate::simulation::{self, Growth, Run};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// How far out equilibria are looked for where the region has no bound.
const FAR: f64 = 1e9;

/// What is filed under one key.
#[derive(Default)]
pub struct Work<'a> {
    rest: OnceCell<Known<Rest<'a>>>,
    spectrum: OnceCell<Known<Rc<Spectrum>>>,
    growth: OnceCell<Known<Rc<Growth>>>,
    solved: OnceCell<Known<Vec<Interval>>>,
    census: OnceCell<Known<Rc<Equilibria>>>,
    run: OnceCell<Known<Rc<RefCell<Run<'a>>>>>,
    /// By route.
    pub crossings: [RefCell<Option<Swept>>; 2],
}

pub struct Swept {
    pub wanted: usize,
    pub crossings: Rc<Crossings>,
}

/// The last place on a branch that was reached, from which a sweep takes its next step.
pub struct Foothold {
    /// The anchor's parameters and guess.
    origin: Vec<f64>,
    parameters: Vec<f64>,
    point: Vec<f64>,
}

/// How a solution begins.
pub struct Beginning {
    pub history: History,
    pub start: Option<Vec<f64>>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn work(&self, key: Id) -> Rc<Work<'a>> {
        self.work.borrow_mut().entry(key).or_default().clone()
    }

    pub fn setting(&self, model: &Model) -> Known<Setting<'a>> {
        Ok(Setting {
            system: &self.statement().tables.systems[model.system],
            parameters: self.inputs(&model.parameters)?,
        })
    }

    pub fn rest(&self, point: &Point) -> Known<Rest<'a>> {
        self.work(point.key).rest.get_or_init(|| self.find_rest(point)).clone()
    }

    pub(super) fn find_rest(&self, point: &Point) -> Known<Rest<'a>> {
        let rest = Rest::new(self.setting(&point.model)?, self.inputs(&point.coordinates)?)?;
        let looks_closely = self.effort == Effort::Tight && !self.is_running.get();
        if looks_closely && self.judge_with(Ties::Settled, point.at_rest, Route::Lead).level == Level::False {
            return Err(Gap::undecided("the point is not an equilibrium"));
        }
        Ok(rest)
    }

    pub fn spectrum(&self, point: &Point) -> Known<Rc<Spectrum>> {
        let find = || Ok(Rc::new(analysis::spectrum(&self.rest(point)?, self.effort)?));
        self.work(point.key).spectrum.get_or_init(find).clone()
    }

    pub fn growth(&self, point: &Point) -> Known<Rc<Growth>> {
        let find = || Ok(Rc::new(simulation::growth(&self.rest(point)?, self.second_effort)?));
        self.work(point.key).growth.get_or_init(find).clone()
    }

    pub(super) fn solved(&self, branch: &Branch) -> Known<Vec<Interval>> {
        self.work(branch.key).solved.get_or_init(|| self.follow(branch)).clone()
    }

    fn follow(&self, branch: &Branch) -> Known<Vec<Interval>> {
        let (setting, anchor) = (self.setting(&branch.model)?, self.setting(&branch.anchor)?);
        let (guess, parameters) = (self.centres(&branch.guess)?, setting.values());
        let origin = [anchor.values(), guess.clone()].concat();
        let centre = |point: &[Interval]| point.iter().map(|x| x.mid()).collect::<Vec<f64>>();
        let from_anchor =
            || -> Answer<_> { setting.continue_from(&anchor.values(), &centre(&anchor.solve_near(&guess)?)) };
        let from_foothold = match self.footholds.borrow().get(&branch.key) {
            Some(last) if last.origin == origin => setting.continue_from(&last.parameters, &last.point).ok(),
            _ => None,
        };
        let point = from_foothold.map_or_else(from_anchor, Ok)?;
        self.footholds.borrow_mut().insert(branch.key, Foothold { origin, parameters, point: centre(&point) });
        Ok(point)
    }

    /// A box within `bounds` that holds all of the region there; `None` if it is empty.
    pub fn box_around(&self, extent: &Extent, bounds: Vec<Interval>) -> Option<Vec<Interval>> {
        extent.contract(self.graph(), &|id| self.number(id, Route::Lead).ok(), bounds)
    }

    /// Whether a condition on the region's states is true of a point that was solved for.
    pub(super) fn is_true_at(&self, region: &Region, condition: Id, point: &[Interval]) -> Option<bool> {
        let judgement =
            self.supposing(&region.states, point, || self.judge_with(Ties::Settled, condition, Route::Lead));
        let is_decided = judgement.level.is_true() || judgement.level.is_false() || judgement.is_undefined();
        is_decided.then_some(judgement.level.is_true())
    }

    pub fn census(&self, census: &Census) -> Known<Rc<Equilibria>> {
        self.work(census.key).census.get_or_init(|| self.take_census(census).map(Rc::new)).clone()
    }

    /// The equilibria in a closed box around the region.
    pub fn equilibria_around(&self, census: &Census) -> Known<Equilibria> {
        let (setting, region) = (self.setting(&census.model)?, &census.region);
        let extent = Extent::new(self.graph(), region.condition, &region.states);
        let Some(bounds) = self.box_around(&extent, vec![Interval::ENTIRE; region.states.len()]) else {
            return Ok(Equilibria { points: Vec::new(), incomplete: None });
        };
        let scale = crate::numeric::max_abs(&setting.values()).max(setting.system.rates.largest_constant()).max(1.0);
        let finite = |end: f64| if end.is_finite() { end } else { end.signum() * FAR * scale };
        let bounds: Vec<Interval> =
            bounds.iter().map(|bound| Interval::new(finite(bound.lo), finite(bound.hi))).collect();
        Ok(analysis::equilibria(&setting, &bounds, self.effort))
    }

    fn take_census(&self, census: &Census) -> Known<Equilibria> {
        let (Equilibria { mut points, mut incomplete }, region) = (self.equilibria_around(census)?, &census.region);
        points.retain(|point| {
            self.is_true_at(region, region.condition, point).unwrap_or_else(|| {
                incomplete = Some(Undecided::because("an equilibrium is too near the edge of the region to place"));
                false
            })
        });
        Ok(Equilibria { points, incomplete })
    }

    pub fn beginning(&self, solution: &Solution) -> Known<Beginning> {
        let programs = &self.statement().tables.programs;
        Ok(match &solution.past {
            Past::Quantified => {
                Beginning { history: self.history.clone().ok_or(Gap::undecided("no history is chosen"))?, start: None }
            }
            Past::Written { values, switches, start } => Beginning {
                history: History::Formula {
                    values: programs[values.program].clone(),
                    switches: programs[*switches].clone(),
                    fixed: self.centres(&values.fixed)?,
                },
                start: start.as_ref().map(|start| self.centres(start)).transpose()?,
            },
        })
    }

    pub fn run(&self, solution: &Solution) -> Known<Rc<RefCell<Run<'a>>>> {
        self.work(solution.key).run.get_or_init(|| Ok(Rc::new(RefCell::new(self.begin(solution)?)))).clone()
    }

    /// A run that the questions do not know of, until it is adopted.
    pub fn begin(&self, solution: &Solution) -> Known<Run<'a>> {
        let Beginning { history, start } = self.beginning(solution)?;
        Ok(Run::new(&self.setting(&solution.model)?, history, start, self.effort)?)
    }

    pub fn adopt(&self, key: Id, run: Run<'a>) {
        self.work(key).run.get_or_init(|| Ok(Rc::new(RefCell::new(run))));
    }
}
