//! Where the right-hand side changes branch along a step.

use super::accuracy::SMALLEST_STATE;
use super::breakpoints::resolution;
use super::crossing::{Crossing, Gauge, SAMPLES, Trace};
use super::field::Field;
use super::past::{Past, Span};
use crate::formula::{Lanes, Machine, Rounded};

/// Uneven, so that no period of a switch keeps step with the samples.
const GRID: Lanes<SAMPLES> = Lanes([
    0.0, 0.0571, 0.1373, 0.1951, 0.2719, 0.3257, 0.3989, 0.4783, 0.5347, 0.6073, 0.6577, 0.7351, 0.7937, 0.8761,
    0.9413, 1.0,
]);
/// The samples follow a switch that turns round no more often than this.
const MOST_TURNS: usize = 3;

/// Where to look for a crossing.
#[derive(Clone, Copy)]
pub struct Search {
    /// The last piece of the past, or a little more.
    pub span: Span,
    pub ends_on_breakpoint: bool,
    /// A crossing at the very start counts only if it is over within this time.
    pub longest_hop: f64,
}

#[derive(Clone)]
pub struct Switches<'a> {
    along: Machine<'a, Lanes<SAMPLES>>,
    single: Machine<'a, Lanes<1>>,
    rounding: Machine<'a, Rounded>,
    /// The rounding of each switch at the start of the step.
    noises: Vec<f64>,
    /// The longest step whose samples should follow the switches. Error control cannot tell: between two pulses the
    /// rates know nothing of them.
    pub longest_step: f64,
}

impl<'a> Switches<'a> {
    /// `None` if the right-hand side is smooth.
    pub fn new(field: &Field<'a>) -> Option<Self> {
        let program = &field.system.switches;
        (program.output_count() > 0).then(|| Self {
            along: field.machine(program, Lanes::splat),
            single: field.machine(program, Lanes::splat),
            rounding: field.machine(program, Rounded::exact),
            noises: vec![0.0; program.output_count()],
            longest_step: f64::INFINITY,
        })
    }

    /// Evaluates the switches along `span`, for the methods below.
    pub fn sample(&mut self, field: &mut Field, past: &Past, state: &[f64], span: Span) {
        run(&mut self.along, field, past, span, shares(span));
        if !field.system.is_autonomous || self.along.outputs().any(crosses_zero) {
            field.visit(past, span, state);
            for (input, value) in self.rounding.inputs().iter_mut().zip(field.absolute_point()) {
                *input = Rounded::new(value, 0.0);
            }
            self.rounding.run();
            self.noises.iter_mut().zip(self.rounding.outputs()).for_each(|(entry, value)| *entry = noise(value));
        }
    }

    /// Whether the samples of a step of this width follow every switch. Adapts [`Self::longest_step`].
    pub fn are_followed(&mut self, width: f64) -> bool {
        let turns = self.along.outputs().zip(&self.noises).map(|(values, noise)| turns(values, *noise));
        let turns = turns.max().unwrap_or(0);
        self.longest_step = match turns {
            0..2 if self.longest_step.is_finite() => self.longest_step.max(2.0 * width),
            0..2 => 2.0 * width.max(1.0),
            2..=MOST_TURNS => width,
            _ => 0.3 * width,
        };
        turns <= MOST_TURNS
    }

    pub fn first_crossing(&mut self, field: &Field, past: &Past, search: Search) -> Option<Crossing> {
        let (span, is_forced) = (search.span, !field.system.is_autonomous);
        // The next step must find itself on the far side, however its times are rounded.
        let reach = field.inputs.delays().fold(0.0, f64::max);
        let widen = |Crossing { before, after }: Crossing| {
            let rounding = 0.25 * resolution(after + reach);
            Crossing { before: before - 2.0 * rounding, after: after + rounding }
        };
        let switches = self.along.outputs().enumerate().filter(|(_, values)| is_forced || crosses_zero(*values));
        let crossings = switches.filter_map(|(switch, Lanes(values))| {
            let gauge = Point { single: &mut self.single, rounding: &mut self.rounding, field, past, span, switch };
            let mut trace = Trace { gauge, span, shares: shares(span).0, values, noise: self.noises[switch] };
            let signed = values.iter().position(|value| value.abs() > trace.noise)?;
            let counts = |found: &Crossing| !found.is_at(span.start) || found.after - span.start <= search.longest_hop;
            let mut found = trace.at_start(signed).map(widen).filter(counts);
            if found.is_none() && is_forced {
                found = trace.in_dip(signed).map(widen).filter(counts);
            }
            found.or_else(|| trace.between_samples(signed, search.ends_on_breakpoint).map(widen).filter(counts))
        });
        crossings.reduce(|a, b| Crossing { before: a.before.min(b.before), after: a.after.min(b.after) })
    }
}

/// Evaluates one switch anywhere in a step.
struct Point<'p, 'a> {
    single: &'p mut Machine<'a, Lanes<1>>,
    rounding: &'p mut Machine<'a, Rounded>,
    field: &'p Field<'p>,
    past: &'p Past,
    span: Span,
    switch: usize,
}

impl Gauge for Point<'_, '_> {
    fn value(&mut self, share: f64) -> f64 {
        run(self.single, self.field, self.past, self.span, Lanes([share]));
        self.single.outputs().nth(self.switch).map_or(0.0, |value| value.0[0])
    }

    fn noise(&mut self, share: f64) -> f64 {
        write(self.single.inputs(), self.field, self.past, self.span, Lanes([share]));
        for (input, Lanes([value])) in self.rounding.inputs().iter_mut().zip(self.single.inputs()) {
            *input = Rounded::new(*value, 0.0);
        }
        self.rounding.run();
        self.rounding.outputs().nth(self.switch).map_or(0.0, noise)
    }
}

fn shares(span: Span) -> Lanes<SAMPLES> {
    GRID * span.share(span.end)
}

fn noise(value: Rounded) -> f64 {
    4.0 * value.error + SMALLEST_STATE
}

fn crosses_zero(Lanes(values): Lanes<SAMPLES>) -> bool {
    values.iter().any(|x| *x <= 0.0) && values.iter().any(|x| *x >= 0.0)
}

/// How often the values turn round, by far more than their noise and by enough to bring them nearer to zero.
fn turns(Lanes(values): Lanes<SAMPLES>, noise: f64) -> usize {
    let matters = |pair: &&[f64]| (pair[1] - pair[0]).abs() > 1e3 * noise + 1e-3 * pair[0].abs();
    let changes = || values.windows(2).filter(matters).map(|pair| pair[1] - pair[0]);
    changes().zip(changes().skip(1)).filter(|(a, b)| (*a > 0.0) != (*b > 0.0)).count()
}

fn write<const N: usize>(inputs: &mut [Lanes<N>], field: &Field, past: &Past, span: Span, shares: Lanes<N>) {
    field.inputs.write_all(past, span, shares, inputs);
    inputs.iter_mut().zip(&field.offsets).for_each(|(input, offset)| *input = *input + *offset);
}

fn run<const N: usize>(machine: &mut Machine<Lanes<N>>, field: &Field, past: &Past, span: Span, shares: Lanes<N>) {
    write(machine.inputs(), field, past, span, shares);
    machine.run();
}
