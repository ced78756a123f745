//! Functions that run over a variable: `diff`, `integral` and `solve`.

use super::context::{Context, States};
use super::functions::Arguments;
use super::{Binder, Local, Site, each};
use crate::formula::{Id, Node, Order, Term, Var};
use crate::paper::Mistake;
use crate::paper::question::{Question, Running};
use crate::paper::statement::Meaning;

impl<'a> Binder<'a> {
    /// The second argument as a variable, and the site in which that name, wherever it is used, means it.
    fn run_over(&mut self, call: &Arguments<'a>) -> Option<(Var, Site<'a>)> {
        let (site, expr) = (&call.site, &call.positional[1]);
        let Some(name) = expr.as_name() else {
            return self.refuse(site.place(expr.span), "the name of a variable is needed here");
        };
        // An argument of a definition is that definition's own affair; no formula can spell its frame's name.
        let key = if site.local(name).is_some() { format!("({name})") } else { name.to_owned() };
        let variable = self.running_variable(site.context, &key);
        let mut inner = site.within(self.frames.overriding(site.context, &key, variable));
        inner.locals.push(Local { name, meaning: Some(Meaning::Number(variable.into())) });
        Some((variable, inner))
    }

    fn running(&mut self, call: &Arguments<'a>, variable: Var) -> Option<Running> {
        let (low, high) = (self.argument(call, 2), self.argument(call, 3));
        Some(Running { variable, low: low?, high: high? })
    }

    fn by_parts(&mut self, term: Term, mut map: impl FnMut(&mut Self, Id) -> Option<Id>) -> Option<Meaning> {
        let re = map(self, term.re)?;
        let im = each(term.im, |im| map(self, im))?.pop();
        Some(Meaning::Number(Term { re, im }))
    }

    pub fn integral(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let states = self.equations(call.site.context);
        if call.site.context.states == (States::Moving { depth: 0 })
            && call.positional[0].mentions(&|name| states.contains_key(name))
        {
            return self.refuse(call.place, "distributed delays are not supported: a delay must be a single constant");
        }
        let (variable, inner) = self.run_over(call)?;
        let (of, over) = (self.term(&call.positional[0], &inner), self.running(call, variable));
        let over = over?;
        self.by_parts(of?, |binder, of| Some(binder.ask(Question::Integral { of, over }, None)))
    }

    pub fn solve(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let (variable, inner) = self.run_over(call)?;
        let (equation, over) = (self.condition(&call.positional[0], &inner), self.running(call, variable));
        let Node::Compare(Order::Equal, a, b) = self.graph.node(equation?) else {
            let place = call.site.place(call.positional[0].span);
            return self.refuse(place, "`solve` needs one equation between real numbers, written with `==`");
        };
        let of = self.graph.sub(a, b);
        Some(self.answer(Question::Root { of, over: over? }, None))
    }

    pub fn diff(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let is_time = call.positional[1].as_name() == Some("t") && call.site.local("t").is_none();
        match call.site.context.states {
            States::Moving { depth } if is_time => return self.rate_along_solution(call, depth),
            States::Stated if is_time && !self.is_quantified("t") => return self.rate_at_free_states(call),
            _ => {}
        }
        let (variable, inner) = self.run_over(call)?;
        let (of, at) = (self.term(&call.positional[0], &inner), self.argument(call, 1));
        let at = at?;
        self.by_parts(of?, |binder, of| {
            let exact = binder.graph.derivative(of, variable);
            let exact = exact.and_then(|slope| binder.graph.substitute(&[slope], &[(variable, at)]));
            Some(exact.map_or_else(|| binder.ask(Question::Slope { of, variable, at }, None), |slope| slope[0]))
        })
    }

    fn rate_along_solution(&mut self, call: &Arguments<'a>, depth: usize) -> Option<Meaning> {
        let (of, context) = (self.argument(call, 0)?, call.site.context);
        let (time, one) = (self.time(depth), self.graph.integer(1));
        let mut rates = each(self.readings_in(depth, &[of]), |reading| {
            let (name, then) =
                (self.state_name(reading.look.state, context).to_owned(), self.graph.sub(time, reading.look.lag));
            Some((reading.variable, self.rate(&name, call.place, Context { moment: Some(then), ..context })?))
        })?;
        rates.push((time, one));
        self.rate_of(of, &rates, call)
    }

    /// The rate of change of a function of the states, such as a Lyapunov function, where these are free variables.
    fn rate_at_free_states(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let (of, context) = (self.argument(call, 0)?, call.site.context);
        let free: Vec<_> = self.equations(context).keys().filter(|name| self.is_free_state(name, context)).collect();
        if free.is_empty() {
            return self.lacking(Mistake::new(call.place, "a derivative by `t` needs a solution or free states here"));
        }
        let rates = each(free, |name| {
            Some((self.name_as_number(name, call.place, context)?, self.rate(name, call.place, context)?))
        })?;
        self.rate_of(of, &rates, call)
    }

    fn rate_of(&mut self, of: Id, rates: &[(Id, Id)], call: &Arguments) -> Option<Meaning> {
        match self.graph.derivative_along(of, rates) {
            Some(rate) => Some(Meaning::Number(rate.into())),
            None => self.refuse(call.place, "this has no derivative by `t` that can be written as a formula"),
        }
    }
}
