//! Measurements at an equilibrium, from solutions that start on it or very near it.

mod census;
mod equilibrium;
mod fit;
mod growth;
mod hopf;
mod lyapunov;
mod ripple;
pub(super) mod scales;
mod switches;
#[cfg(test)]
mod tests;
mod threshold;
mod walk;

pub use equilibrium::stays_at;
pub use growth::{Growth, growth};
pub(super) use growth::{growth_in, rough_rate_in};
pub use hopf::crossings;
pub use lyapunov::first_lyapunov;
pub(super) use ripple::perturb;
pub use switches::stability_switches;
pub use threshold::threshold;
