//! From a file as people save it to typed columns.
//!
//! [`Table::open`] recognises the format by its content, and [`Table::read`] chooses the columns for a
//! [`Request`] and reads them exactly.
//!
//! ```
//! use separability_io::read::{Format, Request, Table, Task};
//!
//! let file = "Survey of 2024\nid;x;y;tree\n1;1,5;2;oak\n2;3;NA;ash\n";
//! let data = Table::from_reader(file.as_bytes(), &Format::new(), &Request::new(Task::Rect))?.read()?;
//! assert_eq!(data.coords[1].missing_rows(), [1]);
//! assert_eq!(data.labels.unwrap().name(), "tree");
//! assert_eq!(data.notes[1], "skipped 1 row with a missing value, starting at line 4");
//! # Ok::<(), separability_io::read::ReadError>(())
//! ```

// Data flows down this list, and imports point up it:
//
//   unpack, foreign, encoding   bytes
//   source, rows, cells         what a source of typed columns is, and how a cell is written
//   geography                   districts and coordinate systems
//   text, formats               the sources
//   choose, roles, matrix       which columns serve which role, and in which form
//   review                      notes on the chosen columns
//   table, export               the front door
//   satscan                     another, which joins several files
mod cells;
mod choose;
mod encoding;
mod error;
mod export;
mod for_answer;
mod foreign;
mod formats;
mod geography;
mod limits;
mod mask;
mod matrix;
mod names;
mod options;
#[cfg(feature = "png")]
mod png_mask;
mod request;
mod review;
mod roles;
mod rows;
mod satscan;
mod scan_time;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod unpack;

pub use error::ReadError;
pub(crate) use export::write_record;
pub use for_answer::stored_answer;
pub use geography::{Districts, locate};
pub use options::{DateOrder, DecimalMark, Delimiter, Encoding, Format, ParseSettingError};
pub use request::{Data, Request, Role, Task};
pub use review::review;
pub use roles::{interpret, interpret_with_codes};
pub use satscan::{SatscanAnalysis, SatscanError, SatscanFiles, SatscanSettings};
pub use scan_time::{ScanTime, study_period};
pub use table::Table;
