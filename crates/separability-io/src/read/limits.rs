//! The stated limits on a file. They turn a wrong or hostile file into an error before it fills the memory.

/// For the file, and for whatever it unpacks to. A table of this size takes several times as much to search.
pub(super) const MAX_BYTES: u64 = 4 << 30;
/// A longer row is a file without line ends, or a quote that was never closed.
pub(super) const MAX_RECORD_BYTES: usize = 16 << 20;
/// A wider table has its points in columns.
pub(super) const MAX_COLUMNS: usize = 100_000;

/// How far a file may grow when the cells that it leaves out, or writes once for many rows, are filled in.
pub(super) fn max_filled_bytes(file_bytes: usize) -> usize {
    /// As much as gzip can reach. A sparse table with one value among thousands still stays below it.
    const MAX_GROWTH: usize = 1024;
    /// This much is harmless, however small the file.
    const ALWAYS_ALLOWED: usize = 64 << 20;
    file_bytes.saturating_mul(MAX_GROWTH).max(ALWAYS_ALLOWED)
}
