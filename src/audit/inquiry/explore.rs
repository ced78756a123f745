//! What a model does, before any claim is written about it.

use super::infection::Equations;
use super::{Asked, Evaluation, Inquiry};
use crate::audit::account::tidy;
use crate::audit::evidence::Reading;
use crate::audit::plan::Route;
use crate::audit::search::{Choice, Scale, choice};
use crate::model::{Effort, Undecided};
use crate::numeric::Interval;
use crate::numeric::decimal::{round_to_digits, show};
use crate::paper::document::{Bounds, Claim, Equilibrium, Formula, Placed, Quantified, Quantifier, Quantity, Scope};
use crate::paper::question::{Census, Question};
use crate::paper::{Place, Rejected};
use indexmap::IndexMap;

const MAX_EQUILIBRIA: usize = 12;
/// A delay with no range is swept up to this many times its value.
const SWEEP_FACTOR: f64 = 10.0;

pub struct Exploration {
    /// The values taken for the parameters that have none.
    pub assumed: IndexMap<String, f64>,
    /// Every parameter that is set, as a claim's `at` would have it.
    pub at: IndexMap<String, String>,
    /// The file's own `R0`, if it defines one.
    pub printed_r0: Option<Evaluation>,
    pub equilibria: Vec<Explored>,
    /// Why there may be others.
    pub incomplete: Option<Undecided>,
    /// The file's equilibria that are none at these values.
    pub not_at_rest: Vec<String>,
}

pub struct Explored {
    pub name: String,
    /// Whether the file has it under this name.
    pub is_declared: bool,
    pub coordinates: IndexMap<String, f64>,
    pub stable: Evaluation,
    pub abscissa: Evaluation,
    pub r0: Option<Threshold>,
    pub onsets: Vec<Onset>,
}

pub struct Threshold {
    pub call: String,
    pub value: Evaluation,
}

pub struct Onset {
    pub delay: String,
    /// The range swept, where the file gives none.
    pub invented_range: Option<[f64; 2]>,
    pub place: Evaluation,
    pub frequency: Evaluation,
    pub lyapunov: Evaluation,
}

fn placed<T>(value: T) -> Placed<T> {
    Placed { value, place: Place::default() }
}

impl Inquiry<'_> {
    pub fn explore(mut self) -> Result<Exploration, Rejected> {
        let assumed = self.assume_unprinted()?;
        let census = self.ask("count_equilibria()")?;
        let (mut points, mut incomplete) =
            match census.census().map(|all| census.evaluator(Effort::Tight).equilibria_around(all)) {
                Some(Ok(found)) => (found.points, found.incomplete),
                Some(Err(gap)) => (Vec::new(), Some(gap.into())),
                None => (Vec::new(), None),
            };
        let (mut equilibria, mut not_at_rest) = (Vec::new(), Vec::new());
        let names: indexmap::IndexSet<&String> =
            self.scopes().flat_map(|scope| scope.names.equilibria.keys()).collect();
        for name in &names {
            let Ok(asked) = self.ask(&format!("is_equilibrium({name})")) else { continue };
            match asked.declared_point() {
                Some(point) => {
                    points.retain(|found| {
                        !found.iter().zip(&point).all(|(a, b)| a.widen(1e-9 * a.magnitude()).overlaps(*b))
                    });
                    equilibria.push(self.explored((*name).clone(), true, &point, &census)?);
                }
                None => not_at_rest.push((*name).clone()),
            }
        }
        if points.len() > MAX_EQUILIBRIA {
            incomplete =
                Some(Undecided::because(format!("only {MAX_EQUILIBRIA} of the {} found are shown", points.len())));
        }
        let fresh = (0..).map(|n| format!("E{n}")).filter(|name| !names.contains(name));
        for (point, name) in points.iter().take(MAX_EQUILIBRIA).zip(fresh) {
            equilibria.push(self.explored(name, false, point, &census)?);
        }
        let at = self
            .query("0")?
            .claim
            .at
            .iter()
            .map(|(name, fixed)| (name.clone(), fixed.value.value.expr.to_string()))
            .collect();
        let printed_r0 = ["R0", "R_0"].iter().find_map(|name| self.ask(name).ok()).map(|asked| asked.evaluate());
        Ok(Exploration { assumed, at, printed_r0, equilibria, incomplete, not_at_rest })
    }

    /// The variant, if any, and then the file's own system.
    fn scopes(&self) -> impl Iterator<Item = &Scope> {
        let name = self.variant.as_deref().map(crate::formula::symbols::canonical);
        name.and_then(|name| self.document.variants.get(&name))
            .map(|variant| &variant.value)
            .into_iter()
            .chain([&self.document.main])
    }

    fn assume_unprinted(&mut self) -> Result<IndexMap<String, f64>, Rejected> {
        let mut assumed = IndexMap::new();
        loop {
            let asked = self.bound(&self.query("count_equilibria()")?)?;
            let Some(variable) = asked.plan.statement.variables.first() else { return Ok(assumed) };
            let Ok(Choice::Reals { span, .. }) = choice(&asked.evaluator(Effort::Usual), 0) else { return Ok(assumed) };
            let middle = Scale::new(span.lo, span.hi).value(0.5);
            let value = Some(round_to_digits(middle, 2)).filter(|short| span.contains(*short)).unwrap_or(middle);
            self.at.push(format!("{}={}", variable.name, show(value)));
            assumed.insert(variable.name.clone(), value);
        }
    }

    fn literal(&self, value: f64) -> Result<Formula, Rejected> {
        Ok(self.query(&show(value))?.claim.assert)
    }

    fn explored(
        &self,
        name: String,
        is_declared: bool,
        point: &[Interval],
        census: &Asked,
    ) -> Result<Explored, Rejected> {
        let coordinates: IndexMap<String, f64> =
            census.states().iter().cloned().zip(point.iter().map(|x| tidy(*x))).collect();
        let guess = coordinates.iter().map(|(state, x)| Ok((state.clone(), placed(self.literal(*x)?))));
        let guess = Equilibrium { coordinates: guess.collect::<Result<_, Rejected>>()?, is_guess: true };
        let declare = |claim: &mut Claim| {
            claim.names.equilibria.extend((!is_declared).then(|| (name.clone(), placed(guess.clone()))))
        };
        let value = |formula: &str| Ok::<_, Rejected>(self.ask_with(formula, declare)?.evaluate());

        let absent: Vec<&str> = coordinates.iter().filter(|(_, x)| **x == 0.0).map(|(state, _)| &**state).collect();
        let rates = self
            .scopes()
            .map(|scope| &scope.equations)
            .find(|rates| !rates.is_empty())
            .unwrap_or(&self.document.main.equations);
        let equations = Equations { rates, definitions: self.scopes().map(|scope| &scope.names.definitions).collect() };
        let call = equations.new_infections(&absent).map(|births| format!("next_generation({name}, {births})"));
        let r0 = call.and_then(|call| {
            Some(Threshold { value: value(&call).ok().filter(|r0| r0.value.analysis.is_some())?, call })
        });

        let onsets = census.delay_names().into_iter().filter_map(|delay| self.onset(&name, delay, &declare)).collect();
        let (stable, abscissa) = (value(&format!("stable({name})"))?, value(&format!("abscissa({name})"))?);
        Ok(Explored { name: name.clone(), is_declared, coordinates, stable, abscissa, r0, onsets })
    }

    fn onset(&self, equilibrium: &str, delay: &str, declare: &dyn Fn(&mut Claim)) -> Option<Onset> {
        let parameter = &self.scopes().find_map(|scope| scope.parameters.get(delay))?.value;
        let invented_range = match (&parameter.range, self.ask(delay).ok()?.evaluate().value.analysis?) {
            (None, Reading::Number(value)) => {
                Some([0.0, round_to_digits(SWEEP_FACTOR * if value > 0.0 { value } else { 10.0 }, 2)])
            }
            _ => None,
        };
        let bounds = invented_range
            .and_then(|[low, high]| Some(Bounds { low: self.literal(low).ok()?, high: self.literal(high).ok()? }));
        let adjust = |claim: &mut Claim| {
            declare(claim);
            if let Some(bounds) = bounds.clone() {
                claim.at.shift_remove(delay);
                claim.quantifiers.push(Quantifier {
                    kind: Quantity::ForAll,
                    over: vec![placed(Quantified::Reals(delay.to_owned(), bounds))],
                });
            }
        };
        let value = |function: &str| {
            Some(self.ask_with(&format!("{function}({equilibrium}, {delay})"), adjust).ok()?.evaluate())
        };
        Some(Onset {
            delay: delay.to_owned(),
            invented_range,
            place: value("hopf")?,
            frequency: value("hopf_frequency")?,
            lyapunov: value("first_lyapunov")?,
        })
    }
}

impl Asked {
    fn census(&self) -> Option<&Census> {
        match self.plan.statement.question_at(self.meaning.node())? {
            Question::Count { census, .. } => Some(census),
            _ => None,
        }
    }

    /// The parameters that the delays of the census's system depend on.
    fn delay_names(&self) -> Vec<&str> {
        let (Some(census), tables) = (self.census(), &self.plan.statement.tables) else { return Vec::new() };
        let equations = &tables.systems[census.model.system].equations;
        let named = tables.parameter_names[census.model.system].iter().zip(&equations.parameters);
        named
            .filter(|(_, variable)| equations.graph.depends_on_any(&equations.delays, **variable))
            .map(|(name, _)| &**name)
            .collect()
    }

    /// The point that `is_equilibrium` asks about, if it is one.
    fn declared_point(&self) -> Option<Vec<Interval>> {
        let (evaluator, node) = (self.evaluator(Effort::Tight), self.meaning.node());
        let Question::IsEquilibrium { point, .. } = self.plan.statement.question_at(node)? else { return None };
        evaluator.inputs(&point.coordinates).ok().filter(|_| evaluator.judge(node, Route::Lead).level.is_true())
    }
}
