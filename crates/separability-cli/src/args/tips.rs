//! Clap's errors, with a remedy where it has none and with the user's own text made safe to show.

use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use separability_io::text::escaped;

pub(super) fn improved(mut error: clap::Error) -> clap::Error {
    let mut tip = tip_for(&error).map(StyledStr::from);
    for kind in [ContextKind::InvalidArg, ContextKind::InvalidValue, ContextKind::InvalidSubcommand] {
        if let Some(ContextValue::String(text)) = error.get(kind)
            && escaped(text) != *text
        {
            error.insert(kind, ContextValue::String(escaped(text)));
            // Clap's own tip would repeat the text.
            tip.get_or_insert_with(|| "it holds a control character".into());
        }
    }
    if let Some(tip) = tip {
        error.remove(ContextKind::SuggestedArg);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip]));
    }
    error
}

fn tip_for(error: &clap::Error) -> Option<&'static str> {
    let Some(ContextValue::String(flag)) = error.get(ContextKind::InvalidArg) else { return None };
    let flag = flag.split(' ').next()?;
    match error.kind() {
        ErrorKind::UnknownArgument => where_it_belongs(flag),
        ErrorKind::ArgumentConflict
            if error.get(ContextKind::PriorArg) != error.get(ContextKind::InvalidArg) =>
        {
            Some(match flag {
                "--cases" | "--population" | "--controls" => {
                    "a scan takes --cases with either --population or --controls, or else --label and --class"
                }
                "--outcome" => {
                    "--outcome takes the place of a class, and has its own score; see --size-power"
                }
                _ => "give only one of them",
            })
        }
        _ => None,
    }
}

/// Clap's own tip for another command's flag is to pass it as a value, which never helps.
fn where_it_belongs(flag: &str) -> Option<&'static str> {
    Some(match flag {
        "--strict" => {
            "--strict is for rect and box; the others count the boundary. For a pure rule, give --max-others 0"
        }
        "--angle" | "--angles" => {
            "--angle and --angles are for rect, weighted and scan; a box is axis-parallel"
        }
        "--penalty" | "--balance" => "a scan has its own score; these are for the other commands",
        "--outcome" | "--size-power" => "this flag is for subgroup, rect and box",
        "--f-beta" | "--min-precision" | "--max-others" | "--curve" => {
            "this score is for subgroup, rect and box"
        }
        "--max-columns" | "--rules" | "--drop" | "--categories" | "--holdout" => "this flag is for subgroup",
        "--cases" | "--population" | "--controls" | "--max-share" => "this flag is for scan",
        "--shape" | "--max-radius" | "--compactness" | "--id" | "--strata" | "--model" | "--early-stop"
        | "--time" | "--time-step" | "--max-duration" | "--prospective" => "this flag is for scan",
        "--lonlat" => "--lonlat is for rect, weighted and scan",
        "--weight" => "a scan takes no weights; give --cases and --population, or --count",
        "--geojson" | "--crs" => "a rule has no place on a map; use --rows or --json",
        "--min-side" | "--max-side" | "--max-aspect" | "--sides" | "--tight" => {
            "this flag is for rect, box, weighted and scan"
        }
        "--mask" => "--mask is for rect",
        "--matrix" => "--matrix is for weighted",
        _ => return None,
    })
}
