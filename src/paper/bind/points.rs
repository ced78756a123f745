//! Equilibria: printed, solved for, or listed by a quantifier.

use super::context::{Context, States, Values};
use super::{Binder, Site, each};
use crate::formula::syntax::{Expr, Name};
use crate::formula::{Id, Order};
use crate::paper::diagnostic::listed;
use crate::paper::document::{Equilibrium, Formula, Named, Placed};
use crate::paper::question::{Branch, Census, Point, Question, Region};
use crate::paper::statement::Meaning;
use crate::paper::{Mistake, Place};

impl<'a> Binder<'a> {
    pub fn equilibrium(&self, context: Context, name: &str) -> Option<&'a Placed<Equilibrium>> {
        self.overridables(context).find_map(|names| names.equilibria.get(name))
    }

    fn state_index(&mut self, name: &str, place: Place, context: Context) -> Option<usize> {
        let states = self.equations(context);
        states.get_index_of(name).or_else(|| {
            let mistake = Mistake::new(place, format!("`{name}` is not a state of this system"));
            self.lacking(mistake.suggesting(name, states.keys().map(String::as_str)))
        })
    }

    /// An argument that must be the bare name of a state.
    pub fn named_state(&mut self, expr: &Expr, site: &Site) -> Option<usize> {
        match expr.as_name() {
            Some(name) => self.state_index(name, site.place(expr.span), site.context),
            None => self.refuse(site.place(expr.span), "the name of a state is needed here"),
        }
    }

    /// Every key must be a state.
    pub fn check_states(&mut self, entries: &Named<Formula>, context: Context) -> Option<Vec<usize>> {
        each(entries, |(name, entry)| self.state_index(name, entry.place, context))
    }

    pub fn coordinate(&mut self, equilibrium: &Name, state: &Name, site: &Site<'a>) -> Option<Id> {
        let (place, context) = (site.place(equilibrium.span), site.context);
        let index = self.state_index(&state.text, site.place(state.span), context);
        let printed = self.equilibrium(context, &equilibrium.text).filter(|entry| !entry.value.is_guess);
        // A printed coordinate may use the others, and does not depend on them.
        match printed.and_then(|entry| entry.value.coordinates.get(&state.text)) {
            Some(entry) if !self.is_listed_equilibrium(&equilibrium.text) => {
                self.printed_coordinate(&equilibrium.text, &state.text, &entry.value, place, context)
            }
            _ => Some(self.coordinates(&equilibrium.text, place, context)?[index?]),
        }
    }

    fn printed_coordinate(
        &mut self,
        of: &str,
        state: &str,
        formula: &'a Formula,
        place: Place,
        at: Context,
    ) -> Option<Id> {
        let head = format!("{of}.{state}");
        self.note_definition(head.clone(), formula, at);
        self.expand_real(&head, place, formula, at.timeless())
    }

    pub fn coordinates(&mut self, name: &str, place: Place, context: Context) -> Option<Vec<Id>> {
        let states = self.equations(context);
        if self.is_listed_equilibrium(name) {
            let (position, census) = (self.quantified(name, place)?, self.census(place, self.claim_context())?);
            if context.timeless() != self.claim_context() {
                return self.continued_from_census(&census, position, place, context);
            }
            return Some(self.listed(&census, position));
        }
        let Some(entry) = self.equilibrium(context, name) else {
            let known = self.overridables(context).flat_map(|names| names.equilibria.keys().map(String::as_str));
            let mistake = Mistake::new(place, format!("unknown equilibrium `{name}`"))
                .with_help("declare it under `equilibria`")
                .suggesting(name, known);
            return if self.is_supplied_elsewhere(name) { None } else { self.fail(mistake) };
        };
        let Equilibrium { coordinates, is_guess } = &entry.value;
        self.check_states(coordinates, context)?;
        // A claim's own guess is made for the values that the claim fixes.
        let anchor = context.with_values(match self.claim.names.equilibria.contains_key(name) {
            true => Values::Fixed,
            false => Values::File,
        });
        let missing: Vec<&str> = states.keys().map(String::as_str).filter(|s| !coordinates.contains_key(*s)).collect();
        if !missing.is_empty() {
            let message = format!("the equilibrium `{name}` has no value for {}", listed(missing, "and"));
            self.fail::<()>(
                Mistake::new(entry.place, message).with_help("give one for every state, also where it is 0"),
            );
        }
        let values = each(states.keys(), |state| {
            let formula = &coordinates.get(state)?.value;
            self.printed_coordinate(name, state, formula, place, if *is_guess { anchor } else { context })
        })?;
        if *is_guess { self.continued(values, anchor, place, context) } else { Some(values) }
    }

    fn listed(&mut self, census: &Census, position: Id) -> Vec<Id> {
        let states = 0..census.region.states.len();
        states.map(|state| self.ask(Question::Listed { census: census.clone(), position, state }, None)).collect()
    }

    fn continued_from_census(&mut self, census: &Census, position: Id, place: Place, to: Context) -> Option<Vec<Id>> {
        let guess = self.listed(census, position);
        self.continued(guess, self.claim_context(), place, to)
    }

    fn continued(&mut self, guess: Vec<Id>, anchor: Context, place: Place, context: Context) -> Option<Vec<Id>> {
        let template = self.template(place, context)?;
        let (model, anchor) = (self.model(&template, context)?, self.model(&template, anchor)?);
        let key = self.key(model.system, &[&model.parameters, &anchor.parameters, &guess], Vec::new());
        let (states, branch) = (0..guess.len(), Branch { key, model, anchor, guess });
        Some(states.map(|state| self.ask(Question::Solved { branch: branch.clone(), state }, None)).collect())
    }

    /// An argument that must be the name of an equilibrium.
    pub fn point(&mut self, expr: &Expr, site: &Site<'a>) -> Option<Point> {
        let (place, context) = (site.place(expr.span), site.context);
        let Some(name) = expr.as_name() else {
            return self.refuse(place, "the name of an equilibrium is needed here");
        };
        if let Some(argument) = site.local(name) {
            let mistake = Mistake::new(place, "an equilibrium cannot be the argument of a definition");
            return argument.and_then(|_| self.fail(mistake));
        }
        let (coordinates, template) = (self.coordinates(name, place, context), self.template(place, context));
        let (coordinates, template) = (coordinates?, template?);
        let model = self.model(&template, context)?;
        let rates = self.resting(&template.rates, &template, &model, &coordinates)?;
        let zero = self.graph.integer(0);
        let vanish: Vec<Id> = rates.into_iter().map(|rate| self.graph.compare(Order::Equal, rate, zero)).collect();
        let key = self.key(model.system, &[&model.parameters, &coordinates], Vec::new());
        Some(Point { key, model, coordinates, at_rest: self.graph.all(vanish) })
    }

    pub fn held(context: Context) -> Context {
        Context { states: States::Held, ..context.timeless() }
    }

    /// The system's region; everywhere, if it has none.
    pub fn region_of_states(&mut self, place: Place, context: Context) -> Option<Region> {
        let condition = match self.region(context) {
            None => self.graph.boolean(true),
            Some(region) => match self.expand("region", place, Site::new(region, Self::held(context)))? {
                Meaning::Condition(condition) => condition,
                _ => return self.refuse(region.place(), "a region is a condition on the states, such as `0 < x < 1`"),
            },
        };
        Some(Region { states: self.held_states(self.equations(context).len()), condition })
    }

    pub fn census(&mut self, place: Place, context: Context) -> Option<Census> {
        let template = self.template(place, context)?;
        let (model, region) = (self.model(&template, context)?, self.region_of_states(place, context)?);
        let key = self.key(model.system, &[&model.parameters, &[region.condition]], region.states.clone());
        Some(Census { key, model, region })
    }
}
