pub mod analysis;
pub mod formula;
pub mod model;
pub mod numeric;
pub mod paper;
pub mod proof;
pub mod simulation;
