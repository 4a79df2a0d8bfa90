//! What an objective is called, for the front ends.

use crate::Score;
use geom_core::decimal::Decimal;

/// How to speak of a [`Score`]. All but the name and the parameter may change between releases.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ScoreWords {
    /// Its name in stored answers, such as `f_beta`.
    pub name: &'static str,
    /// The number that goes with it.
    pub parameter: Option<Decimal>,
    /// What its value is called, such as "F1 score"; `None` if that is just the amount of the class inside.
    pub value_name: Option<String>,
    /// What must follow "proven optimal" to make it true. It may be empty.
    pub proviso: String,
    /// What follows "No rule" when it is proven that none is worth anything.
    pub no_shape: String,
}

impl ScoreWords {
    pub(super) fn new(name: &'static str, parameter: Option<Decimal>) -> Self {
        let no_shape = "gains anything: none has a positive weight".into();
        Self { name, parameter, value_name: None, proviso: String::new(), no_shape }
    }

    pub(super) fn value_name(self, name: impl Into<String>) -> Self {
        Self { value_name: Some(name.into()), ..self }
    }
}

impl Score {
    /// How to speak of this score.
    pub fn words(self) -> ScoreWords {
        super::of(self).words()
    }
}
