//! The coordinates file, and the names that the other files use for locations and strata.

use hashbrown::HashMap;
use separability::Note;
use separability::decimal::Decimal;

use super::error::{Fault, SatscanError, name_of};
use super::records::DataFile;
use crate::read::geography::crs::look_like_degrees;
use crate::text::{counted, quoted};

/// Different names, numbered in the order of first use.
#[derive(Debug, Default)]
pub(super) struct NameCodes {
    pub(super) all: Vec<String>,
    codes: HashMap<String, u32>,
}

impl NameCodes {
    pub(super) fn add(&mut self, name: &str) -> u32 {
        *self.codes.entry_ref(name).or_insert_with(|| {
            self.all.push(name.into());
            (self.all.len() - 1) as u32
        })
    }
}

/// The combinations of covariates. No field holds a line end, so one joins them.
#[derive(Debug, Default)]
pub(super) struct Strata(pub(super) NameCodes);

impl Strata {
    pub(super) fn add(&mut self, covariates: &[&str]) -> u32 {
        self.0.add(&covariates.join("\n"))
    }

    pub(super) fn covariates(&self, stratum: usize) -> impl Iterator<Item = &str> {
        self.0.all[stratum].split_terminator('\n')
    }
}

#[derive(Debug)]
pub(super) struct Locations {
    pub(super) names: NameCodes,
    /// Each one's x and y, or its longitude and latitude.
    pub(super) places: Vec<[Decimal; 2]>,
    /// Whether the rows of a location without coordinates are left out, and not refused.
    are_relaxed: bool,
}

impl Locations {
    pub(super) fn read(file: &DataFile, is_lonlat: bool, are_relaxed: bool) -> Result<Self, SatscanError> {
        let mut names = NameCodes::default();
        let mut places = Vec::new();
        file.visit(&mut |_, fields| {
            let place = place(fields, is_lonlat)?;
            match places.get(names.add(fields[0]) as usize) {
                None => places.push(place),
                Some(&known) if known == place => {}
                Some(_) => {
                    let cause = format!("location {} already has other coordinates", quoted(fields[0]));
                    return Err(Fault::new(cause, "give each location one row"));
                }
            }
            Ok(())
        })?;
        Ok(Self { names, places, are_relaxed })
    }

    /// For planar coordinates that look like a latitude and a longitude.
    pub(super) fn note_on_degrees(&self, file: &DataFile) -> Option<Note> {
        let text = format!(
            "took the coordinates of {} as planar; if they are latitudes and longitudes, give `lonlat`",
            name_of(&file.path)
        );
        look_like_degrees(self.places.iter().map(|&[latitude, longitude]| [longitude, latitude]))
            .then(|| Note::new("degrees_as_planar", text))
    }

    /// Gives `None` for a row that is to be left out.
    pub(super) fn find(&self, name: &str) -> Result<Option<u32>, Fault> {
        match self.names.codes.get(name) {
            None if !self.are_relaxed => Err(Fault::new(
                format!("location {} has no coordinates", quoted(name)),
                "add it to the coordinates file, or correct its name",
            )),
            found => Ok(found.copied()),
        }
    }

    pub(super) fn quoted(&self, location: u32) -> String {
        quoted(&self.names.all[location as usize])
    }
}

fn place(fields: &[&str], is_lonlat: bool) -> Result<[Decimal; 2], Fault> {
    let &[_, first, second] = fields else {
        let cause = format!("the row has {}", counted(fields.len() - 1, "coordinate"));
        return Err(Fault::new(
            cause,
            "give a name and two coordinates, with quotes around a name that has spaces",
        ));
    };
    let number = |text: &str| {
        let remedy = "write a decimal number, with no header above it";
        text.parse::<Decimal>().map_err(|_| Fault::new(format!("{} is no coordinate", quoted(text)), remedy))
    };
    let (first, second) = (number(first)?, number(second)?);
    if !is_lonlat {
        Ok([first, second])
    } else if first.to_f64().abs() > 90.0 {
        let remedy = "put the latitude before the longitude, or take the coordinates as Cartesian";
        Err(Fault::new(format!("the latitude {first} is past 90"), remedy))
    } else if second.to_f64().abs() > 180.0 {
        let remedy = "write it from -180 to 180, or take the coordinates as Cartesian";
        Err(Fault::new(format!("the longitude {second} is past 180"), remedy))
    } else {
        Ok([second, first])
    }
}

/// A note on the rows of a file that a relaxed check left out, if there are any.
pub(super) fn left_out(file: &DataFile, rows: usize, reason: &str) -> Option<Note> {
    let text = format!("left out {} of {} {reason}", counted(rows, "row"), name_of(&file.path));
    (rows > 0).then(|| Note::new("satscan_rows_left_out", text))
}
