//! What every job shares, whatever its family and its objective.
//!
//! ```text
//! later_shapes -> best_class -> context -> a family's search, here or on workers
//!              -> rounding
//! replicates   -> a null model, then a family's search, here or on workers
//! cross_validation -> subsample -> a family's search, here
//! ```

mod best_class;
mod context;
mod cross_validation;
mod later_shapes;
mod replicates;
mod rounding;
pub(crate) mod subsample;
pub(crate) mod workers;

pub(crate) use context::RunContext;
pub(crate) use replicates::ReplicateCount;

use crate::Error;
use crate::family::{Found, ShapeFamily};
use crate::input::observations::Observations;
use crate::objective::Objective;
use crate::score::{Floor, Valuation};
use crate::search::control::Control;
use std::sync::Arc;

/// A question with its types erased and its input checked. Both front doors lead here. Clones share the data.
#[derive(Clone)]
pub(crate) struct Analysis {
    pub(crate) family: Arc<dyn ShapeFamily>,
    pub(crate) objective: Arc<dyn Objective>,
    /// The rows that the search sees.
    pub(crate) observations: Observations,
    /// The rows that it does not, on the same points.
    pub(crate) held_out: Option<Observations>,
    /// The classes to try. The earlier wins a tie. Without labels there is one, which means nothing.
    pub(crate) classes: Vec<u16>,
}

impl Analysis {
    /// `set_aside` has a flag for each point, or none.
    pub(crate) fn valuation(&self, class: u16, set_aside: &[bool]) -> Valuation {
        self.objective.valuation(&self.observations, class).setting_aside(set_aside)
    }

    /// Whether the objective asks for many shapes at once.
    pub(crate) fn is_curve(&self) -> bool {
        self.objective.single_valued().is_some()
    }

    /// The analysis by which classes and replicates are compared: one number must stand for a curve.
    fn single_valued(&self) -> Self {
        let objective = self.objective.single_valued().map_or_else(|| Arc::clone(&self.objective), Arc::from);
        Self { objective, ..self.clone() }
    }

    /// One search, on this machine.
    pub(crate) fn search(
        &self,
        valuation: &Valuation,
        floor: &Floor,
        control: &Control,
    ) -> Result<Found, Error> {
        self.family.check_support(valuation, control.method)?;
        self.family.search(valuation, floor, control)
    }
}
