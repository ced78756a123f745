//! Functions of an equilibrium.

use super::functions::Arguments;
use super::system::Template;
use super::{Binder, Site, each};
use crate::formula::syntax::{Expr, Kind};
use crate::formula::{Id, Order, Term};
use crate::numeric::{Binary, Unary};
use crate::paper::Mistake;
use crate::paper::question::{Feature, Local, Onset, Part, Point, Question, Running, Track};
use crate::paper::statement::Meaning;

/// The characteristic function of a larger system is only evaluated, never written out.
const MAX_EXPANDED_STATES: usize = 16;

impl<'a> Binder<'a> {
    pub fn local(&mut self, call: &Arguments<'a>, question: Option<Local>) -> Option<Meaning> {
        let point = self.point(&call.positional[0], &call.site)?;
        Some(self.answer(Question::Local(point, question?), None))
    }

    /// `None` after a mistake, and `Some(None)` if there is no `tol`.
    pub fn tolerance(&mut self, call: &Arguments<'a>) -> Option<Option<Id>> {
        match call.options.first() {
            Some(option) => self.real(&option.value, &call.site).map(Some),
            None => Some(None),
        }
    }

    pub fn is_equilibrium(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let (point, tolerance) = (self.point(&call.positional[0], &call.site), self.tolerance(call));
        let (point, tolerance, template) = (point?, tolerance?, self.template(call.place, call.site.context)?);
        let rates = self.resting(&template.rates, &template, &point.model, &point.coordinates)?;
        let closed_form = tolerance.map_or(point.at_rest, |tolerance| {
            let sizes: Vec<Id> = rates.iter().map(|rate| self.graph.unary(Unary::Abs, *rate)).collect();
            let small: Vec<Id> = sizes.iter().map(|size| self.graph.compare(Order::AtMost, *size, tolerance)).collect();
            self.graph.all(small)
        });
        Some(self.answer(Question::IsEquilibrium { point, tolerance, rates }, Some(closed_form)))
    }

    pub fn count_equilibria(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let condition = match call.positional.first() {
            Some(condition) => self.condition(condition, &call.site.within(Self::held(call.site.context))),
            None => Some(self.graph.boolean(true)),
        };
        let census = self.census(call.place, call.site.context)?;
        Some(self.answer(Question::Count { census, condition: condition? }, None))
    }

    pub fn jacobian(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let (site, by) = (&call.site, &call.positional[2]);
        let (point, row) = (self.point(&call.positional[0], site), self.named_state(&call.positional[1], site));
        let template = self.template(call.place, site.context)?;
        let variables = self.jacobian_column(by, &template, site)?;
        let (point, rate) = (point?, template.rates[row?]);
        let parts = each(variables, |variable| self.graph.derivative(rate, variable))?;
        let entry = self.graph.sum(parts);
        let entry = self.resting(&[entry], &template, &point.model, &point.coordinates)?[0];
        Some(self.answer(Question::Local(point, Local::Jacobian), Some(entry)))
    }

    /// The variables of the template that `by` stands for: the state at the delay as written, or else at each delay
    /// that the claim makes equal to it.
    fn jacobian_column(&mut self, by: &'a Expr, template: &Template, site: &Site<'a>) -> Option<Vec<Id>> {
        let place = site.place(by.span);
        if !matches!(by.kind, Kind::Call(_)) {
            return Some(vec![template.states[self.named_state(by, site)?]]);
        }
        let inner = Site::new(site.formula, self.template_context(site.context));
        let variable = self.real(by, &inner)?;
        let Some(wanted) = self.readings_in(0, &[variable]).into_iter().find(|r| r.variable == variable) else {
            return self.refuse(place, "a state is needed here, plain or delayed: `y` or `y(t - tau)`");
        };
        if template.states.contains(&variable) || template.lags.iter().any(|lag| lag.look.lag == wanted.look.lag) {
            return Some(vec![variable]);
        }
        let delay = self.in_context(wanted.look.lag, site.context)?;
        let delays = each(&template.lags, |lag| self.in_context(lag.look.lag, site.context))?;
        if !delays.contains(&delay) && !self.graph.is_integer(delay, 0) {
            let mistake = Mistake::new(place, "no equation of the system has this delay");
            return self.fail(mistake.with_help("write the delay as the model does"));
        }
        let same =
            template.lags.iter().zip(delays).filter(|(lag, d)| *d == delay && lag.look.state == wanted.look.state);
        Some(same.map(|(lag, _)| lag.variable).collect())
    }

    pub fn characteristic(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let (point, s) = (self.point(&call.positional[0], &call.site), self.term(&call.positional[1], &call.site));
        let (point, s, template) = (point?, s?, self.template(call.place, call.site.context)?);
        let expanded = (template.states.len() <= MAX_EXPANDED_STATES).then(|| self.determinant(&template, &point, s));
        let (expanded, at) = (expanded.flatten(), [s.re, self.graph.imaginary_part(s)]);
        let closed_im = expanded.map(|value| self.graph.imaginary_part(value));
        let mut part = |part, closed_form| {
            self.ask(Question::Local(point.clone(), Local::Characteristic { at, part }), closed_form)
        };
        let re = part(Part::Real, expanded.map(|value| value.re));
        Some(Meaning::Number(Term { re, im: s.im.map(|_| part(Part::Imaginary, closed_im)) }))
    }

    fn determinant(&mut self, template: &Template, point: &Point, s: Term) -> Option<Term> {
        let (size, zero, one) = (template.states.len(), self.graph.integer(0), self.graph.integer(1));
        let mut columns: Vec<_> = template.states.iter().enumerate().map(|(j, x)| (j, *x, Term::from(one))).collect();
        for (reading, delay) in template.lags.iter().zip(self.delays(template, &point.model)?) {
            let minus_delay = self.graph.neg(delay);
            let exponent = self.graph.term_binary(Binary::Mul, s, minus_delay.into())?;
            columns.push((reading.look.state, reading.variable, self.graph.term_unary(Unary::Exp, exponent)?));
        }
        let mut rows = vec![vec![Term::from(zero); size]; size];
        for (i, rate) in template.rates.iter().enumerate() {
            rows[i][i] = s;
            let slopes = each(&columns, |column| self.graph.derivative(*rate, column.1))?;
            let slopes = self.resting(&slopes, template, &point.model, &point.coordinates)?;
            for ((j, _, factor), slope) in columns.iter().zip(slopes).filter(|(_, slope)| *slope != zero) {
                let term = self.graph.term_binary(Binary::Mul, slope.into(), *factor)?;
                rows[i][*j] = self.graph.term_binary(Binary::Sub, rows[i][*j], term)?;
            }
        }
        self.graph.determinant(&rows)
    }

    pub fn crossing(&mut self, call: &Arguments<'a>, feature: Feature) -> Option<Meaning> {
        let count = match call.positional.get(2) {
            Some(count) => self.real(count, &call.outside).and_then(|id| match self.fixed_value(id) {
                Some(k) if k < 1.0 || k.fract() != 0.0 => {
                    self.refuse(call.site.place(count.span), "crossings are counted 1, 2, 3 and so on")
                }
                _ => Some(id),
            }),
            None => Some(self.graph.integer(1)),
        };
        self.onset(call, count.map(|count| Onset::Nth { count, feature }))
    }

    pub fn onset(&mut self, call: &Arguments<'a>, question: Option<Onset>) -> Option<Meaning> {
        let (outside, swept) = (call.outside.context, &call.positional[1]);
        let place = call.site.place(swept.span);
        let Some(name) = swept.as_name() else {
            return self.refuse(place, "the name of the parameter to sweep is needed here");
        };
        let parameter = self.declared_parameter(outside, name).map(|entry| &entry.value);
        let Some(range) = self.listed_range(name).or(parameter.and_then(|parameter| parameter.range.as_ref())) else {
            return match parameter {
                Some(_) => self.lacking(
                    Mistake::new(place, format!("`{name}` has no range to sweep"))
                        .with_help(format!("give it one: `{name}: {{value: ..., range: [low, high]}}`")),
                ),
                None => self.not_a_parameter(name, place, outside),
            };
        };
        // Overrides are read with the parameter already running, so that `sigma = tau` stays tied to it.
        let variable = self.running_variable(outside, name);
        let running = call.outside.within(self.frames.overriding(outside, name, variable));
        let inner = self.overridden(&call.overrides, &running)?;
        let (ends, point) = (self.span(name, range, outside), self.point(&call.positional[0], &inner));
        let (ends, point) = (ends?, point?);
        if let Some(own) = call.overrides.iter().find(|named| named.name.text == name) {
            return self.refuse(call.site.place(own.name.span), format!("`{name}` is swept here, so it cannot be set"));
        }
        let over = Running { variable, low: ends.low, high: ends.high };
        let key = self.key(point.model.system, &[&[point.key, over.low, over.high, variable]], vec![variable]);
        Some(self.answer(Question::Onset(Track { key, point, name: name.to_owned(), over }, question?), None))
    }
}
