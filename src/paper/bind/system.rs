//! Compiles a system once, with placeholders for its parameters, and gives it values.

use super::context::{Context, States, Values};
use super::{Binder, each};
use crate::formula::{Graph, Id, Var};
use crate::model::{Equations, Lag, System};
use crate::numeric::decimal::show_digits;
use crate::paper::limits::MAX_DELAYS;
use crate::paper::question::{Look, Model};
use crate::paper::{Mistake, Place};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A system's formulas in the statement's own graph.
pub struct Template {
    pub system: usize,
    pub inputs: Vec<Input>,
    pub states: Vec<Var>,
    pub lags: Vec<super::states::Reading>,
    pub rates: Vec<Id>,
}

/// A name that a system takes from outside.
#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub variable: Var,
    pub place: Place,
}

#[derive(Default)]
pub struct Templates {
    placeholders: IndexMap<String, Input>,
    by_variant: FxHashMap<Option<usize>, Option<Rc<Template>>>,
    open: Vec<Option<usize>>,
}

impl Binder<'_> {
    pub fn placeholder(&mut self, name: &str, place: Place) -> Var {
        let fresh = || Input { name: name.to_owned(), variable: self.graph.variable(), place };
        self.templates.placeholders.entry(name.to_owned()).or_insert_with(fresh).variable
    }

    pub fn template_context(&mut self, context: Context) -> Context {
        let states = States::Moving { depth: 0 };
        Context { states, moment: Some(self.time(0)), ..context.with_values(Values::Placeholders) }
    }

    pub fn template(&mut self, place: Place, context: Context) -> Option<Rc<Template>> {
        if let Some(known) = self.templates.by_variant.get(&context.variant) {
            return known.clone();
        }
        let equations = self.equations(context);
        if equations.is_empty() {
            return self.lacking(Mistake::new(place, "this needs a `model`, and the file has none"));
        }
        if self.templates.open.contains(&context.variant) {
            return self.refuse(place, "circular definition: the equations use a function of their own system");
        }
        self.templates.open.push(context.variant);
        let (inner, lag) = (self.template_context(context), self.graph.integer(0));
        let states: Vec<Var> = (0..equations.len()).map(|state| self.reading(0, Look { state, lag }, place)).collect();
        let rates = each(equations, |(name, equation)| {
            let rate = self.rate(name, equation.place, inner)?;
            if self.graph.has_call(rate) {
                let mistake = Mistake::new(equation.value.place(), "this equation has a part that must be solved for");
                return self.fail(mistake.with_help("if that part is constant, make it a definition of its own"));
            }
            Some(rate)
        });
        let names = equations.keys().cloned().collect();
        let template = rates.and_then(|rates| self.compile_system(names, states, rates, &[], place)).map(Rc::new);
        self.templates.open.pop();
        self.templates.by_variant.insert(context.variant, template.clone());
        template
    }

    /// The system's parameters are the placeholders that `rates` use, and then `further`.
    pub fn compile_system(
        &mut self,
        names: Vec<String>,
        states: Vec<Var>,
        rates: Vec<Id>,
        further: &[Var],
        place: Place,
    ) -> Option<Template> {
        let readings = self.readings_in(0, &[&rates[..], &states].concat());
        let (present, lags): (Vec<_>, Vec<_>) = readings.into_iter().partition(|r| states.contains(&r.variable));
        let delays: IndexSet<Id> = lags.iter().map(|reading| reading.look.lag).collect();
        if delays.len() > MAX_DELAYS {
            let place = lags.last().map_or(place, |last| last.place);
            return self.refuse(place, format!("the system passes the limit of {MAX_DELAYS} different delays"));
        }
        let formulas: Vec<Id> = rates.iter().chain(&delays).copied().collect();
        let inputs = self.inputs_in(&formulas);

        let (mut graph, mut copies) = (Graph::default(), Vec::new());
        let mut copy = |original: Var| {
            copies.push((original, graph.variable()));
            copies[copies.len() - 1].1
        };
        let parameters =
            inputs.iter().map(|input| input.variable).chain(further.iter().copied()).map(&mut copy).collect();
        let (time, own_states) = (copy(self.time(0)), states.iter().copied().map(&mut copy).collect());
        let own_lags = each(&lags, |reading| {
            let now = present.iter().find(|now| now.look.state == reading.look.state)?;
            let state = states.iter().position(|state| *state == now.variable)?;
            Some(Lag { state, delay: delays.get_index_of(&reading.look.lag)?, variable: copy(reading.variable) })
        })?;
        let mut own_rates = graph.import(&self.graph, &formulas, &copies);
        let delays = own_rates.split_off(rates.len());
        let equations =
            Equations { graph, names, parameters, time, states: own_states, lags: own_lags, delays, rates: own_rates };
        let Some(system) = System::new(equations) else {
            return self.refuse(place, "a delay or an equation of this system has a part that must be solved for");
        };
        self.tables.systems.push(system);
        self.tables.parameter_names.push(inputs.iter().map(|input| input.name.clone()).collect());
        Some(Template { system: self.tables.systems.len() - 1, inputs, states, lags, rates })
    }

    /// The template with its inputs as they are in `context`.
    pub fn model(&mut self, template: &Template, context: Context) -> Option<Model> {
        let context = context.timeless();
        let parameters = each(&template.inputs, |input| self.name_as_number(&input.name, input.place, context))?;
        let model = Model { system: template.system, parameters };
        let delays = self.delays(template, &model)?;
        each(template.lags.iter().zip(delays), |(reading, delay)| match self.fixed_value(delay) {
            Some(delay) if delay < 0.0 => {
                let (id, ahead) = (&self.claim.id.value, show_digits(-delay, 6));
                let is_own = context.values == Values::File || (self.claim.at.is_empty() && context.frame.is_none());
                let help = match is_own {
                    true => format!("it is {ahead} ahead: write a delayed state as `x(t - tau)`, with tau at least 0"),
                    false => format!("it is {ahead} ahead with the values that the claim `{id}` sets"),
                };
                self.fail(Mistake::new(reading.place, "negative delay: this reads the future").with_help(help))
            }
            _ => Some(()),
        })?;
        Some(model)
    }

    /// A formula of placeholders, with their values in `context`.
    pub fn in_context(&mut self, formula: Id, context: Context) -> Option<Id> {
        let values = each(self.inputs_in(&[formula]), |input| {
            Some((input.variable, self.name_as_number(&input.name, input.place, context.timeless())?))
        })?;
        self.graph.substitute(&[formula], &values)?.pop()
    }

    fn inputs_in(&self, formulas: &[Id]) -> Vec<Input> {
        let used = self.graph.reach(formulas);
        self.templates
            .placeholders
            .values()
            .filter(|input| used.binary_search(&input.variable).is_ok())
            .cloned()
            .collect()
    }

    fn values_of(template: &Template, model: &Model) -> Vec<(Var, Id)> {
        template.inputs.iter().map(|input| input.variable).zip(model.parameters.iter().copied()).collect()
    }

    /// The delay of each of the template's lags.
    pub fn delays(&mut self, template: &Template, model: &Model) -> Option<Vec<Id>> {
        let lags: Vec<Id> = template.lags.iter().map(|reading| reading.look.lag).collect();
        self.graph.substitute(&lags, &Self::values_of(template, model))
    }

    /// Formulas of a template, for a solution that has always been at `coordinates`. Time is left as it is.
    pub fn resting(
        &mut self,
        formulas: &[Id],
        template: &Template,
        model: &Model,
        coordinates: &[Id],
    ) -> Option<Vec<Id>> {
        let readings = self.readings_in(0, formulas);
        let mut values = Self::values_of(template, model);
        values.extend(readings.iter().map(|reading| (reading.variable, coordinates[reading.look.state])));
        self.graph.substitute(formulas, &values)
    }
}
