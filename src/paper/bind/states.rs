//! States and their rates, at whatever time a formula reads them.

use super::Binder;
use super::context::{Context, States};
use crate::formula::{Id, Node, Term, Var};
use crate::paper::question::{Along, Look, Question};
use crate::paper::{Mistake, Place};
use indexmap::IndexMap;

/// A variable that stands for a moving state.
#[derive(Clone, Copy)]
pub struct Reading {
    pub variable: Var,
    pub look: Look,
    /// Where it is first read.
    pub place: Place,
}

#[derive(Default)]
pub struct Clock {
    /// By depth.
    times: Vec<Var>,
    readings: IndexMap<(usize, Look), Reading>,
    /// By state.
    held: Vec<Var>,
}

impl Binder<'_> {
    pub fn time(&mut self, depth: usize) -> Var {
        while self.clock.times.len() <= depth {
            self.clock.times.push(self.graph.variable());
        }
        self.clock.times[depth]
    }

    pub fn held_states(&mut self, count: usize) -> Vec<Var> {
        while self.clock.held.len() < count {
            self.clock.held.push(self.graph.variable());
        }
        self.clock.held[..count].to_vec()
    }

    /// The context of formulas that move with time, one level inside `context`.
    pub fn moving(&mut self, context: Context) -> Context {
        let depth = match context.states {
            States::Moving { depth } => depth + 1,
            _ => 1,
        };
        Context { states: States::Moving { depth }, moment: Some(self.time(depth)), ..context }
    }

    pub fn reading(&mut self, depth: usize, look: Look, place: Place) -> Var {
        let fresh = || Reading { variable: self.graph.variable(), look, place };
        self.clock.readings.entry((depth, look)).or_insert_with(fresh).variable
    }

    pub fn readings_in(&self, depth: usize, roots: &[Id]) -> Vec<Reading> {
        let used = self.graph.reach(roots);
        let all = self.clock.readings.iter().filter(|(key, _)| key.0 == depth).map(|(_, reading)| *reading);
        all.filter(|reading| used.binary_search(&reading.variable).is_ok()).collect()
    }

    pub fn is_solved_constant(&mut self, term: Term, context: Context) -> bool {
        context.states == States::Moving { depth: 0 } && term.im.is_none() && self.graph.has_call(term.re) && {
            let time = self.time(0);
            self.readings_in(0, &[term.re]).is_empty() && !self.graph.reach(&[term.re]).contains(&time)
        }
    }

    pub fn state_name(&self, state: usize, context: Context) -> &str {
        self.equations(context).get_index(state).map_or("", |(name, _)| name)
    }

    /// Whether a state is, here, a variable that the claim or a call around it runs over.
    pub fn is_free_state(&self, name: &str, context: Context) -> bool {
        self.frames.value(context.frame, name).is_some()
            || (context.states == States::Stated && self.is_quantified(name))
    }

    /// A state written with no time.
    pub fn state_now(&mut self, state: usize, place: Place, context: Context) -> Option<Id> {
        let name = self.state_name(state, context).to_owned();
        match (context.states, context.moment) {
            (States::Stated, None) if self.is_quantified(&name) => self.quantified(&name, place),
            (States::Stated, None) => {
                self.lacking(Mistake::new(place, format!("the state `{name}` has no value here")).with_help(format!(
                    "give it a time, `{name}(10)`, or an equilibrium, `E.{name}`; put it inside `always` or the like; \
                     or make it a free variable, `for_all: [{{{name}: [0, 1]}}]`"
                )))
            }
            (_, moment) => {
                let time = moment.unwrap_or_else(|| self.graph.integer(0));
                self.state_at(state, time, place, context)
            }
        }
    }

    pub fn state_at(&mut self, state: usize, time: Id, place: Place, context: Context) -> Option<Id> {
        let name = self.state_name(state, context).to_owned();
        match context.states {
            States::Absent => return self.refuse(place, format!("this formula cannot use the state `{name}`")),
            States::Held => return self.held_states(state + 1).pop(),
            States::Moving { depth } => {
                let (now, used) = (self.time(depth), self.graph.reach(&[time]));
                if !self.readings_in(depth, &[time]).is_empty() {
                    let mistake =
                        Mistake::new(place, "state-dependent delays are not supported: a delay must be constant");
                    return self.fail(mistake.with_help(format!("if this is a product, write `{name}*(...)`")));
                }
                if used.contains(&now) {
                    let lag = self.lag(now, time, place)?;
                    return Some(self.reading(depth, Look { state, lag }, place));
                }
                if depth == 0 {
                    let mistake = Mistake::new(place, format!("the equations read `{name}` at a fixed time"));
                    return self.fail(mistake.with_help(format!(
                        "a delayed state is written `{name}(t - tau)`, and a product `{name}*(...)`"
                    )));
                }
            }
            States::Stated => {}
        }
        let solution = self.solution(place, context)?;
        Some(self.ask(Question::Along(solution, Along::Value { state, time }), None))
    }

    /// How long before `now` the time `then` is.
    fn lag(&mut self, now: Var, then: Id, place: Place) -> Option<Id> {
        let (zero, slope) = (self.graph.integer(0), self.graph.derivative(then, now));
        let is_smooth = self.graph.switches(&[then], &[now]).is_empty();
        if !slope.is_some_and(|slope| self.graph.is_integer(slope, 1) && is_smooth) {
            return self.refuse(place, "time-varying delays are not supported: a delay must be constant");
        }
        let at_zero = self.graph.substitute(&[then], &[(now, zero)])?[0];
        Some(self.negated(at_zero))
    }

    /// `-a`, written so that the lag of `t - a - b` is the lag of `t - (a + b)`.
    fn negated(&mut self, a: Id) -> Id {
        match self.graph.node(a) {
            Node::Binary(crate::numeric::Binary::Sub, first, second) => {
                let first = self.negated(first);
                self.graph.add(first, second)
            }
            _ => self.graph.neg(a),
        }
    }

    /// The right-hand side of a state's equation.
    pub fn rate(&mut self, name: &str, place: Place, context: Context) -> Option<Id> {
        let equations = self.equations(context);
        let Some(equation) = equations.get(name) else {
            let mistake = Mistake::new(place, format!("`{name}` is not a state, so it has no equation"));
            return self.lacking(mistake.suggesting(name, equations.keys().map(String::as_str)));
        };
        if context.states == (States::Moving { depth: 0 }) && context.moment != Some(self.time(0)) {
            return self.refuse(place, "neutral equations, which read a delayed derivative, are not supported");
        }
        self.note_definition(format!("{name}'"), &equation.value, context);
        self.expand_real(&format!("{name}'"), place, &equation.value, context)
    }
}
