//! Plots of the neighbourhood of an equilibrium.

use super::{Scene, quoted};
use crate::analysis::{cycle_near, roots_for_plot};
use crate::audit::figure::{Axis, Coordinate, Figure, Meaning};
use crate::formula::Id;
use crate::model::Rest;
use crate::paper::question::Point;

/// Roots further left would only squeeze the ones that matter.
const SHOWN: usize = 12;

impl Scene<'_> {
    pub(super) fn roots(&self, point: &Point) -> Option<Figure> {
        // A point whose coordinates are rounded still has roots to show.
        let rest = Rest {
            setting: self.evaluator.setting(&point.model).ok()?,
            point: self.evaluator.inputs(&point.coordinates).ok()?,
        };
        let roots = roots_for_plot(&rest).ok()?;
        let edge = roots.get(SHOWN - 1).map_or(f64::NEG_INFINITY, |root| root.re.min(0.0));
        let modes = self.evaluator.growth(point).map_or_else(|_| Vec::new(), |growth| growth.modes.clone());
        let measured = modes
            .iter()
            .filter(|mode| mode.rate.hi >= edge)
            .flat_map(|mode| [1.0, -1.0].map(|sign| [mode.rate.mid(), sign * mode.frequency.mid()]));
        let caption = format!(
            "The rightmost characteristic roots {}. Any to the right of the line makes the equilibrium unstable.",
            self.whereabouts()
        );
        let figure = Figure::new(caption, Axis::linear("real part"), Axis::linear("imaginary part"))
            .line("", Meaning::Reference, Coordinate::X, 0.0)
            .dots(
                "roots, by analysis",
                Meaning::Analysis,
                roots.iter().filter(|root| root.re >= edge).map(|root| [root.re, root.im]),
            );
        Some(if modes.is_empty() { figure } else { figure.dots("modes, by simulation", Meaning::Simulation, measured) })
    }

    pub(super) fn orbit(&self, point: &Point, radius: Id) -> Option<Figure> {
        let rest = self.evaluator.rest(point).ok()?;
        let Ok(cycle) = cycle_near(&rest, self.evaluator.input(radius).ok()?.mid()) else { return self.roots(point) };
        let (centre, names) = (rest.centre(), &rest.setting.system.equations.names);
        let [x, y] = super::solution::two_widest(&cycle.orbit)?;
        let closed = cycle.orbit.iter().map(|states| [states[x], states[y]]);
        let figure = Figure::new(
            "The periodic orbit that was found, and the equilibrium beside it.",
            Axis::linear(quoted(&names[x])),
            Axis::linear(quoted(&names[y])),
        );
        Some(figure.curve("orbit", Meaning::Analysis, closed).dots(
            "equilibrium",
            Meaning::Reference,
            [[centre[x], centre[y]]],
        ))
    }
}
