//! Looks a name up, and expands definitions and parameter values.

use super::context::{Context, States, Values};
use super::{Binder, Local, Site};
use crate::formula::Id;
use crate::numeric::Unary;
use crate::paper::document::{Definition, Formula, Origin, Parameter, Placed};
use crate::paper::limits::{MAX_FORMULA_DEPTH, MAX_FORMULA_NODES, MAX_MISTAKES_SHOWN};
use crate::paper::statement::Meaning;
use crate::paper::{Mistake, Place};
use rustc_hash::FxHashMap;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Expansion<'a> {
    /// Two formulas that a YAML alias repeats have one place, but never one address.
    formula: *const Formula,
    context: Context,
    locals: Vec<Local<'a>>,
}

/// An expansion that is under way.
struct Open {
    formula: *const Formula,
    values: Values,
    name: String,
    /// Of the formula.
    place: Place,
}

#[derive(Default)]
pub struct Expansions<'a> {
    done: FxHashMap<Expansion<'a>, Option<Meaning>>,
    open: Vec<Open>,
    pub depth: usize,
    steps: usize,
    is_past_limit: bool,
}

impl<'a> Binder<'a> {
    /// Counts one step into a formula, and refuses it past the limits.
    pub fn descend(&mut self, place: Place) -> Option<()> {
        self.expansions.steps += 1;
        let Expansions { steps, depth, is_past_limit, .. } = self.expansions;
        let limit = match () {
            _ if is_past_limit || self.mistakes.len() > MAX_MISTAKES_SHOWN => return None,
            _ if steps.max(self.graph.node_count()) > MAX_FORMULA_NODES => format!("{MAX_FORMULA_NODES} operations"),
            _ if depth > MAX_FORMULA_DEPTH => format!("{MAX_FORMULA_DEPTH} levels of nesting"),
            _ => {
                self.expansions.depth += 1;
                return Some(());
            }
        };
        self.past_limit(place, limit)
    }

    /// Blames the outermost definition, which is the one to rewrite.
    fn past_limit<T>(&mut self, place: Place, limit: String) -> Option<T> {
        self.expansions.is_past_limit = true;
        let place = self.expansions.open.first().map_or(place, |outermost| outermost.place);
        let message = format!("with its definitions written out, this formula passes the limit of {limit}");
        self.fail(Mistake { is_last: true, ..Mistake::new(place, message) })
    }

    /// Binds the formula that `name`, used at `place`, stands for.
    pub fn expand(&mut self, name: &str, place: Place, site: Site<'a>) -> Option<Meaning> {
        let expansion = Expansion { formula: site.formula, context: site.context, locals: site.locals.clone() };
        if let Some(known) = self.expansions.done.get(&expansion) {
            return *known;
        }
        let open = &self.expansions.open;
        let values = site.context.values;
        if let Some(first) = open.iter().position(|open| open.formula == expansion.formula && open.values == values) {
            return self.fail(circular(&open[first..]));
        }
        let opened = Open { formula: site.formula, values, name: name.to_owned(), place: site.formula.place() };
        self.expansions.open.push(opened);
        let meaning = self.meaning(&site.formula.expr, &site);
        self.expansions.open.pop();
        let is_too_deep = |id: Id| self.graph.depth(id) > MAX_FORMULA_DEPTH;
        if matches!(meaning, Some(Meaning::Number(term)) if is_too_deep(term.re))
            || matches!(meaning, Some(Meaning::Condition(id)) if is_too_deep(id))
        {
            return self.past_limit(place, format!("{MAX_FORMULA_DEPTH} levels of nesting"));
        }
        self.expansions.done.insert(expansion, meaning);
        meaning
    }

    pub fn expand_real(&mut self, name: &str, place: Place, formula: &'a Formula, context: Context) -> Option<Id> {
        match self.expand(name, place, Site::new(formula, context))? {
            Meaning::Number(term) if term.im.is_none() => Some(term.re),
            Meaning::Count(count) => Some(count),
            _ => self.refuse(formula.place(), format!("`{name}` must be a real number")),
        }
    }

    pub fn definition(&self, context: Context, name: &str) -> Option<&'a Placed<Definition>> {
        let claims = self.claim.names.definitions.get(name);
        // A variant's parameter or state hides the file's definition of that name.
        let is_hidden = |context: Context| {
            context.variant.is_some()
                && self
                    .scopes(context)
                    .take(1)
                    .any(|own| own.parameters.contains_key(name) || own.equations.contains_key(name))
        };
        claims.or_else(|| {
            self.scopes(context).find_map(|s| s.names.definitions.get(name)).filter(|_| !is_hidden(context))
        })
    }

    pub fn name(&mut self, name: &str, place: Place, context: Context) -> Option<Meaning> {
        let number = |id: Id| Meaning::Number(id.into());
        if let Some(value) = self.frames.value(context.frame, name) {
            return Some(number(value));
        }
        match (name, context.moment) {
            ("pi", _) => return Some(number(self.graph.pi())),
            ("t", Some(moment)) => return Some(number(moment)),
            _ => {}
        }
        if let Some(definition) = self.definition(context, name) {
            return self.plain_definition(name, &definition.value, place, context);
        }
        if let Some(state) = self.equations(context).get_index_of(name) {
            return self.state_now(state, place, context).map(number);
        }
        let parameter = self.declared_parameter(context, name);
        if context.values == Values::Placeholders && (parameter.is_some() || self.is_quantified(name)) {
            return Some(number(self.placeholder(name, place)));
        }
        match parameter {
            Some(parameter) => self.parameter(name, parameter, place, context).map(number),
            None if self.is_quantified(name) => self.quantified(name, place).map(number),
            None => self.undeclared(name, place, context),
        }
    }

    fn undeclared(&mut self, name: &str, place: Place, context: Context) -> Option<Meaning> {
        let mistake = match (name, self.region(context)) {
            ("region", Some(region)) => return self.expand(name, place, Site::new(region, context)),
            ("region", None) => Mistake::new(place, "this system has no `region`"),
            (Formula::BROKEN, _) => return None,
            ("true" | "false", _) => return Some(Meaning::Condition(self.graph.boolean(name == "true"))),
            ("e", _) => {
                let one = self.graph.integer(1);
                return Some(Meaning::Number(self.graph.unary(Unary::Exp, one).into()));
            }
            ("t", _) => Mistake::new(place, "`t` has no value here")
                .with_help("use it inside `always`, `max_over` or the like, or quantify it: `{t: [0, 10]}`"),
            _ if self.equilibrium(context, name).is_some() => {
                let state = self.equations(context).keys().next().map_or("x", String::as_str);
                let mistake = Mistake::new(place, format!("`{name}` is an equilibrium, where a number is needed"));
                return self.fail(mistake.with_help(format!("a coordinate is written `{name}.{state}`")));
            }
            _ if self.is_supplied_elsewhere(name) => return None,
            // The `dx` of `dx/dt` has been reported.
            ("dt", _) if self.mistakes.iter().any(|mistake| mistake.place.end + 1 == place.start) => return None,
            _ => return self.fail(self.unknown_name(name, place, context)),
        };
        self.lacking(mistake)
    }

    /// The vocabulary also has the names of claims that could not be read.
    pub fn is_supplied_elsewhere(&self, name: &str) -> bool {
        self.supplied_elsewhere
            .is_some_and(|names| names.contains(name) || self.document.vocabulary.role(name).is_some())
    }

    pub fn unknown_name(&self, name: &str, place: Place, context: Context) -> Mistake {
        let (mistake, known) = (Mistake::new(place, format!("unknown name `{name}`")), self.known_names(context));
        let state = name.strip_prefix('d').filter(|state| self.equations(context).contains_key(*state));
        if let Some(state) = state.filter(|_| !known.contains(&"d")) {
            return mistake.with_help(format!("inside a formula, the derivative of `{state}` is written `{state}'`"));
        }
        match as_product(name, &known) {
            Some(product) => mistake.with_help(format!("did you mean `{product}`? A product needs its sign")),
            None => mistake
                .with_help("declare it under `parameters` or `definitions`")
                .suggesting(name, known.into_iter().chain(["pi", "region"])),
        }
    }

    pub fn known_names(&self, context: Context) -> Vec<&'a str> {
        let definitions = self.scopes(context).map(|scope| &scope.names).chain([&self.claim.names]);
        let declared = definitions.flat_map(|names| names.definitions.keys()).chain(self.equations(context).keys());
        self.parameter_names(context)
            .into_iter()
            .chain(declared.map(String::as_str))
            .chain(self.listed_names())
            .collect()
    }

    fn plain_definition(&mut self, name: &str, of: &'a Definition, place: Place, context: Context) -> Option<Meaning> {
        if !of.arguments.is_empty() {
            let head = format!("{name}({})", of.arguments.join(", "));
            return self.refuse(place, format!("`{name}` takes arguments: it is defined as `{head}`"));
        }
        let meaning = self.apply_definition(name, of, Vec::new(), place, context)?;
        // What has to be solved for cannot be compiled into a system, so the system takes it as one more parameter.
        Some(match meaning {
            Meaning::Number(term) if self.is_solved_constant(term, context) => {
                Meaning::Number(self.placeholder(name, place).into())
            }
            _ => meaning,
        })
    }

    pub fn apply_definition(
        &mut self,
        name: &str,
        definition: &'a Definition,
        arguments: Vec<Option<Meaning>>,
        place: Place,
        context: Context,
    ) -> Option<Meaning> {
        let head = match definition.arguments.is_empty() {
            true => name.to_owned(),
            false => format!("{name}({})", definition.arguments.join(", ")),
        };
        self.note_definition(head, &definition.body, context);
        let locals =
            definition.arguments.iter().zip(arguments).map(|(name, meaning)| Local { name, meaning }).collect();
        self.expand(name, place, Site { formula: &definition.body, context, locals })
    }

    pub fn note_definition(&mut self, head: String, body: &Formula, context: Context) {
        if context.values == Values::Claim {
            self.tables.definitions.entry(head).or_insert_with(|| body.expr.to_string());
        }
    }

    fn parameter(&mut self, name: &str, entry: &'a Placed<Parameter>, place: Place, context: Context) -> Option<Id> {
        let (parameter, fixed) = (&entry.value, self.claim.at.get(name).map(|fixed| &fixed.value));
        if context.values == Values::Claim && self.is_quantified(name) {
            return self.quantified(name, place);
        }
        let (formula, origin) = match (fixed, &parameter.value) {
            (Some(fixed), own) if context.values != Values::File || own.is_none() => {
                let repeats_own = own.as_ref().is_some_and(|own| own.expr.to_string() == fixed.value.expr.to_string());
                (&fixed.value, fixed.origin.unwrap_or(if repeats_own { parameter.origin } else { Origin::Printed }))
            }
            (_, Some(own)) => (own, parameter.origin),
            _ if context.values == Values::Claim => return self.unprinted(name, entry, place),
            _ => return self.middle_of_range(name, parameter, place, context),
        };
        let note = match origin {
            Origin::Printed => None,
            Origin::Assumed => Some(format!("{name} = {} (assumed)", formula.expr)),
            Origin::Fitted => Some(format!("{name} = {} (fitted)", formula.expr)),
        };
        let is_new = |note: &String| context.values == Values::Claim && !self.tables.assumed.contains(note);
        self.tables.assumed.extend(note.filter(is_new));
        self.expand_real(name, place, formula, context.timeless())
    }

    /// Stands in for the file's value where it has none.
    fn middle_of_range(&mut self, name: &str, parameter: &'a Parameter, place: Place, context: Context) -> Option<Id> {
        let Some(range) = parameter.range.as_ref().or_else(|| self.listed_range(name)) else {
            return self.name_as_number(name, place, Context { values: Values::Claim, ..context });
        };
        let context = Context { states: States::Absent, ..context.timeless() };
        let ends = [&range.low, &range.high].map(|end| self.expand_real(name, place, end, context));
        let (sum, two) = (self.graph.add(ends[0]?, ends[1]?), self.graph.integer(2));
        Some(self.graph.div(sum, two))
    }

    pub fn name_as_number(&mut self, name: &str, place: Place, context: Context) -> Option<Id> {
        match self.name(name, place, context)? {
            Meaning::Number(term) if term.im.is_none() => Some(term.re),
            Meaning::Count(count) => Some(count),
            _ => self.refuse(place, format!("`{name}` must be a real number here")),
        }
    }
}

/// Told from the same member wherever it is entered, so that it is reported once.
fn circular(circle: &[Open]) -> Mistake {
    let start = (0..circle.len()).min_by_key(|member| circle[*member].place).unwrap_or_default();
    let names: Vec<&str> = circle.iter().cycle().skip(start).take(circle.len() + 1).map(|open| &*open.name).collect();
    Mistake::new(circle[start].place, format!("circular definition: {}", names.join(" -> ")))
        .with_help("for a value that an equation fixes, write `solve(lhs == rhs, name, low, high)`")
}

/// `betaSI` as `beta*S*I`, taking the longest known name each time.
fn as_product(name: &str, known: &[&str]) -> Option<String> {
    const MOST_FACTORS: usize = 6;
    let (mut rest, mut factors) = (name, Vec::new());
    while !rest.is_empty() && factors.len() < MOST_FACTORS {
        let factor = known.iter().copied().filter(|known| rest.starts_with(known)).max_by_key(|known| known.len())?;
        factors.push(factor);
        rest = &rest[factor.len()..];
    }
    (rest.is_empty() && factors.len() > 1).then(|| factors.join("*"))
}
