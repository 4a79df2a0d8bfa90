//! The reader on its own: ordinary files, refusals, and properties.

mod ordinary;
mod properties;
mod refusals;

use clap::Parser;

use super::{Data, Numbers, ReadError, Table, source};
use crate::args::{Cli, Command, Job};

pub(super) fn job(flags: &str) -> Job {
    let words = ["separability", "rect", "-"].into_iter().chain(flags.split_whitespace());
    let Command::Rect(rect) = Cli::parse_from(words).command else { unreachable!("the command is rect") };
    rect.into()
}

fn read(bytes: &[u8], job: &Job) -> Result<(Data, Numbers), ReadError> {
    Table::new(source::unpack(bytes, 0)?, job)?.read(job)
}

/// Each point as `x y class`.
fn points(bytes: impl AsRef<[u8]>, flags: &str) -> Result<Vec<String>, String> {
    let (data, numbers) = read(bytes.as_ref(), &job(flags)).map_err(|error| error.to_string())?;
    let labels = data.labels.expect("rect reads labels");
    let places = numbers.coords[0].iter().zip(numbers.coords[1].iter());
    let names = labels.points.iter().map(|&class| &labels.classes[usize::from(class)].name);
    Ok(places.zip(names).map(|((x, y), name)| format!("{x} {y} {name}")).collect())
}
