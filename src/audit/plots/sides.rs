//! The two sides of a comparison, as one variable moves away from the case shown.

use super::{Scene, quoted};
use crate::audit::evaluate::{Evaluator, Level};
use crate::audit::figure::{Axis, Coordinate, Figure, Meaning, Point, Scale};
use crate::audit::plan::{Cost, Route};
use crate::audit::search::{self, Choice, choice};
use crate::formula::{Id, Node, Order};
use crate::model::Effort;
use crate::numeric::{Interval, linspace};
use crate::paper::document::Verdict;
use crate::paper::question::{Local, Question};

/// Sides this close, against their size, would be drawn as one curve.
const INDISTINCT: f64 = 0.02;
const LONGEST_LABEL: usize = 36;

struct Side {
    node: Id,
    label: String,
    /// It comes from the model, and is not printed.
    is_computed: bool,
}

/// The sides at one value of the variable; NaN where the hypotheses are not met.
struct Row {
    at: f64,
    sides: [f64; 2],
}

impl Scene<'_> {
    /// The comparison that decides `condition`, or comes closest to doing so.
    fn telling_atom(&self, condition: Id) -> Option<Id> {
        let statement = &self.plan.statement;
        let opened = self.plan.atoms(&[condition]).into_iter().flat_map(|atom| match statement.question_at(atom) {
            Some(Question::IsEquilibrium { point, .. }) => self.plan.atoms(&[point.at_rest]),
            _ => vec![atom],
        });
        let weight = |atom: &Id| {
            let judgement = self.evaluator.judge(*atom, Route::Lead);
            let is_at_fault = judgement.level == Level::False && self.decision.verdict != Verdict::Conditional;
            let is_computed = self.plan.asks(Route::Lead, *atom) && self.decision.verdict == Verdict::Conditional;
            judgement.margin.abs() - 10.0 * f64::from(u8::from(is_at_fault || is_computed))
        };
        opened.filter(|atom| self.sides_of(*atom).is_some()).min_by(|a, b| weight(a).total_cmp(&weight(b)))
    }

    fn sides_of(&self, atom: Id) -> Option<[Side; 2]> {
        let statement = &self.plan.statement;
        let Node::Compare(_, a, b) = statement.graph.node(atom) else { return None };
        let written =
            statement.tables.relations.iter().find(|relation| self.plan.atoms(&[relation.condition]).contains(&atom));
        let side = |node: Id, text: Option<&String>, fallback: &str| {
            let text = text.filter(|text| text.chars().count() <= LONGEST_LABEL);
            Side {
                node,
                label: text.map_or(fallback.to_owned(), |text| quoted(text)),
                is_computed: statement.graph.has_call(node),
            }
        };
        Some(match written {
            Some(written) if written.left.im.is_none() && written.right.im.is_none() => [
                side(written.left.re, Some(&written.sides[0]), "left side"),
                side(written.right.re, Some(&written.sides[1]), "right side"),
            ],
            Some(written) => {
                let part = if [written.left.re, written.right.re] == [a, b] { "real part" } else { "imaginary part" };
                [side(a, None, &format!("left side, {part}")), side(b, None, &format!("right side, {part}"))]
            }
            None => [Side { is_computed: true, ..side(a, None, "rate of change at the point") }, side(b, None, "zero")],
        })
    }

    fn rows(
        &self,
        variable: usize,
        values: impl Iterator<Item = f64>,
        of: &dyn Fn(&Evaluator) -> [f64; 2],
    ) -> Vec<Row> {
        let row = |at: f64| {
            let evaluator = Evaluator::new(self.plan, &self.case.with(variable, at), Effort::Usual);
            let is_shown = self.decision.verdict == Verdict::Vacuous
                || evaluator.judge(self.plan.statement.given, Route::Lead).level.is_true();
            Row { at, sides: if is_shown { of(&evaluator) } else { [f64::NAN; 2] } }
        };
        values.map(row).collect()
    }

    fn span_of(&self, variable: usize) -> Option<Interval> {
        match choice(&self.evaluator, variable).ok()? {
            Choice::Reals { span, .. } => Some(span).filter(|span| !span.is_point()),
            Choice::Whole { .. } => None,
        }
    }

    fn steps(&self) -> usize {
        if self.plan.cost >= Cost::Solution { 32 } else { 80 }
    }

    fn axis_and_grid(&self, variable: usize, span: Interval) -> (Axis, Vec<f64>) {
        let (name, is_wide) =
            (quoted(&self.plan.statement.variables[variable].name), span.lo > 0.0 && span.hi > 200.0 * span.lo);
        let spread = |unit| {
            if is_wide { search::Scale::new(span.lo, span.hi).value(unit) } else { span.lo + unit * span.width() }
        };
        let mut grid: Vec<f64> =
            linspace(0.0, 1.0, self.steps()).map(spread).chain([self.case.values[variable].centre]).collect();
        grid.sort_by(f64::total_cmp);
        (Axis::new(name, if is_wide { Scale::Log } else { Scale::Linear }), grid)
    }

    /// The computed value against an unprinted parameter, with the stretches on which the claim holds.
    pub(super) fn against_unprinted(&self) -> Option<Figure> {
        let (set, statement) = (self.decision.holds_for.as_ref()?, &self.plan.statement);
        let (x, grid) = self.axis_and_grid(set.variable, self.span_of(set.variable)?);
        let caption = format!("The paper does not print {}. The claim holds where the plot is shaded.", x.label);
        let stability = self.calls().into_iter().find_map(|(_, question)| match question {
            Question::Local(point, Local::Stable | Local::Unstable) => Some(point),
            _ => None,
        });
        let figure = match (self.telling_atom(statement.assert).and_then(|atom| self.sides_of(atom)), stability) {
            (Some(sides), _) => {
                two_curves(caption, x, &sides, &self.rows(set.variable, grid.into_iter(), &|at| values(at, &sides)))
            }
            (None, Some(point)) => {
                let rate =
                    |at: &Evaluator| [at.spectrum(point).map_or(f64::NAN, |spectrum| spectrum.abscissa.mid()); 2];
                let rows = self.rows(set.variable, grid.into_iter(), &rate);
                let figure = Figure::new(caption, x, Axis::linear("growth rate")).line(
                    "",
                    Meaning::Reference,
                    Coordinate::Y,
                    0.0,
                );
                figure.curve("by analysis", Meaning::Analysis, curve(&rows, |sides| sides[0]))
            }
            (None, None) => return None,
        };
        Some(set.stretches.iter().fold(figure, |figure, run| {
            figure.band("the claim holds", Meaning::Agreeing, Coordinate::X, [run.lo, run.hi])
        }))
    }

    pub(super) fn sides(&self) -> Option<Figure> {
        let (statement, verdict) = (&self.plan.statement, self.decision.verdict);
        let atom = self.telling_atom(if verdict == Verdict::Vacuous { statement.given } else { statement.assert })?;
        let is_identity = matches!(statement.graph.node(atom), Node::Compare(Order::Equal, ..));
        if is_identity && verdict == Verdict::Holds && statement.graph.is_closed(atom) {
            return None;
        }
        let sides = self.sides_of(atom)?;
        let (variable, span) = self.liveliest(&sides)?;
        let (x, grid) = self.axis_and_grid(variable, span);
        let rows = self.rows(variable, grid.into_iter(), &|at| values(at, &sides));
        let subject = if verdict == Verdict::Vacuous { "the hypothesis that is missed" } else { "the comparison" };
        let rest = if statement.variables.len() > 1 {
            format!(", with the other values as {}", self.whereabouts())
        } else {
            String::new()
        };
        let (size, gap) = (spread(&rows, |[a, _]| a).max(spread(&rows, |[_, b]| b)), most(&rows, |[a, b]| a - b));
        let figure = match verdict == Verdict::Refuted && gap < INDISTINCT * size {
            true => {
                let caption = format!(
                    "The two sides of {subject} are too close to draw apart. This is their difference as {} varies{rest}.",
                    x.label
                );
                let figure = Figure::new(caption, x, Axis::linear("left side less right side")).line(
                    "",
                    Meaning::Reference,
                    Coordinate::Y,
                    0.0,
                );
                figure.curve("difference", Meaning::Analysis, curve(&rows, |[a, b]| a - b))
            }
            false => two_curves(format!("The two sides of {subject} as {} varies{rest}.", x.label), x, &sides, &rows),
        };
        let is_witness = self.decision.outcome.witness_layers > 0;
        Some(if is_witness {
            figure.line("witness", Meaning::Witness, Coordinate::X, self.case.values[variable].centre)
        } else {
            figure
        })
    }

    /// The variable that changes the gap most, or failing that the sides. A free variable comes before a parameter.
    fn liveliest(&self, sides: &[Side; 2]) -> Option<(usize, Interval)> {
        let liveliness = |variable: usize| {
            let span = self.span_of(variable)?;
            let rows =
                self.rows(variable, linspace(span.lo, span.hi, 4).chain([self.case.values[variable].centre]), &|at| {
                    values(at, sides)
                });
            let size = most(&rows, |[a, b]| a.abs() + b.abs());
            let defined = rows.iter().filter(|row| row.sides.iter().all(|side| side.is_finite())).count();
            let change = (spread(&rows, |[a, b]| a - b) + 1e-6 * spread(&rows, |[a, _]| a)) / size;
            let is_free = !self.plan.statement.variables[variable].is_parameter;
            (change > 1e-13).then_some((
                variable,
                span,
                defined as f64 + change.min(1.0) + if is_free { 3.0 } else { 0.0 },
            ))
        };
        let all = (0..self.case.values.len()).filter_map(liveliness);
        all.max_by(|a, b| a.2.total_cmp(&b.2)).map(|(variable, span, _)| (variable, span))
    }
}

fn values(evaluator: &Evaluator, sides: &[Side; 2]) -> [f64; 2] {
    let known = |side: &Side| evaluator.number(side.node, Route::Lead).ok().filter(|value| value.width().is_finite());
    sides.each_ref().map(|side| known(side).map_or(f64::NAN, Interval::mid))
}

fn curve(rows: &[Row], of: impl Fn([f64; 2]) -> f64) -> Vec<Point> {
    rows.iter().map(|row| [row.at, of(row.sides)]).collect()
}

fn most(rows: &[Row], of: impl Fn([f64; 2]) -> f64) -> f64 {
    rows.iter().map(|row| of(row.sides).abs()).fold(0.0, f64::max)
}

fn spread(rows: &[Row], of: impl Fn([f64; 2]) -> f64) -> f64 {
    let finite = rows.iter().map(|row| of(row.sides)).filter(|value| value.is_finite());
    finite.map(Interval::point).reduce(Interval::hull).map_or(0.0, Interval::width)
}

fn two_curves(caption: String, x: Axis, sides: &[Side; 2], rows: &[Row]) -> Figure {
    let mut sizes: Vec<f64> =
        rows.iter().flat_map(|row| row.sides).map(f64::abs).filter(|size| *size > 0.0 && size.is_finite()).collect();
    sizes.sort_by(f64::total_cmp);
    let is_wide = sizes.last().is_some_and(|largest| *largest > 300.0 * sizes[sizes.len() / 2]);
    let figure = Figure::new(caption, x, Axis::new("value", if is_wide { Scale::SignedLog } else { Scale::Linear }));
    let computed = usize::from(sides[1].is_computed && !sides[0].is_computed);
    [(computed, Meaning::Analysis), (1 - computed, Meaning::Printed)]
        .into_iter()
        .fold(figure, |figure, (side, meaning)| {
            figure.curve(&sides[side].label, meaning, curve(rows, |sides| sides[side]))
        })
}
