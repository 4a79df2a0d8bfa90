//! The flags that name SaTScan's data files, and how the other flags bear on those.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::Args;
use separability_io::read::{Encoding, SatscanFiles};

use super::Job;
use crate::builder::given;
use crate::error::Error;

/// The flags that pick or read the columns of a table.
const TABLE_FLAGS: &str = "--cases --population --controls --coords --label --class --count --id --time --strata \
    --sheet --delimiter --decimal --date-order --skip --header --no-header --exact-labels --na";

/// For a user who gives a data file where a table belongs.
pub(crate) const DATA_FILE_TIP: &str = "for SaTScan's files, run scan ANALYSIS.prm, or scan with --case-file, --coordinates-file and perhaps --population-file";

/// Whether a path ends as SaTScan's data files usually do. A table may end so too.
pub(crate) fn is_named_as_data_file(path: &Path) -> bool {
    path.extension()
        .is_some_and(|own| ["cas", "ctl", "pop", "geo"].iter().any(|usual| own.eq_ignore_ascii_case(usual)))
}

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "SaTScan's files (in place of a table, or of those that a .prm names)")]
pub(crate) struct SatscanFlags {
    /// Rows of a location, a count, perhaps a date, and covariates
    #[arg(long, value_name = "FILE")]
    case_file: Option<PathBuf>,
    /// Rows like those of the case file, for the Bernoulli model
    #[arg(long, value_name = "FILE")]
    control_file: Option<PathBuf>,
    /// Rows of a location, a date, a population, and covariates, for the Poisson model
    #[arg(long, value_name = "FILE")]
    population_file: Option<PathBuf>,
    /// Rows of a location and x and y, or with --lonlat its latitude and longitude
    #[arg(long, value_name = "FILE")]
    coordinates_file: Option<PathBuf>,
    #[arg(skip)]
    pub(super) encoding: Option<Encoding>,
}

impl Job {
    pub(super) fn has_parameter_file(&self) -> bool {
        self.is_scan() && SatscanFiles::is_parameter_file(&self.input.file)
    }

    pub(crate) fn reads_satscan(&self) -> bool {
        let SatscanFlags { case_file, control_file, population_file, coordinates_file, .. } = &self.satscan;
        self.has_parameter_file()
            || [case_file, control_file, population_file, coordinates_file].iter().any(|path| path.is_some())
    }

    /// Refuses what has no meaning beside SaTScan's files.
    pub(super) fn check_satscan(&self, args: &[OsString]) -> Result<(), Error> {
        let is_given =
            |flag: &&str| args.iter().any(|arg| arg.to_string_lossy().split('=').next() == Some(flag));
        let problem = if !self.reads_satscan() {
            return Ok(());
        } else if !self.has_parameter_file() && self.input.file.as_os_str() != "-" {
            "--case-file and its kin take the place of a table; leave out the table, or give a .prm".into()
        } else if let Some(flag) = TABLE_FLAGS.split_whitespace().find(is_given) {
            format!("{flag} is for a table, and SaTScan's files have a fixed layout; leave it out")
        } else if self.orientation.is_some() && !self.study.has_shape() {
            "--angle and --angles are for rectangles; add --shape rectangle".into()
        } else {
            return Ok(());
        };
        Err(Error::Usage(problem))
    }

    /// SaTScan's files, if they are the input.
    pub(crate) fn satscan_files(&self) -> Result<Option<SatscanFiles>, Error> {
        if !self.reads_satscan() {
            return Ok(None);
        }
        let (flags, study) = (&self.satscan, &self.study);
        let mut files = if self.has_parameter_file() {
            SatscanFiles::open(&self.input.file)?
        } else {
            SatscanFiles::new()
        };
        files = given(files, flags.case_file.as_ref(), SatscanFiles::case_file);
        files = given(files, flags.control_file.as_ref(), SatscanFiles::control_file);
        files = given(files, flags.population_file.as_ref(), SatscanFiles::population_file);
        files = given(files, flags.coordinates_file.as_ref(), SatscanFiles::coordinates_file);
        files = given(files, flags.encoding, SatscanFiles::encoding);
        files = given(files, self.is_lonlat.then_some(true), SatscanFiles::lonlat);
        files = given(files, study.model, SatscanFiles::model);
        Ok(Some(files.time(study.scan_time())))
    }
}
