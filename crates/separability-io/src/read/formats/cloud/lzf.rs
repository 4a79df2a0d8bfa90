//! LZF, the compression of PCD files. Its crate is no longer kept, and the whole of decoding it is one loop.
//!
//! A control byte below 32 starts that many literal bytes, plus one. Any other starts a copy of earlier output: its
//! top three bits are the length less two, with one more byte added if they are all set, and its low five bits and
//! the next byte are the distance less one.

/// The longest copy, of 264 bytes, takes three.
pub(super) const MAX_EXPANSION: usize = 88;

/// `None` unless `packed` unpacks to exactly `length` bytes.
pub(super) fn unpack(mut packed: &[u8], length: usize) -> Option<Vec<u8>> {
    let mut output = Vec::with_capacity(length);
    while let Some(&control) = packed.split_off_first() {
        let control = usize::from(control);
        if control < 32 {
            output.extend_from_slice(packed.split_off(..=control)?);
        } else {
            let extra = if control >> 5 == 7 { *packed.split_off_first()? } else { 0 };
            let copied = (control >> 5) + usize::from(extra) + 2;
            let distance = ((control & 31) << 8 | usize::from(*packed.split_off_first()?)) + 1;
            let from = output.len().checked_sub(distance)?;
            // A copy may run into its own output.
            (from..from + copied).for_each(|at| output.push(output[at]));
        }
        if output.len() > length {
            return None;
        }
    }
    (output.len() == length).then_some(output)
}
