//! Scans on made maps: how fast circles are, and how well each shape finds a planted cluster.

mod map;
mod plain;
pub(crate) mod power;
mod satscan;
pub(crate) mod speed;
