//! A delay system, its parameters, equilibria and histories, and the terms in which both routes answer.

mod answer;
mod continuation;
mod equilibrium;
mod history;
mod rest;
mod system;
#[cfg(test)]
pub mod testing;

pub use answer::{Answer, Belief, Crossing, Crossings, Effort, Truth, Undecided};
pub use history::History;
pub use rest::{Coupling, Rest, Setting, Sweep};
pub use system::{Equations, Lag, System};
