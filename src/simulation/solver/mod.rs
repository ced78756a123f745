//! Integration of delay systems.
