//! The help of `-h`: one screen, with the flags that most people need. `--help` has them all.

use clap::Command;

/// Shown for every command that has them.
const COMMON: &str = "coords top permutations time-limit json plot rows";

fn essential_flags(command: &str) -> &'static str {
    match command {
        "subgroup" => "label class outcome condition-cost max-columns rules min-precision holdout drop",
        "rect" => "label class angle max-aspect min-side strict min-precision mask",
        "box" => "label class min-side strict min-precision",
        "weighted" => "label class weight penalty angle max-aspect sides",
        "scan" => "cases population controls id shape lonlat time prospective clusters geojson",
        _ => "",
    }
}

pub(super) fn shortened(program: Command) -> Command {
    program.mut_subcommands(|command| {
        let essential = essential_flags(command.get_name());
        if essential.is_empty() {
            return command;
        }
        let is_shown = |flag| COMMON.split(' ').chain(essential.split(' ')).any(|shown| shown == flag);
        let hidden: Vec<_> = command
            .get_arguments()
            .filter(|arg| arg.get_long().is_some_and(|flag| !is_shown(flag)))
            .map(|arg| arg.get_id().clone())
            .collect();
        // The examples start with their heading.
        let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        let example = examples.lines().nth(1).unwrap_or_default();
        command
            .after_help(format!("Example:\n{example}\n\n--help lists every flag, and more examples."))
            .mut_args(|arg| {
                let is_hidden = hidden.contains(arg.get_id());
                arg.hide(is_hidden).help_heading(None)
            })
    })
}
