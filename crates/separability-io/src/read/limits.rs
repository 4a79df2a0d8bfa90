//! The stated limits on a file. They turn a wrong or hostile file into an error before it fills the memory.

/// For the file, and for whatever it unpacks to. A table of this size takes several times as much to search.
pub(super) const MAX_BYTES: u64 = 4 << 30;
/// A longer row is a file without line ends, or a quote that was never closed.
pub(super) const MAX_RECORD_BYTES: usize = 16 << 20;
/// A wider table has its points in columns.
pub(super) const MAX_COLUMNS: usize = 100_000;
