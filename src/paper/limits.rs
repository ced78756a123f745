//! How large a claim file may be. Each limit is well above real use, and a refusal names it.

/// The newest `format` that this release reads.
pub const FORMAT: u64 = 1;

pub const MAX_FILE_BYTES: usize = 2 << 20;

/// Maps and lists inside one another.
pub const MAX_YAML_NESTING: usize = 32;

/// What all aliases together may add to a file.
pub const MAX_ALIAS_BYTES: usize = 2 << 20;

/// Equations in one system.
pub const MAX_STATES: usize = 200;

/// Distinct delays in one system.
pub const MAX_DELAYS: usize = 100;

/// Operations in a formula once its definitions are written out.
pub const MAX_FORMULA_NODES: usize = 1_000_000;

/// How deep a formula may nest once its definitions are written out.
pub const MAX_FORMULA_DEPTH: usize = 5_000;

/// Mistakes printed for one file.
pub const MAX_MISTAKES_SHOWN: usize = 100;
