//! Where the right-hand side changes branch along a step.

use super::breakpoints::resolution;
use super::field::Field;
use super::past::{Past, Span};
use crate::formula::{Lanes, Machine, Rounded};
use crate::numeric::scalar::{Sample, narrow_root};
use std::convert::Infallible;

const SAMPLES: usize = 16;

#[derive(Clone)]
pub struct Switches<'a> {
    along: Machine<'a, Lanes<SAMPLES>>,
    single: Machine<'a, Lanes<1>>,
    rounding: Machine<'a, Rounded>,
}

impl<'a> Switches<'a> {
    /// `None` if the right-hand side is smooth.
    pub fn new(field: &Field<'a>) -> Option<Self> {
        let program = &field.system.switches;
        (program.output_count() > 0).then(|| Self {
            along: field.machine(program, Lanes::splat),
            single: field.machine(program, Lanes::splat),
            rounding: field.machine(program, Rounded::exact),
        })
    }

    /// The first time in `span` just after a switch changes sign, along the last piece of the past. `span` may reach
    /// a little beyond that piece. A value within its own rounding of zero has no sign.
    pub fn first_crossing(&mut self, field: &mut Field, past: &Past, state: &[f64], span: Span) -> Option<f64> {
        let reach = span.share(span.end);
        let shares = Lanes::from_fn(|lane| reach * lane as f64 / (SAMPLES - 1) as f64);
        run(&mut self.along, field, past, span, shares);
        let has_both_signs =
            |values: Lanes<SAMPLES>| values.0.iter().any(|x| *x > 0.0) && values.0.iter().any(|x| *x < 0.0);
        if !self.along.outputs().any(has_both_signs) {
            return None;
        }
        field.visit(past, span, state);
        for (input, value) in self.rounding.inputs().iter_mut().zip(field.absolute_point()) {
            *input = Rounded::new(value, 0.0);
        }
        self.rounding.run();
        let mut first: Option<f64> = None;
        for (switch, (Lanes(values), rounded)) in self.along.outputs().zip(self.rounding.outputs()).enumerate() {
            let noise = 4.0 * rounded.error + f64::MIN_POSITIVE;
            let Some(signed) = values.iter().position(|value| value.abs() > noise) else { continue };
            let short_of_crossing = |value: f64| value * values[signed].signum() + noise;
            let Some(after) = (signed..SAMPLES).find(|lane| short_of_crossing(values[*lane]) < 0.0) else { continue };
            let ends = [after - 1, after].map(|lane| Sample { x: shares.0[lane], y: short_of_crossing(values[lane]) });
            let at = |share: f64| {
                run(&mut self.single, field, past, span, Lanes([share]));
                Ok::<_, Infallible>(
                    self.single.outputs().nth(switch).map_or(0.0, |value| short_of_crossing(value.0[0])),
                )
            };
            let Ok([nearer, other]) = narrow_root(at, ends, f64::EPSILON);
            let time = span.time(if nearer.y <= 0.0 { nearer.x } else { other.x });
            first = Some(first.map_or(time, |first| first.min(time)));
        }
        // The next step must find itself on the far side, however its times are rounded.
        first.map(|time| time + 0.25 * resolution(time + field.inputs.delays().fold(0.0, f64::max)))
    }
}

fn run<const N: usize>(machine: &mut Machine<Lanes<N>>, field: &Field, past: &Past, span: Span, shares: Lanes<N>) {
    field.inputs.write_all(past, span, shares, machine.inputs());
    machine.inputs().iter_mut().zip(&field.offsets).for_each(|(input, offset)| *input = *input + *offset);
    machine.run();
}
