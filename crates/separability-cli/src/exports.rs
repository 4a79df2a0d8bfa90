//! The files of `--plot`, `--geojson`, `--clusters` and `--rows`, and what each needs to have kept through the search.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use separability::Holdout;
use separability_io::read::{Data, Table};
use separability_io::show::{Points, Report, degrees_note};

use crate::args::Job;
use crate::builder::given;
use crate::destination::Destination;
use crate::error::Error;
use crate::terminal::file_name;
use crate::watch::Signals;

pub(crate) struct Exports<'a> {
    plot: Option<Destination<'a>>,
    geojson: Option<Destination<'a>>,
    clusters: Option<Destination<'a>>,
    rows: Option<Destination<'a>>,
    crs: Option<&'a str>,
    points: Option<Points>,
    table: Option<Rc<Table>>,
}

impl<'a> Exports<'a> {
    /// Finds out before any long work is done whether the files can be written.
    pub(crate) fn check(job: &'a Job, inputs: &[PathBuf], signals: &'a Signals) -> Result<Self, Error> {
        let mut taken: Vec<PathBuf> = Vec::new();
        let mut check = |path: &'a Path| {
            let name = file_name(path);
            let destination = Destination::new(path, inputs, signals)?;
            if destination.replaces().is_some_and(|path| taken.iter().any(|old| old == path)) {
                return Err(Error::Usage(format!("{name} is named for two outputs; give each its own file")));
            }
            taken.extend(destination.replaces().map(PathBuf::from));
            Ok(destination)
        };
        Ok(Self {
            plot: job.output.plot.as_deref().map(&mut check).transpose()?,
            geojson: job.map.geojson.as_deref().map(&mut check).transpose()?,
            clusters: job.clusters.as_deref().map(&mut check).transpose()?,
            rows: job.output.rows.as_deref().map(&mut check).transpose()?,
            crs: job.map.crs.as_deref(),
            points: None,
            table: None,
        })
    }

    /// A note, if a reader of an export would misplace these coordinates.
    pub(crate) fn caveat(&self, data: &Data) -> Option<String> {
        if self.geojson.is_some() && self.crs.is_none() && data.crs.is_none() {
            degrees_note(&data.coords)
        } else {
            None
        }
    }

    /// The text and the doubles are each as large as the search's own copy, so only an export keeps them.
    pub(crate) fn keep_what_they_need(&mut self, table: Option<Rc<Table>>, data: &Data) {
        self.table = table.filter(|_| self.rows.is_some());
        self.points = self.plot.is_some().then(|| {
            let mut points = Points::new(&data.coords);
            points = given(points, data.weights.as_ref(), Points::weights);
            points = given(points, data.outcome.as_ref(), Points::outcome);
            points = given(points, data.counts.as_ref(), Points::counts);
            points = given(points, data.districts.as_ref(), Points::districts);
            points = given(points, data.cases.as_ref(), Points::cases);
            given(points, data.population.as_ref().or(data.controls.as_ref()), Points::baseline)
        });
    }

    /// Tries every file, so that one failure does not cost the others, and returns the first error.
    pub(crate) fn write(self, report: &Report, holdout: Option<&Holdout>) -> Result<(), Error> {
        let plot = self
            .plot
            .zip(self.points)
            .map(|(file, points)| file.write(|mut out| report.plot(&points, &mut out)));
        let geojson = self.geojson.map(|file| file.write(|mut out| report.geojson(self.crs, &mut out)));
        let clusters = self.clusters.map(|file| file.write(|out| report.clusters_csv(out)));
        let rows = self.rows.zip(self.table).map(|(file, table)| {
            let marks = report.marks().into_iter().map(|mark| mark.map(|shape| shape as usize));
            file.write(|out| match holdout {
                Some(holdout) => table.write_rows_with_holdout(marks, &holdout.rows, out),
                None => table.write_rows(marks, out),
            })
        });
        [plot, geojson, clusters, rows].into_iter().flatten().collect()
    }
}
