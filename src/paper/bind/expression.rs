//! Arithmetic, relations and logic.

use super::{Binder, Site, each};
use crate::formula::syntax::{Expr, Kind, Link, Relation};
use crate::formula::{Id, Order, Term};
use crate::numeric::{Binary, Rational, Unary};
use crate::paper::Mistake;
use crate::paper::statement::{Meaning, WrittenRelation};

impl<'a> Binder<'a> {
    pub fn meaning(&mut self, expr: &'a Expr, site: &Site<'a>) -> Option<Meaning> {
        self.descend(site.place(expr.span))?;
        let meaning = self.meaning_of_kind(expr, site);
        self.expansions.depth -= 1;
        meaning
    }

    fn meaning_of_kind(&mut self, expr: &'a Expr, site: &Site<'a>) -> Option<Meaning> {
        let place = site.place(expr.span);
        Some(match &expr.kind {
            Kind::Number(literal) => Meaning::Number(self.graph.constant(literal.decimal.value.clone()).into()),
            Kind::Name(name) => match site.local(name) {
                Some(argument) => argument?,
                None => self.name(name, place, site.context)?,
            },
            Kind::Coordinate { equilibrium, state } => {
                let coordinate = Meaning::Number(self.coordinate(equilibrium, state, site)?.into());
                self.label(expr, site, coordinate)
            }
            Kind::Rate(state) => Meaning::Number(self.rate(&state.text, place, site.context)?.into()),
            Kind::Call(call) => self.call(expr, call, site)?,
            Kind::List(_) => return self.refuse(place, "a list stands only where a function takes a matrix"),
            Kind::Negate(inner) => {
                let inner = self.term(inner, site)?;
                Meaning::Number(self.graph.term_unary(Unary::Neg, inner)?)
            }
            Kind::Arithmetic(operator, a, b) => {
                let (a, b) = (self.term(a, site), self.term(b, site));
                Meaning::Number(self.arithmetic(operator.operation(), a?, b?)?)
            }
            Kind::Chain(first, links) => Meaning::Condition(self.chain(first, links, site)?),
            Kind::Not(inner) => {
                let inner = self.condition(inner, site)?;
                Meaning::Condition(self.graph.not(inner))
            }
            Kind::Logic(connective, a, b) => {
                let (a, b) = (self.condition(a, site), self.condition(b, site));
                Meaning::Condition(self.graph.connect(*connective, a?, b?))
            }
        })
    }

    fn arithmetic(&mut self, operation: Binary, a: Term, b: Term) -> Option<Term> {
        let one = self.graph.integer(1);
        if operation == Binary::Pow && a == self.graph.unary(Unary::Exp, one).into() {
            return self.graph.term_unary(Unary::Exp, b);
        }
        self.graph.term_binary(operation, a, b)
    }

    pub fn term(&mut self, expr: &'a Expr, site: &Site<'a>) -> Option<Term> {
        match self.meaning(expr, site)? {
            Meaning::Number(term) => Some(term),
            Meaning::Count(count) => Some(count.into()),
            Meaning::Condition(_) => self.fail(
                Mistake::new(site.place(expr.span), "this is a condition, where a number is needed")
                    .with_help("`if(condition, 1, 0)` makes a number of it, and `iff` compares two conditions"),
            ),
        }
    }

    pub fn real(&mut self, expr: &'a Expr, site: &Site<'a>) -> Option<Id> {
        let term = self.term(expr, site)?;
        self.require_real(term, expr, site)
    }

    fn require_real(&mut self, term: Term, expr: &Expr, site: &Site) -> Option<Id> {
        match term.im {
            Some(im) if !self.graph.is_integer(im, 0) => self.fail(
                Mistake::new(site.place(expr.span), "this is complex, where a real number is needed")
                    .with_help("take `re`, `im` or `abs` of it"),
            ),
            _ => Some(term.re),
        }
    }

    pub fn condition(&mut self, expr: &'a Expr, site: &Site<'a>) -> Option<Id> {
        match self.meaning(expr, site)? {
            Meaning::Condition(condition) => Some(condition),
            _ => self.fail(
                Mistake::new(site.place(expr.span), "this is a number, where a condition is needed")
                    .with_help("compare it with something, by `==`, `~`, `<` or the like"),
            ),
        }
    }

    /// Whether an expression here has one value in each case, which a reader may be shown.
    fn is_on_show(&self, site: &Site) -> bool {
        site.context.timeless() == self.claim_context()
    }

    pub fn label(&mut self, expr: &Expr, site: &Site, meaning: Meaning) -> Meaning {
        if self.is_on_show(site) && site.locals.is_empty() {
            self.tables.labels.entry(site.written(expr)).or_insert(meaning);
        }
        meaning
    }

    fn chain(&mut self, first: &'a Expr, links: &'a [Link], site: &Site<'a>) -> Option<Id> {
        let sides: Vec<&Expr> = std::iter::once(first).chain(links.iter().map(|link| &link.right)).collect();
        let terms = each(&sides, |side| self.term(side, site))?;
        let conditions = each(links.iter().enumerate(), |(i, link)| {
            let relation = self.relation(sides[i], [terms[i], terms[i + 1]], link, site)?;
            let condition = relation.condition;
            if site.context == self.claim_context() {
                self.tables.relations.push(relation);
            }
            Some(condition)
        })?;
        Some(self.graph.all(conditions))
    }

    fn relation(&mut self, first: &Expr, sides: [Term; 2], link: &'a Link, site: &Site<'a>) -> Option<WrittenRelation> {
        let [left, right] = sides;
        let text = Expr { kind: Kind::Chain(Box::new(first.clone()), vec![link.clone()]), span: first.span };
        let mut if_truncated = None;
        let condition = match (link.relation, &link.tolerance) {
            (Relation::Equal, _) => self.graph.terms_equal(left, right),
            (Relation::Unequal, _) => {
                let equal = self.graph.terms_equal(left, right);
                self.graph.not(equal)
            }
            (Relation::About, Some(tolerance)) => {
                let size = self.real(tolerance, site)?;
                if self.fixed_value(size).is_some_and(|size| size < 0.0) {
                    return self.refuse(site.place(tolerance.span), "a tolerance cannot be negative");
                }
                self.within(left, right, size)?
            }
            (Relation::About, None) => {
                let (value, printed, literal) = match (link.right.as_literal(), first.as_literal()) {
                    (Some(literal), _) => (left, right, literal),
                    (None, Some(literal)) => (right, left, literal),
                    (None, None) => {
                        let mistake = Mistake::new(site.place(link.right.span), "`~` needs a tolerance here");
                        return self
                            .fail(mistake.with_help("only a plain number brings its own; write `a ~ b +- 0.2`"));
                    }
                };
                let unit = &literal.decimal.last_digit;
                if_truncated = Some(self.truncates_to(value.re, printed.re, unit));
                let half = self.graph.constant(unit / Rational::from(2));
                self.within(value, printed, half)?
            }
            (relation, _) => {
                let (a, b) = (self.require_real(left, first, site), self.require_real(right, &link.right, site));
                self.graph.relate(relation, a?, b?)
            }
        };
        Some(WrittenRelation {
            text: text.to_string(),
            sides: [first.to_string(), link.right.to_string()],
            left,
            right,
            condition,
            if_truncated,
        })
    }

    fn within(&mut self, value: Term, centre: Term, tolerance: Id) -> Option<Id> {
        let pairs = if value.im.is_none() && centre.im.is_none() {
            let (low, high) = (self.graph.sub(centre.re, tolerance), self.graph.add(centre.re, tolerance));
            vec![[low, value.re], [value.re, high]]
        } else {
            let gap = self.graph.term_binary(Binary::Sub, value, centre)?;
            vec![[self.graph.term_unary(Unary::Abs, gap)?.re, tolerance]]
        };
        let ends: Vec<Id> = pairs.into_iter().map(|[a, b]| self.graph.compare(Order::AtMost, a, b)).collect();
        self.tables.bands.extend(ends.iter().map(|end| (*end, tolerance)));
        Some(self.graph.all(ends))
    }

    fn truncates_to(&mut self, value: Id, printed: Id, unit: &Rational) -> Id {
        let is_negative = self.fixed_value(printed).is_some_and(|printed| printed < 0.0);
        let excess = if is_negative { self.graph.sub(printed, value) } else { self.graph.sub(value, printed) };
        let (zero, unit) = (self.graph.integer(0), self.graph.constant(unit.clone()));
        let ends = [self.graph.compare(Order::AtMost, zero, excess), self.graph.compare(Order::Less, excess, unit)];
        self.graph.all(ends)
    }

    /// The value of a formula that has no variable.
    pub fn fixed_value(&self, id: Id) -> Option<f64> {
        let program = crate::formula::Program::compile(&self.graph, &[id], &[], &[])?;
        program.evaluate::<f64>(&[], &[]).first().copied()
    }
}
