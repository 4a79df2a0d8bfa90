#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod arena;
#[cfg(test)]
mod invariants;
mod iter;
mod leaf;
mod query;
mod select;
mod tree;
mod weight;

pub use iter::{Iter, Range};
pub use query::Prefix;
pub use tree::PrefixTree;
pub use weight::{Overflow, Weight};
