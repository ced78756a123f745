//! The analytic route: characteristic roots, crossings, normal forms, thresholds and certificates.

mod block;
mod census;
mod certificate;
mod collocation;
mod cycle;
mod dominance;
mod elimination;
mod lyapunov;
mod resolvent;
mod root;
mod spectrum;
mod survey;
mod sweep;
#[cfg(test)]
mod testing;
mod threshold;
mod winding;
mod zero_hopf;

pub use block::characteristic;
pub use census::{Equilibria, equilibria};
pub use certificate::{certify_crossing, certify_no_crossing, certify_unstable_roots};
pub use cycle::cycle_near;
pub use lyapunov::first_lyapunov;
pub use spectrum::{Spectrum, roots_for_plot, spectrum};
pub use sweep::{crossings, stability_switches};
pub use threshold::{ComparisonSystem, Square, comparison_system, halanay, m_matrix, next_generation};
pub use zero_hopf::{zero_hopf, zero_hopf_residuals};
