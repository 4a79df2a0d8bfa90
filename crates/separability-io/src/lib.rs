#![doc = include_str!("../README.md")]

pub mod read;
pub mod show;
pub mod text;
