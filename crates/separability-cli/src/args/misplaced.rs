//! Flags given to a command that lacks them. Clap's own tip is to pass them as values, which never helps.

use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind};

/// Says where an unknown flag belongs, if it is another command's.
pub(crate) fn with_tip(mut error: clap::Error) -> clap::Error {
    let (ErrorKind::UnknownArgument, Some(ContextValue::String(flag))) =
        (error.kind(), error.get(ContextKind::InvalidArg))
    else {
        return error;
    };
    let tip = match flag.as_str() {
        "--strict" => "--strict is for rect and cuboid; weighted counts every point on the boundary",
        "--angle" | "--angles" => "--angle and --angles are for rect and weighted; a box is axis-parallel",
        "--weight" | "--penalty" | "--balance" => "--weight, --penalty and --balance are for weighted",
        _ => return error,
    };
    error.remove(ContextKind::SuggestedArg);
    error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![StyledStr::from(tip)]));
    error
}
