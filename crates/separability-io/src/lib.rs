#![doc = include_str!("../README.md")]

mod calendar;
pub mod read;
pub mod show;
pub mod text;
