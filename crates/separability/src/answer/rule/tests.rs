//! What a worded rule promises.
