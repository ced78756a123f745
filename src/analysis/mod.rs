//! The analytic route: characteristic roots, crossings, normal forms, thresholds and certificates.

mod block;
mod census;
mod collocation;
mod dominance;
mod elimination;
mod root;
mod spectrum;
mod survey;
mod sweep;
#[cfg(test)]
mod testing;
mod winding;

pub use block::characteristic;
pub use census::{Equilibria, equilibria};
pub use root::Root;
pub use spectrum::{Spectrum, roots_for_plot, spectrum};
pub use sweep::{crossings, stability_switches};
