//! The `separability` command.

/// A quick search on a large file spends up to a third of its time on fresh pages of memory. This allocator asks the system
/// for large pages, and uses freed ones again.
#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    separability_cli::run(std::env::args_os()).into()
}
