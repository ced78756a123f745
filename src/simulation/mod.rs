//! The simulated route: the solver, and measurements on its solutions.

pub mod solver;
