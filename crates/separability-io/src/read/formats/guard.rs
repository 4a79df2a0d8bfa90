//! Keeps a damaged file from ending the process inside a dependency.

use crate::read::ReadError;
use crate::read::limits::MAX_BYTES;

/// Refuses a step that needs more bytes than the stated limit, or than the system will give.
///
/// An allocation that fails inside a dependency aborts, so the room is tried here first. Untouched, it costs nothing.
pub(super) fn room_for(bytes: u64) -> Result<(), ReadError> {
    if bytes > MAX_BYTES {
        return Err(ReadError::TooLarge);
    }
    has_room_for(bytes)
        .then_some(())
        .ok_or_else(|| std::io::Error::from(std::io::ErrorKind::OutOfMemory).into())
}

/// Whether the system will give this many bytes.
pub(super) fn has_room_for(bytes: u64) -> bool {
    let mut room = Vec::<u8>::new();
    let is_given = usize::try_from(bytes).is_ok_and(|bytes| room.try_reserve_exact(bytes).is_ok());
    std::hint::black_box(&room);
    is_given
}

/// Runs a dependency's decoder, and turns its panic into an error without printing it.
///
/// `decode` must stay on its thread. Panics elsewhere go to the hook that the program had.
#[cfg(any(feature = "excel", feature = "laz", feature = "parquet", feature = "shapefile"))]
pub(super) fn without_panic<T>(
    format: &'static str,
    decode: impl FnOnce() -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    use std::cell::Cell;
    use std::panic;
    use std::sync::Once;

    thread_local!(static IS_DECODING: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |report| {
            if !IS_DECODING.get() {
                previous(report);
            }
        }));
    });
    let was_decoding = IS_DECODING.replace(true);
    // Whatever the decoder left half done is dropped with the error.
    let outcome = panic::catch_unwind(panic::AssertUnwindSafe(decode));
    IS_DECODING.set(was_decoding);
    outcome.unwrap_or_else(|_| Err(ReadError::damaged(format, "its contents contradict its own structure")))
}
