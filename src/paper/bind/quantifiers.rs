//! The variables of a claim. Each is made when it is first used, after those that its range needs.

use super::context::{Context, Values};
use super::{Binder, each};
use crate::formula::{Graph, Id, Var};
use crate::numeric::decimal::show_digits;
use crate::paper::document::{Bounds, Parameter, Placed, Quantified};
use crate::paper::question::Region;
use crate::paper::statement::{Domain, Layer, Span, Variable};
use crate::paper::{Mistake, Place};

struct Made {
    variable: Variable,
    /// 0 for an unprinted value, and then each quantifier in turn.
    layer: usize,
    place: Place,
}

pub struct Variables {
    made: Vec<Made>,
    /// Stands for the quantified history, so that what depends on it can be told.
    history: Var,
}

impl Variables {
    pub fn new(graph: &mut Graph) -> Self {
        Self { made: Vec::new(), history: graph.variable() }
    }
}

fn listed_name(entry: &Quantified) -> Option<&str> {
    match entry {
        Quantified::Parameter(name)
        | Quantified::Reals(name, _)
        | Quantified::Integers(name, _)
        | Quantified::Equilibria(name) => Some(name),
        Quantified::Parameters | Quantified::History => None,
    }
}

impl<'a> Binder<'a> {
    /// Every entry of the claim's quantifiers, with its layer.
    fn entries(&self) -> impl Iterator<Item = (usize, &'a Placed<Quantified>)> + use<'a> {
        let quantifiers = self.claim.quantifiers.iter().zip(1..);
        quantifiers.flat_map(|(quantifier, layer)| quantifier.over.iter().map(move |entry| (layer, entry)))
    }

    /// The entry that quantifies `name`: its own, or else `parameters`.
    fn entry(&self, name: &str) -> Option<(usize, &'a Placed<Quantified>)> {
        self.entries().find(|(_, entry)| listed_name(&entry.value) == Some(name)).or_else(|| {
            let context = self.claim_context();
            let is_open = self.declared_parameter(context, name)?.value.range.is_some()
                && !self.claim.at.contains_key(name)
                && self.definition(context, name).is_none();
            self.entries().find(|(_, entry)| is_open && matches!(entry.value, Quantified::Parameters))
        })
    }

    pub fn listed_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.entries().filter_map(|(_, entry)| listed_name(&entry.value))
    }

    pub fn is_quantified(&self, name: &str) -> bool {
        self.entry(name).is_some() && !self.is_listed_equilibrium(name)
    }

    pub fn is_listed_equilibrium(&self, name: &str) -> bool {
        self.entries().any(|(_, entry)| matches!(&entry.value, Quantified::Equilibria(listed) if listed == name))
    }

    pub fn listed_range(&self, name: &str) -> Option<&'a Bounds> {
        match &self.entry(name)?.1.value {
            Quantified::Reals(_, bounds) => Some(bounds),
            _ => None,
        }
    }

    pub fn quantified_history(&self) -> Option<Var> {
        self.entries().any(|(_, entry)| matches!(entry.value, Quantified::History)).then_some(self.variables.history)
    }

    pub fn span(&mut self, name: &str, bounds: &'a Bounds, context: Context) -> Option<Span> {
        let (what, place) = (format!("the range of {name}"), bounds.low.place());
        let [low, high] =
            [&bounds.low, &bounds.high].map(|end| self.expand_real(&what, place, end, context.timeless()));
        let (low, high) = (low?, high?);
        match (self.fixed_value(low), self.fixed_value(high)) {
            (Some(a), Some(b)) if a > b => {
                let (a, b) = (show_digits(a, 6), show_digits(b, 6));
                let mistake = Mistake::new(place.to(bounds.high.place()), format!("the range of `{name}` is reversed"));
                self.fail(mistake.with_help(format!("its low end, {a}, is above its high end, {b}")))
            }
            (Some(end), _) | (_, Some(end)) if !end.is_finite() => {
                self.refuse(place, format!("the range of `{name}` has an end that is not a finite number"))
            }
            _ => Some(Span { low, high, written: [bounds.low.expr.to_string(), bounds.high.expr.to_string()] }),
        }
    }

    fn made(&self, name: &str) -> Option<Var> {
        self.variables.made.iter().find(|made| made.variable.name == name).map(|made| made.variable.node)
    }

    fn make(&mut self, name: &str, over: Domain, layer: usize, place: Place) -> Var {
        let context = self.claim_context();
        let own = self.declared_parameter(context, name).and_then(|parameter| parameter.value.value.as_ref());
        let usual = own.and_then(|own| self.expand_real(name, place, own, context.with_values(Values::File)));
        let (node, declared) = (self.graph.variable(), self.declared_parameter(context, name).map(|entry| entry.place));
        self.variables.made.push(Made {
            variable: Variable {
                name: name.to_owned(),
                node,
                over,
                is_parameter: declared.is_some(),
                declared_at: declared.unwrap_or(place),
                usual,
            },
            layer,
            place,
        });
        node
    }

    pub fn quantified(&mut self, name: &str, place: Place) -> Option<Var> {
        if let Some(known) = self.made(name) {
            return Some(known);
        }
        let ((layer, entry), context) = (self.entry(name)?, self.claim_context());
        let over = match &entry.value {
            Quantified::Reals(_, bounds) => Domain::Reals(self.span(name, bounds, context)?),
            Quantified::Integers(_, bounds) => Domain::Integers(self.span(name, bounds, context)?),
            Quantified::Equilibria(_) => Domain::Equilibria(self.census(place, context)?),
            _ => Domain::Reals(self.span(
                name,
                self.declared_parameter(context, name)?.value.range.as_ref()?,
                context,
            )?),
        };
        Some(self.make(name, over, layer, entry.place))
    }

    pub fn unprinted(&mut self, name: &str, parameter: &'a Placed<Parameter>, place: Place) -> Option<Var> {
        if let Some(known) = self.made(name) {
            return Some(known);
        }
        let Some(range) = &parameter.value.range else {
            let mistake = Mistake::new(place, format!("`{name}` has neither a value nor a range"));
            return self.lacking(mistake.with_help("give it one under `parameters`, or a value under `at`"));
        };
        let over = Domain::Reals(self.span(name, range, self.claim_context())?);
        Some(self.make(name, over, 0, parameter.place))
    }

    /// Checks `at`, the quantifiers and the overrides, whether or not the claim's formulas use them.
    pub fn check_claim_keys(&mut self, context: Context) {
        let claim = self.claim;
        for (name, fixed) in &claim.at {
            match self.declared_parameter(context, name) {
                Some(_) => self.expand_real(name, fixed.place, &fixed.value.value, context.with_values(Values::Fixed)),
                None => self.not_a_parameter(name, fixed.place, context),
            };
        }
        for (_, entry) in self.entries() {
            if let Some(name) = listed_name(&entry.value) {
                self.check_entry(name, entry, context);
            }
        }
        self.check_states(&claim.names.history, context);
        self.check_states(&claim.names.start, context);
    }

    fn check_entry(&mut self, name: &str, entry: &'a Placed<Quantified>, context: Context) -> Option<()> {
        let (place, parameter) = (entry.place, self.declared_parameter(context, name));
        match &entry.value {
            _ if name == "pi" => self.refuse(place, "`pi` is a constant, and cannot be quantified"),
            _ if self.claim.at.contains_key(name) => {
                self.refuse(place, format!("`{name}` is both fixed by `at` and quantified"))
            }
            _ if self.definition(context, name).is_some() => self.not_a_parameter(name, place, context),
            Quantified::Parameter(_) => match parameter {
                Some(parameter) if parameter.value.range.is_some() => Some(()),
                Some(_) => self.fail(
                    Mistake::new(place, format!("`{name}` has no range to draw from"))
                        .with_help(format!("give it one here, `{{{name}: [low, high]}}`, or under `parameters`")),
                ),
                None => self.not_a_parameter(name, place, context),
            },
            Quantified::Reals(_, bounds) | Quantified::Integers(_, bounds) => {
                self.span(name, bounds, context).map(|_| ())
            }
            _ => Some(()),
        }
    }

    fn histories(&mut self, place: Place) -> Option<Region> {
        let context = self.claim_context();
        let region = self.region_of_states(place, context)?;
        self.running.extend(&region.states);
        let extent = crate::formula::Extent::new(&self.graph, region.condition, &region.states);
        let some_value = |id: Id| Some(crate::numeric::Interval::as_written(self.fixed_value(id).unwrap_or(1.0)));
        let bounds =
            extent.contract(&self.graph, &some_value, vec![crate::numeric::Interval::ENTIRE; region.states.len()]);
        match bounds.and_then(|bounds| bounds.iter().position(|bound| !bound.width().is_finite())) {
            None => Some(region),
            Some(state) => {
                let name = self.state_name(state, context);
                let mistake = Mistake::new(place, format!("histories cannot be drawn: no `region` bounds `{name}`"));
                let help = format!("bound every state from both sides, as in `region: 0 < {name} < 1`");
                self.fail(mistake.with_help(help))
            }
        }
    }

    /// The variables that `roots` need, in their layers.
    pub fn layers(&mut self, roots: &[Id]) -> Option<(Vec<Variable>, Vec<Layer>)> {
        let history = self.entries().find(|(_, entry)| matches!(entry.value, Quantified::History));
        let history = history.filter(|_| self.graph.depends_on_any(roots, self.variables.history));
        let history = each(history, |(layer, entry)| Some((layer, entry.place, self.histories(entry.place)?)))?.pop();
        let mut roots: Vec<Id> = roots.iter().copied().chain(history.as_ref().map(|h| h.2.condition)).collect();
        let mut kept: Vec<Made> = Vec::new();
        for made in std::mem::take(&mut self.variables.made).into_iter().rev() {
            if self.graph.depends_on_any(&roots, made.variable.node) {
                roots.extend(needs(&made.variable));
                kept.insert(0, made);
            }
        }
        kept.sort_by_key(|made| made.layer);
        let outer = kept.iter().map(|made| (made.layer, made.place, needs(&made.variable)));
        let outer = outer.chain(history.iter().map(|(layer, place, region)| (*layer, *place, vec![region.condition])));
        for (layer, place, needs) in outer {
            let is_needed =
                |inner: &&Made| inner.layer > layer && self.graph.depends_on_any(&needs, inner.variable.node);
            if let Some(inner) = kept.iter().find(is_needed) {
                let name = &inner.variable.name;
                return self.refuse(place, format!("this range depends on `{name}`, which is quantified inside it"));
            }
        }
        let kinds = std::iter::once(None).chain(self.claim.quantifiers.iter().map(|quantifier| Some(quantifier.kind)));
        let layers = kinds.enumerate().map(|(layer, kind)| Layer {
            kind,
            variables: kept.partition_point(|made| made.layer < layer)
                ..kept.partition_point(|made| made.layer <= layer),
            histories: history.as_ref().filter(|history| history.0 == layer).map(|history| history.2.clone()),
        });
        let layers = layers.filter(|layer| !layer.variables.is_empty() || layer.histories.is_some()).collect();
        Some((kept.into_iter().map(|made| made.variable).collect(), layers))
    }
}

fn needs(variable: &Variable) -> Vec<Id> {
    match &variable.over {
        Domain::Reals(span) | Domain::Integers(span) => vec![span.low, span.high],
        Domain::Equilibria(census) => vec![census.key],
    }
}
