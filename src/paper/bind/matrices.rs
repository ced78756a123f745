//! Functions of matrices: the next generation, M-matrices and the Halanay inequality.

use super::functions::Arguments;
use super::{Binder, Site, each};
use crate::formula::Id;
use crate::formula::syntax::{Expr, Kind};
use crate::numeric::Unary;
use crate::paper::Mistake;
use crate::paper::question::{Comparison, Dominance, Invasion, Local, Matrix, Question};
use crate::paper::statement::Meaning;

impl<'a> Binder<'a> {
    fn matrix(&mut self, expr: &'a Expr, site: &Site<'a>) -> Option<Matrix> {
        let items = |expr: &'a Expr| match &expr.kind {
            Kind::List(items) => &items[..],
            _ => std::slice::from_ref(expr),
        };
        let rows = each(items(expr), |row| each(items(row), |entry| self.real(entry, site)))?;
        if rows.is_empty() || rows.iter().any(|row| row.len() != rows.len()) {
            return self.refuse(site.place(expr.span), "a square matrix is needed here, as rows: `[[a, b], [c, d]]`");
        }
        Some(rows)
    }

    fn names_an_equilibrium(&self, call: &Arguments) -> bool {
        let is_one = |name| self.equilibrium(call.site.context, name).is_some() || self.is_listed_equilibrium(name);
        call.positional[0].as_name().is_some_and(is_one)
    }

    pub fn is_m_matrix(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let comparison = if self.names_an_equilibrium(call) {
            Comparison::At(self.point(&call.positional[0], &call.site)?)
        } else {
            let (matrix, zero) = (self.matrix(&call.positional[0], &call.site)?, self.graph.integer(0));
            let present = matrix.iter().map(|row| row.iter().map(|entry| self.graph.neg(*entry)).collect()).collect();
            Comparison::Written { present, delayed: vec![vec![zero; matrix.len()]; matrix.len()], delay: zero }
        };
        Some(self.answer(Question::Comparison(comparison, Dominance::IsMMatrix), None))
    }

    /// `halanay_rate`, or `halanay_vector` if there is one more argument, for the entry.
    pub fn halanay(&mut self, call: &Arguments<'a>, has_entry: bool) -> Option<Meaning> {
        let (site, (system, entry)) =
            (&call.site, call.positional.split_at(call.positional.len() - usize::from(has_entry)));
        let (comparison, entry) = match system {
            [equilibrium] => {
                let entry = each(entry, |state| self.named_state(state, site));
                (Comparison::At(self.point(equilibrium, site)?), entry?)
            }
            [present, delayed, delay] => {
                let (a, b, delay) = (self.matrix(present, site), self.matrix(delayed, site), self.real(delay, site));
                let (present, delayed, size) = (a.clone()?, b?, a?.len());
                if delayed.len() != size {
                    return self.refuse(call.place, "the two matrices must be of one size");
                }
                let entry = each(entry, |index| {
                    let value = self.real(index, site).map(|id| self.fixed_value(id))?;
                    let found = (0..size).find(|i| value == Some((i + 1) as f64));
                    found.or_else(|| {
                        self.refuse(site.place(index.span), format!("entries are counted from 1 to {size}"))
                    })
                });
                (Comparison::Written { present, delayed, delay: delay? }, entry?)
            }
            _ => return self.refuse(call.place, "give either an equilibrium, or two matrices and a delay"),
        };
        let question = entry.first().map_or(Dominance::Rate, |entry| Dominance::Vector { entry: *entry });
        Some(self.answer(Question::Comparison(comparison, question), None))
    }

    pub fn next_generation(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let (site, states) = (&call.site, self.equations(call.site.context));
        if call.options.is_empty() {
            let mistake = Mistake::new(call.place, "`next_generation` needs the new infections of each infected state");
            return self.fail(mistake.with_help("write `next_generation(E0, I = beta*S*I, A = 0)`"));
        }
        let (point, template) = (self.point(&call.positional[0], site), self.template(call.place, site.context));
        let inner = Site::new(site.formula, self.template_context(site.context));
        let births = each(&call.options, |option| self.real(&option.value, &inner))?;
        let infected = each(&call.options, |option| states.get_index_of(&option.name.text))?;
        let (point, template) = (point?, template?);
        let rates: Vec<Id> = infected.iter().map(|state| template.rates[*state]).collect();
        let losses: Vec<Id> = births.iter().zip(&rates).map(|(birth, rate)| self.graph.sub(*birth, *rate)).collect();

        // The states that are not infected stay where they are, as further parameters.
        let (held, log_factor) = (self.graph.variables(states.len()), self.graph.variable());
        let readings = self.readings_in(0, &[&births[..], &rates].concat());
        let others = readings.iter().filter(|reading| !infected.contains(&reading.look.state));
        let others: Vec<_> = others.map(|reading| (reading.variable, held[reading.look.state])).collect();
        let extra = self.graph.unary(Unary::ExpM1, log_factor);
        let scaled = each(births.iter().zip(&rates), |(birth, rate)| {
            let more = self.graph.mul(extra, *birth);
            Some(self.graph.add(*rate, more))
        })?;
        let scaled = self.graph.substitute(&scaled, &others)?;
        let names = call.options.iter().map(|option| option.name.text.clone()).collect();
        let variables = infected.iter().map(|state| template.states[*state]).collect();
        let invading =
            self.compile_system(names, variables, scaled, &[&held[..], &[log_factor]].concat(), call.place)?;
        let mut model = self.model(&invading, site.context)?;

        let mut matrix = |rows: &[Id]| {
            each(rows, |row| {
                let entries = each(&infected, |state| {
                    let of_state = readings.iter().filter(|reading| reading.look.state == *state);
                    let parts = each(of_state, |reading| self.graph.derivative(*row, reading.variable))?;
                    Some(self.graph.sum(parts))
                })?;
                self.resting(&entries, &invading, &model, &point.coordinates)
            })
        };
        let (new_infections, transitions) = (matrix(&births)?, matrix(&losses)?);
        model.parameters.extend(&point.coordinates);
        let coordinates = infected.iter().map(|state| point.coordinates[*state]).collect();
        let invasion = Invasion { new_infections, transitions, model, coordinates };
        Some(self.answer(Question::Local(point, Local::NextGeneration(invasion)), None))
    }
}
