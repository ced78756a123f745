//! Calls: the table of functions, and the checking of their arguments.

use super::context::{Context, States};
use super::{Binder, Site, each};
use crate::formula::syntax::{Call, Expr, Kind, NamedArgument};
use crate::formula::{Id, Term};
use crate::numeric::{Binary, Unary};
use crate::paper::document::{Definition, Formula};
use crate::paper::question::{Along, End, Feature, Local, Onset, Question};
use crate::paper::statement::Meaning;
use crate::paper::{Mistake, Place};
use rustc_hash::FxHashSet;
use std::cell::RefCell;
use std::ops::RangeInclusive;

/// A call whose arguments are of the right number.
pub struct Arguments<'a> {
    pub positional: &'a [Expr],
    /// The named arguments that are the function's own.
    pub options: Vec<&'a NamedArgument>,
    /// The named arguments that set parameters.
    pub overrides: Vec<&'a NamedArgument>,
    /// With the overrides in force.
    pub site: Site<'a>,
    pub outside: Site<'a>,
    pub place: Place,
}

struct Function {
    /// Every form in which it can be called, set apart by `; `.
    usage: &'static str,
    arity: RangeInclusive<usize>,
    summary: &'static str,
    bind: for<'a> fn(&mut Binder<'a>, &Arguments<'a>) -> Option<Meaning>,
}

impl Function {
    fn name(&self) -> &'static str {
        self.usage.split('(').next().unwrap_or_default()
    }
}

const fn function(
    usage: &'static str,
    arity: RangeInclusive<usize>,
    summary: &'static str,
    bind: for<'a> fn(&mut Binder<'a>, &Arguments<'a>) -> Option<Meaning>,
) -> Function {
    Function { usage, arity, summary, bind }
}

#[rustfmt::skip]
const FUNCTIONS: &[Function] = &[
    function("diff(f, v)", 2..=2, "The derivative of `f` by `v`; ties to `v` follow. By `t`, the rate of change along the solution, or at free states.", |b, c| b.diff(c)),
    function("integral(f, v, a, b)", 4..=4, "The integral of `f` as `v` runs from `a` to `b`.", |b, c| b.integral(c)),
    function("solve(lhs == rhs, v, low, high)", 4..=4, "The least `v` in the span that solves the equation.", |b, c| b.solve(c)),
    function("rhs(x); rhs(x, variant = V)", 1..=1, "The right-hand side of `x`, like `x'`, in the claim's system or in another.", |b, c| b.rhs(c)),
    function("is_equilibrium(E); is_equilibrium(E, tol = 1e-6)", 1..=1, "The right-hand side vanishes at `E`, or is at most `tol` in size.", |b, c| b.is_equilibrium(c)),
    function("count_equilibria(cond)", 0..=1, "How many equilibria in the region meet a condition on the states.", |b, c| b.count_equilibria(c)),
    function("jacobian(E, x, y); jacobian(E, x, y(t - tau))", 3..=3, "The derivative of `x'` by the present or the delayed `y`, at `E`.", |b, c| b.jacobian(c)),
    function("char(E, s)", 2..=2, "The characteristic function det(sI - sum of A_k exp(-s tau_k)) at `E`; `s` may be complex.", |b, c| b.characteristic(c)),
    function("stable(E)", 1..=1, "Every root has a negative real part. Undecided if the rightmost lies on the axis.", |b, c| b.local(c, Some(Local::Stable))),
    function("unstable(E)", 1..=1, "Some root has a positive real part. Undecided if the rightmost lies on the axis.", |b, c| b.local(c, Some(Local::Unstable))),
    function("abscissa(E)", 1..=1, "The real part of the rightmost root.", |b, c| b.local(c, Some(Local::Abscissa))),
    function("frequency(E)", 1..=1, "The imaginary part of the rightmost root, at least 0.", |b, c| b.local(c, Some(Local::Frequency))),
    function("unstable_roots(E)", 1..=1, "How many roots have a positive real part, with multiplicity.", |b, c| b.local(c, Some(Local::UnstableRoots))),
    function("zero_hopf(E); zero_hopf(E, tol = 1e-6)", 1..=1, "`E` has a zero root and a purely imaginary pair, exactly or within `tol`.", |b, c| { let tolerance = b.tolerance(c); b.local(c, tolerance.map(|tolerance| Local::ZeroHopf { tolerance })) }),
    function("cycle_near(E, radius)", 2..=2, "A periodic orbit, stable or not, lies within `radius` of `E`. Finding none is undecided.", |b, c| { let radius = b.argument(c, 1); b.local(c, radius.map(|radius| Local::CycleNear { radius })) }),
    function("next_generation(E, x = new infections, ...)", 1..=1, "The spectral radius of the next-generation matrix at `E`. Name each infected state, with the part of its equation that is new infection.", |b, c| b.next_generation(c)),
    function("is_m_matrix([[a, b], [c, d]]); is_m_matrix(E)", 1..=1, "The matrix is a non-singular M-matrix. For `E`, the matrix is -(A + B) of the inequality below.", |b, c| b.is_m_matrix(c)),
    function("halanay_rate(A, B, tau); halanay_rate(E)", 1..=3, "The best rate of decay that Halanay's inequality gives for x' <= A x + B (the most of x over the last `tau`). For `E`, A and B bound its linearisation.", |b, c| b.halanay(c, false)),
    function("halanay_vector(A, B, tau, i); halanay_vector(E, x)", 2..=4, "An entry of the positive vector that goes with that rate; the largest entry is 1.", |b, c| b.halanay(c, true)),
    function("hopf(E, p); hopf(E, p, k)", 2..=3, "The first, or k-th, value in the range of parameter `p` at which a complex pair crosses the imaginary axis. `E` and every coefficient follow `p`.", |b, c| b.crossing(c, Feature::Place)),
    function("has_hopf(E, p)", 2..=2, "There is such a crossing in the range.", |b, c| b.onset(c, Some(Onset::Exists))),
    function("hopf_frequency(E, p); hopf_frequency(E, p, k)", 2..=3, "The frequency of the pair as it crosses.", |b, c| b.crossing(c, Feature::Frequency)),
    function("crossing_speed(E, p); crossing_speed(E, p, k)", 2..=3, "The derivative of the pair's real part by `p` there.", |b, c| b.crossing(c, Feature::Speed)),
    function("crossing_direction(E, p); crossing_direction(E, p, k)", 2..=3, "1 if the pair crosses to the right as `p` grows, and -1 if to the left.", |b, c| b.crossing(c, Feature::Direction)),
    function("first_lyapunov(E, p); first_lyapunov(E, p, k)", 2..=3, "Re(c1)/omega there, for an eigenvector of length 1. Negative is supercritical.", |b, c| b.crossing(c, Feature::Lyapunov)),
    function("stability_switches(E, p)", 2..=2, "How often `E` gains or loses stability over the range of `p`.", |b, c| b.onset(c, Some(Onset::Switches))),
    function("converges(E)", 1..=1, "The solution tends to `E`.", |b, c| b.approach(c, Along::Converges)),
    function("decay_rate(E)", 1..=1, "The exponential rate at which it does so.", |b, c| b.approach(c, Along::DecayRate)),
    function("always(cond)", 1..=1, "The condition holds along the solution for all t >= 0.", |b, c| b.always(c)),
    function("limsup(f)", 1..=1, "The greatest value that `f` keeps coming close to.", |b, c| b.limit(c, End::Greatest)),
    function("liminf(f)", 1..=1, "The least value that `f` keeps coming close to.", |b, c| b.limit(c, End::Least)),
    function("amplitude(f)", 1..=1, "Half the distance between those two.", |b, c| b.amplitude(c)),
    function("period(x)", 1..=1, "The period of the cycle that the solution settles on.", |b, c| b.period(c)),
    function("max_over(f, t0, t1)", 3..=3, "The greatest value over a span of time, which may lie in the history.", |b, c| b.extreme(c, End::Greatest)),
    function("min_over(f, t0, t1)", 3..=3, "The least value over such a span.", |b, c| b.extreme(c, End::Least)),
];

const ELEMENTARY: &str = "exp log sqrt abs min max sin cos tan asin acos atan atan2 sinh cosh tanh if complex re im";

/// The functions beyond the elementary ones, as a table in Markdown.
pub fn function_reference() -> String {
    let rows = FUNCTIONS.iter().map(|f| format!("| `{}` | {} |\n", f.usage.replace("; ", "`, `"), f.summary));
    format!("| function | value |\n|---|---|\n{}", rows.collect::<String>())
}

impl<'a> Binder<'a> {
    pub fn argument(&mut self, call: &Arguments<'a>, position: usize) -> Option<Id> {
        self.real(&call.positional[position], &call.site)
    }

    pub fn answer(&mut self, question: Question, closed_form: Option<Id>) -> Meaning {
        let (is_condition, is_count) = (question.is_condition(), question.is_count());
        match self.ask(question, closed_form) {
            id if is_condition => Meaning::Condition(id),
            id if is_count => Meaning::Count(id),
            id => Meaning::Number(id.into()),
        }
    }

    pub fn call(&mut self, expr: &'a Expr, call: &'a Call, site: &Site<'a>) -> Option<Meaning> {
        let (name, context, place) = (&*call.function.text, site.context, site.place(expr.span));
        let definition = self.definition(context, name).filter(|_| site.local(name).is_none());
        let function = FUNCTIONS.iter().find(|function| function.name() == name);
        // A number that shares a function's name, such as a parameter `period`, cannot be called: the function is meant.
        let is_built_in = function.is_some() || ELEMENTARY.split(' ').any(|known| known == name);
        if let Some(definition) = definition.filter(|entry| !entry.value.arguments.is_empty() || !is_built_in) {
            return self.call_definition(&definition.value, call, place, site);
        }
        if let Some(state) = self.equations(context).get_index_of(name) {
            return self.call_state(state, expr, call, site);
        }
        let Some(function) = function else {
            return self.elementary(call, place, site);
        };
        self.require_arity(call, &function.arity, function.usage, place)?;
        let is_option = |named: &&NamedArgument| match name {
            "is_equilibrium" | "zero_hopf" => named.name.text == "tol",
            "rhs" => named.name.text == "variant",
            "next_generation" => self.equations(context).contains_key(&named.name.text),
            _ => false,
        };
        let (options, overrides): (Vec<_>, Vec<_>) = call.named.iter().partition(is_option);
        let outside = site.clone();
        let sweeps = function.usage.contains("(E, p");
        let site = if sweeps { outside.clone() } else { self.overridden(&overrides, site)? };
        let arguments = Arguments { positional: &call.arguments, options, overrides, site, outside, place };
        let meaning = (function.bind)(self, &arguments)?;
        Some(self.label(expr, &arguments.outside, meaning))
    }

    fn require_arity(&mut self, call: &Call, arity: &RangeInclusive<usize>, usage: &str, place: Place) -> Option<()> {
        let mut names = call.named.iter().enumerate();
        if let Some((_, twice)) = names.find(|(i, a)| call.named[..*i].iter().any(|b| a.name.text == b.name.text)) {
            return self.refuse(place, format!("`{}` is set twice in this call", twice.name.text));
        }
        let (given, name) = (call.arguments.len(), &call.function.text);
        let wanted = match (*arity.start(), *arity.end()) {
            _ if arity.contains(&given) => return Some(()),
            (1, 1) => "1 argument".to_owned(),
            (least, usize::MAX) => format!("at least {least} arguments"),
            (least, most) if least == most => format!("{least} arguments"),
            (least, most) => format!("{least} to {most} arguments"),
        };
        let mistake = Mistake::new(place, format!("`{name}` takes {wanted}, and has {given} here"));
        if given > *arity.end() && call.decimal_comma().is_some() {
            return self.fail(mistake.with_help("a comma separates arguments: write a decimal point in a number"));
        }
        self.fail(mistake.with_help(format!("write `{}`", usage.replace("; ", "` or `"))))
    }

    pub fn overridden(&mut self, overrides: &[&'a NamedArgument], site: &Site<'a>) -> Option<Site<'a>> {
        let values = each(overrides, |named| {
            let value = self.real(&named.value, site);
            match self.declared_parameter(site.context, &named.name.text) {
                Some(_) => value,
                None => self.not_a_parameter(&named.name.text, site.place(named.name.span), site.context),
            }
        })?;
        let pairs = overrides.iter().zip(values);
        Some(
            site.within(
                pairs.fold(site.context, |c, (named, value)| self.frames.overriding(c, &named.name.text, value)),
            ),
        )
    }

    pub fn not_a_parameter<T>(&mut self, name: &str, place: Place, context: Context) -> Option<T> {
        let mistake = Mistake::new(place, format!("`{name}` is not a parameter"));
        self.lacking(match self.definition(context, name) {
            Some(_) => {
                mistake.with_help("it is a definition: restrict it under `given`, or replace it under `definitions`")
            }
            None if self.equations(context).contains_key(name) => mistake
                .with_help(format!("it is a state: set it under `history`, or give it a range, `{{{name}: [0, 1]}}`")),
            None => {
                mistake.suggesting(name, self.parameter_names(context).into_iter().chain(["parameters", "history"]))
            }
        })
    }

    /// Whether `time` is `t` or some time before it, where states are free variables and `t` has no value.
    fn is_untimed(&self, time: &Expr, site: &Site) -> bool {
        let Context { states, moment, .. } = site.context;
        moment.is_none() && site.local("t").is_none() && time.mentions(&|name| name == "t") && {
            states == States::Held || !self.is_quantified("t")
        }
    }

    fn call_state(&mut self, state: usize, expr: &Expr, call: &'a Call, site: &Site<'a>) -> Option<Meaning> {
        let (name, place) = (&call.function.text, site.place(expr.span));
        self.require_arity(call, &(1..=1), &format!("{name}(t - tau); {name}(10)"), place)?;
        let (time, context) = (&call.arguments[0], site.context);
        let is_free = self.is_free_state(name, context);
        if self.is_untimed(time, site) || (is_free && time.mentions(&|name| name == "t")) {
            return self.name(name, place, context);
        }
        let inner = self.overridden(&call.named.iter().collect::<Vec<_>>(), site)?;
        if !call.named.is_empty() && context.states != States::Stated {
            return self.refuse(place, "set parameters on the function around this, not on a state that moves");
        }
        let time = self.real(time, &inner)?;
        let value = self.state_at(state, time, place, inner.context)?;
        let meaning = Meaning::Number(value.into());
        Some(if self.graph.has_call(value) { self.label(expr, site, meaning) } else { meaning })
    }

    fn call_definition(
        &mut self,
        of: &'a Definition,
        call: &'a Call,
        place: Place,
        site: &Site<'a>,
    ) -> Option<Meaning> {
        let (name, inner) = (&call.function.text, self.overridden(&call.named.iter().collect::<Vec<_>>(), site)?);
        let mut context = inner.context;
        let mut arguments = Vec::new();
        match &call.arguments[..] {
            // A definition with no arguments of its own is read at the time that it is given.
            [time] if of.arguments.is_empty() => {
                if !self.moves(of, context) {
                    return self.not_a_function(name, place);
                }
                if !self.is_untimed(time, site) {
                    context.moment = Some(self.real(time, site)?);
                }
            }
            given => {
                let count = of.arguments.len();
                self.require_arity(call, &(count..=count), &format!("{name}({})", of.arguments.join(", ")), place)?;
                arguments = given.iter().map(|argument| self.meaning(argument, site)).collect();
            }
        }
        self.apply_definition(name, of, arguments, place, context)
    }

    /// Whether a definition uses time or a state. One that could not be read is taken to.
    fn moves(&self, definition: &'a Definition, context: Context) -> bool {
        let (seen, pending) = (RefCell::new(FxHashSet::default()), RefCell::new(vec![definition]));
        let is_moving = |name: &str| match self.definition(context, name) {
            Some(inner) => {
                pending.borrow_mut().extend(seen.borrow_mut().insert(name.to_owned()).then_some(&inner.value));
                false
            }
            None => matches!(name, "t" | Formula::BROKEN) || self.equations(context).contains_key(name),
        };
        std::iter::from_fn(|| pending.borrow_mut().pop()).any(|next| next.body.expr.mentions(&is_moving))
    }

    fn not_a_function(&mut self, name: &str, place: Place) -> Option<Meaning> {
        let mistake = Mistake::new(place, format!("`{name}` is a number, not a function"));
        self.fail(mistake.with_help(format!("a product needs its sign: `{name}*(...)`")))
    }

    fn elementary(&mut self, call: &'a Call, place: Place, site: &Site<'a>) -> Option<Meaning> {
        let (name, arguments) = (&*call.function.text, &call.arguments);
        let (arity, usage) = match name {
            "if" => (3..=3, "condition, a, b"),
            "min" | "max" => (2..=usize::MAX, "a, b"),
            "complex" | "atan2" => (2..=2, "a, b"),
            _ if matches!(name, "re" | "im") || Unary::named(name).is_some() => (1..=1, "x"),
            _ => return self.unknown_function(call, site),
        };
        self.require_arity(call, &arity, &format!("{name}({usage})"), place)?;
        if let Some(named) = call.named.first() {
            return self.refuse(site.place(named.name.span), format!("`{name}` takes no argument by name"));
        }
        if name == "if" {
            return self.conditional(arguments, place, site);
        }
        if arguments.len() == 1 {
            let z = self.term(&arguments[0], site)?;
            let value = match Unary::named(name) {
                Some(function) => self.graph.term_unary(function, z),
                None => Some(if name == "re" { z.re } else { self.graph.imaginary_part(z) }.into()),
            };
            return value.map(Meaning::Number).or_else(|| self.refuse(place, format!("`{name}` needs a real number")));
        }
        let values = each(arguments, |argument| self.real(argument, site))?;
        Some(Meaning::Number(match Binary::named(name) {
            Some(operation) => values.into_iter().reduce(|a, b| self.graph.binary(operation, a, b))?.into(),
            None => Term { re: values[0], im: Some(values[1]) },
        }))
    }

    fn conditional(&mut self, arguments: &'a [Expr], place: Place, site: &Site<'a>) -> Option<Meaning> {
        let condition = self.condition(&arguments[0], site);
        let branches = each(&arguments[1..], |branch| match self.meaning(branch, site)? {
            Meaning::Count(count) => Some(Meaning::Number(count.into())),
            other => Some(other),
        })?;
        let (condition, graph) = (condition?, &mut self.graph);
        match branches[..] {
            [Meaning::Number(a), Meaning::Number(b)] => {
                let parts = a.im.or(b.im).map(|_| [a, b].map(|branch| graph.imaginary_part(branch)));
                let im = parts.map(|[a, b]| graph.choose(condition, a, b));
                Some(Meaning::Number(Term { re: graph.choose(condition, a.re, b.re), im }))
            }
            [Meaning::Condition(a), Meaning::Condition(b)] => {
                let otherwise = graph.not(condition);
                let (first, second) = (graph.and(condition, a), graph.and(otherwise, b));
                Some(Meaning::Condition(graph.or(first, second)))
            }
            _ => self.refuse(place, "the two branches of `if` must both be numbers, or both conditions"),
        }
    }

    fn unknown_function(&mut self, call: &'a Call, site: &Site<'a>) -> Option<Meaning> {
        let (name, place, known) =
            (&*call.function.text, site.place(call.function.span), self.known_names(site.context));
        if known.contains(&name) || site.local(name).is_some() {
            return self.not_a_function(name, place);
        }
        if self.is_supplied_elsewhere(name) {
            return None;
        }
        let built_in = FUNCTIONS.iter().map(Function::name).chain(ELEMENTARY.split(' '));
        let functions = [built_in.collect(), known].concat();
        self.fail(Mistake::new(place, format!("unknown function `{name}`")).suggesting(name, functions))
    }

    fn rhs(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let (state, mut context) = (&call.positional[0], call.site.context);
        if let Some(option) = call.options.first() {
            let (variants, name) = (&self.document.variants, option.value.to_string());
            context.variant = Some(variants.get_index_of(&name.replace(" - ", "-")).or_else(|| {
                let mistake = Mistake::new(call.site.place(option.value.span), format!("unknown variant `{name}`"));
                self.fail(mistake.suggesting(&name, variants.keys().map(String::as_str)))
            })?);
        }
        let place = call.site.place(state.span);
        let same_states = self.equations(context).keys().eq(self.equations(call.site.context).keys());
        if context.states != States::Stated && !same_states {
            return self.refuse(call.place, "along a solution, `rhs` needs a variant with the same states");
        }
        match &state.kind {
            Kind::Name(name) => self.rate(name, place, context),
            Kind::Rate(name) => self.rate(&name.text, place, context),
            _ => self.refuse(place, "the name of a state is needed here"),
        }
        .map(|rate| Meaning::Number(rate.into()))
    }
}
