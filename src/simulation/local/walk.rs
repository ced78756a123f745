//! A walk along a swept parameter from its low end, in cells halved until what happens in each is plain.

use super::scales::Scales;
use crate::model::{Answer, Rest, Sweep, Undecided};
use crate::numeric::{Interval, linspace};

const FIRST_CELLS: usize = 6;
const MOST_HALVINGS: usize = 14;
const MOST_STATIONS: usize = 600;
/// Where the ends and the middle of a cell have no equilibrium, it is halved this often in search of one.
const BLIND_HALVINGS: usize = 2;

/// What a walk measures at each station.
pub trait Reading: Clone {
    fn take(rest: &Rest) -> Answer<Self>;
    /// Whether the readings at the ends and the middle of a cell leave room for nothing unseen between them.
    fn is_plain(readings: [&Self; 3], halvings: usize) -> bool;
    /// The highest frequency among the modes that could reach the axis.
    fn frequency(&self) -> f64;
    /// Too near the axis for a sure sign.
    fn is_neutral(&self) -> bool;
}

/// Whether a smooth quantity, known at the ends and the middle of a cell, surely has no zero there or just one.
pub fn is_tame([low, middle, high]: [f64; 3]) -> bool {
    let bend = (middle - 0.5 * (low + high)).abs();
    match (low > 0.0, middle > 0.0, high > 0.0) {
        (true, true, true) | (false, false, false) => bend <= low.abs().min(middle.abs()).min(high.abs()),
        _ => bend < 0.2 * (high - low).abs(),
    }
}

/// The same for a pair's lean. In a small cell a pair well off the axis cannot reach it, even if it comes and goes
/// from sight.
pub fn is_tame_lean(leans: [f64; 3], halvings: usize) -> bool {
    let far = 0.25 * 0.6f64.powi(halvings as i32);
    leans.iter().all(|lean| *lean <= -far) || is_tame(leans)
}

#[derive(Clone)]
pub struct Station<R> {
    pub at: f64,
    pub reading: R,
    delays: Vec<f64>,
    speed: f64,
}

#[derive(Clone)]
enum Place<R> {
    NoEquilibrium,
    Unreadable(Undecided),
    Read(Station<R>),
}

/// The end of a cell that is still to be walked.
struct Goal<R> {
    at: f64,
    place: Place<R>,
    halvings: usize,
    is_settled: bool,
}

pub struct Walk<'s, 'a, R> {
    sweep: &'s Sweep<'a>,
    /// Everything up to here has been handed out.
    pub at: f64,
    place: Place<R>,
    /// The nearest last.
    goals: Vec<Goal<R>>,
    first_cells: std::vec::IntoIter<f64>,
    stations: usize,
    /// Why there was no equilibrium, as long as none has been met.
    absent: Option<Undecided>,
}

impl<'s, 'a, R: Reading> Walk<'s, 'a, R> {
    pub fn new(sweep: &'s Sweep<'a>) -> Self {
        let Interval { lo, hi } = sweep.range;
        let first_cells = linspace(lo, hi, FIRST_CELLS).skip(1).collect::<Vec<_>>().into_iter();
        let absent = Some(Undecided::because("there is no equilibrium in the range"));
        let mut walk =
            Self { sweep, at: lo, place: Place::NoEquilibrium, goals: Vec::new(), first_cells, stations: 0, absent };
        walk.place = walk.visit(lo);
        walk
    }

    /// The next two neighbouring stations, or `None` at the high end. A stretch with no equilibrium is passed over.
    pub fn next_cell(&mut self) -> Answer<Option<[Station<R>; 2]>> {
        loop {
            let Some(goal) = self.goals.pop().or_else(|| self.next_first_goal()) else {
                return self.absent.clone().map_or(Ok(None), Err);
            };
            if self.stations > MOST_STATIONS {
                return Err(Undecided::because("the sweep used up its budget of simulations"));
            }
            if !goal.is_settled && goal.halvings < MOST_HALVINGS {
                self.halve(goal);
                continue;
            }
            match (&self.place, &goal.place) {
                (Place::Unreadable(cause), _) | (Place::Read(_), Place::Unreadable(cause)) => return Err(cause.clone()),
                _ => self.at = goal.at,
            }
            if let (Place::Read(low), Place::Read(high)) = (std::mem::replace(&mut self.place, goal.place), &self.place)
            {
                return Ok(Some([low, high.clone()]));
            }
        }
    }

    fn next_first_goal(&mut self) -> Option<Goal<R>> {
        let at = self.first_cells.next()?;
        let (at, place) = self.visit_near(at, -1e-3 * (at - self.at) * f64::from(u8::from(at < self.sweep.range.hi)));
        Some(Goal { at, place, halvings: 0, is_settled: false })
    }

    fn halve(&mut self, goal: Goal<R>) {
        if matches!(self.place, Place::Unreadable(_)) {
            return self.goals.push(Goal { is_settled: true, ..goal });
        }
        let (at, middle) = self.visit_near(0.5 * (self.at + goal.at), 0.02 * (goal.at - self.at));
        let is_settled = match (&self.place, &middle, &goal.place) {
            (Place::Read(low), Place::Read(middle), Place::Read(high)) => {
                (is_short(low, middle) && is_short(middle, high) || goal.halvings > 8)
                    && R::is_plain([&low.reading, &middle.reading, &high.reading], goal.halvings)
            }
            (Place::NoEquilibrium, Place::NoEquilibrium, Place::NoEquilibrium) => goal.halvings >= BLIND_HALVINGS,
            // Closing in on the place where sight is lost would gain little.
            (Place::Read(_), _, Place::Unreadable(_)) => goal.halvings >= 10,
            _ => false,
        };
        let halvings = goal.halvings + 1;
        self.goals.push(Goal { halvings, is_settled, ..goal });
        self.goals.push(Goal { at, place: middle, halvings, is_settled });
    }

    /// Steps aside from a value that happens to be on the axis.
    fn visit_near(&mut self, at: f64, aside: f64) -> (f64, Place<R>) {
        match self.visit(at) {
            Place::Read(station) if station.reading.is_neutral() && aside != 0.0 => {
                (at + aside, self.visit(at + aside))
            }
            place => (at, place),
        }
    }

    fn visit(&mut self, at: f64) -> Place<R> {
        let Ok(rest) = (self.sweep.rest_at)(Interval::point(at)) else { return Place::NoEquilibrium };
        (self.stations, self.absent) = (self.stations + 1, None);
        let station = || {
            let delays = rest.setting.delays()?.iter().map(|delay| delay.mid()).collect();
            Ok(Station { at, reading: R::take(&rest)?, delays, speed: Scales::at(&rest)?.speed })
        };
        station().map_or_else(Place::Unreadable, Place::Read)
    }
}

/// Whether the system changes little from one station to the next: in its speed, and in the phase that a delay
/// gives to a mode, since a pair can cross and return within one turn of that phase.
fn is_short<R: Reading>(low: &Station<R>, high: &Station<R>) -> bool {
    let lengthening = low.delays.iter().zip(&high.delays).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    let turn = lengthening * low.reading.frequency().max(high.reading.frequency());
    turn <= 1.5 && (0.5..=2.0).contains(&(low.speed / high.speed))
}
