#![doc = include_str!("../README.md")]

// A public function that is generic in its path or its writer only forwards to one that is not. So its work is compiled
// once, here, and the front ends need no optimising.

mod order;
pub mod read;
pub mod show;
pub mod text;

const DAY_SECONDS: i64 = 86_400;
