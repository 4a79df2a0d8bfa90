//! What a caller should know about an answer or its input.

use std::fmt;

/// A remark on how the input was taken, or on how far to trust an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// The kind of note, such as `weights_rounded`. Programs should match on this: it never changes.
    pub code: &'static str,
    /// The note in words, which may change. A setting is named in backticks, as in `` `exact_labels` ``.
    pub text: String,
}

impl Note {
    /// A note of a kind.
    pub fn new(code: &'static str, text: impl Into<String>) -> Self {
        Self { code, text: text.into() }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
