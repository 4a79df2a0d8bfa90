//! What watches over a run from threads of its own: signals, and the progress bar.

mod bar;
mod signals;
mod ticker;

pub(crate) use bar::Bar;
pub(crate) use signals::Signals;
