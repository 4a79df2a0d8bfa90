#![doc = include_str!("../README.md")]

mod order;
pub mod read;
pub mod show;
pub mod text;

const DAY_SECONDS: i64 = 86_400;
