//! Optional flags and columns, on their way into the library's builders.

/// Applies a builder's setter if there is a value for it.
pub(crate) fn given<B, T>(builder: B, value: Option<T>, set: impl FnOnce(B, T) -> B) -> B {
    match value {
        Some(value) => set(builder, value),
        None => builder,
    }
}
