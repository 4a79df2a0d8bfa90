//! Numbers that are written digit for digit, not by way of a double.

use std::fmt::Display;

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

/// Anything that prints as a JSON number. An infinity does not, and becomes null as a double's would.
#[derive(Clone, Copy)]
pub(in crate::show) struct Exact<T>(pub(in crate::show) T);

impl<T: Display> Serialize for Exact<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string()).ok().serialize(serializer)
    }
}
