//! Clap's errors, with a remedy where it has none and with the user's own text made safe to show.

use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Command, CommandFactory};
use separability_io::read::SatscanFiles;
use separability_io::text::escaped;

use super::program::Cli;
use super::satscan::{DATA_FILE_TIP, is_named_as_data_file};

pub(super) fn improved(mut error: clap::Error) -> clap::Error {
    let mut tip = tip_for(&error).or_else(|| misplaced_file(&error)).map(StyledStr::from);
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

fn tip_for(error: &clap::Error) -> Option<String> {
    let Some(ContextValue::String(flag)) = error.get(ContextKind::InvalidArg) else { return None };
    let flag = flag.split(' ').next()?;
    match error.kind() {
        ErrorKind::UnknownArgument => where_it_belongs(flag),
        ErrorKind::ArgumentConflict
            if error.get(ContextKind::PriorArg) != error.get(ContextKind::InvalidArg) =>
        {
            let remedy = match flag {
                "--cases" | "--population" | "--controls" => {
                    "a scan takes --cases with either --population or --controls, or else --label and --class"
                }
                "--outcome" => {
                    "--outcome takes the place of a class, and has its own score; see --size-power"
                }
                _ => "give only one of them",
            };
            Some(remedy.to_owned())
        }
        _ => None,
    }
}

/// For one of SaTScan's files where a command or nothing was expected.
fn misplaced_file(error: &clap::Error) -> Option<String> {
    let kinds = [ContextKind::InvalidSubcommand, ContextKind::InvalidArg];
    let Some(ContextValue::String(arg)) = kinds.into_iter().find_map(|kind| error.get(kind)) else {
        return None;
    };
    let is_satscan = SatscanFiles::is_parameter_file(arg) || is_named_as_data_file(arg.as_ref());
    is_satscan.then(|| DATA_FILE_TIP.into())
}

/// Clap's own tip for another command's flag is to pass it as a value, which never helps.
fn where_it_belongs(flag: &str) -> Option<String> {
    let program = Cli::command();
    let has_flag = |command: &&Command| {
        command.get_arguments().any(|arg| !arg.is_hide_set() && arg.get_long() == flag.strip_prefix("--"))
    };
    let names: Vec<_> = program.get_subcommands().filter(has_flag).map(Command::get_name).collect();
    let commands = match names.split_last().filter(|_| flag.starts_with("--"))? {
        (only, []) => (*only).to_owned(),
        (last, others) => format!("{} and {last}", others.join(", ")),
    };
    let reason = match flag {
        "--strict" => "; the others count the boundary. For a pure rule, give --max-others 0",
        "--angle" | "--angles" => "; a box is axis-parallel",
        "--penalty" | "--balance" => "; a scan has its own score",
        "--weight" => "; for a scan, give --cases and --population, or --count",
        "--geojson" | "--crs" => "; a rule has no place on a map, so use --rows or --json",
        _ => "",
    };
    Some(format!("{flag} is for {commands}{reason}"))
}
