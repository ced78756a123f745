//! Proofs about formulas, in exact and interval arithmetic. Knows no model.
