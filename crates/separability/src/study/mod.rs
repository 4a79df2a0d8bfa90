//! A scan's rows, gathered by location and time step.
//!
//! A scan is a *study* if it has circles or ellipses, time, strata, names for its locations or a direction. Its points
//! are then not its rows but its [cells](crate::search::space_time), and its families see only the locations.

mod expected;
mod layout;
mod settings;
mod time_axis;
mod time_steps;

pub(crate) use expected::Expected;
pub(crate) use layout::Layout;
pub use settings::Rates;
pub(crate) use settings::StudySettings;
pub use time_steps::TimeStep;
