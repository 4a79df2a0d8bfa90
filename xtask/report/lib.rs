//! Turns measurements into the tables and plots of `docs/performance.md`.

pub mod figures;
pub mod growth;
pub mod page;
pub mod plot;
mod table;
pub mod target;

pub use table::Table;
