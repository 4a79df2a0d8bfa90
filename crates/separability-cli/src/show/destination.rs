//! Output files, which appear whole or not at all and never replace the input.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::args::Output;
use crate::error::Error;
use crate::terminal::file_name;

#[derive(Debug)]
pub(crate) struct Destination {
    /// As the user wrote it.
    name: String,
    /// With links resolved, so that writing through one does not replace it.
    path: PathBuf,
    /// A pipe or a device, which is written to and not replaced.
    is_stream: bool,
}

impl Destination {
    /// Checks the files of `--plot`, `--geojson` and `--rows` before any long work is done.
    pub(crate) fn check_all(output: &Output, input: &Path) -> Result<[Option<Self>; 3], Error> {
        let mut all = [None, None, None];
        for (index, path) in [&output.plot, &output.geojson, &output.rows].into_iter().enumerate() {
            let Some(path) = path else { continue };
            if path == Path::new("-") {
                return Err(Error::Usage(
                    "standard output carries the answer; give the export a file name".into(),
                ));
            }
            let name = file_name(path);
            let new = Self::new(path).map_err(|cause| Error::Write { file: name.clone(), cause })?;
            if new.is_same_file(input) {
                return Err(Error::Usage(format!("{name} is the input; write to another file")));
            } else if !new.is_stream && all.iter().flatten().any(|old: &Self| old.path == new.path) {
                return Err(Error::Usage(format!("{name} is named for two outputs; give each its own file")));
            }
            all[index] = Some(new);
        }
        Ok(all)
    }

    fn new(path: &Path) -> io::Result<Self> {
        let name = file_name(path);
        let path = match (fs::metadata(path), path.file_name()) {
            (Ok(found), _) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            (Ok(found), _) if !found.is_file() => {
                return Ok(Self { name, path: path.into(), is_stream: true });
            }
            (Ok(found), _) if found.permissions().readonly() => {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
            (Ok(_), _) => path.canonicalize()?,
            (Err(_), Some(file)) => std::path::absolute(path)?.with_file_name("").canonicalize()?.join(file),
            (Err(cause), None) => return Err(cause),
        };
        let destination = Self { name, path, is_stream: false };
        destination.draft().map(|_| destination)
    }

    fn is_same_file(&self, input: &Path) -> bool {
        // Opening a pipe to identify it could block, or use it up.
        let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        let input = if input == Path::new("-") { Handle::stdin().ok() } else { open(input) };
        input.is_some() && input == open(&self.path)
    }

    /// An empty file in the same folder, which vanishes unless it is moved into place.
    fn draft(&self) -> io::Result<NamedTempFile> {
        let create = |path: &Path| File::create_new(path);
        tempfile::Builder::new().prefix(".separability").make_in(self.path.with_file_name(""), create)
    }

    pub(crate) fn write(
        self,
        fill: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>,
    ) -> Result<(), Error> {
        let fill = |file: &File| {
            let mut out = BufWriter::with_capacity(1 << 16, file);
            fill(&mut out).and_then(|()| out.flush())
        };
        let write = || {
            if self.is_stream {
                return fill(&File::options().write(true).open(&self.path)?);
            }
            let draft = self.draft()?;
            if let Ok(old) = fs::metadata(&self.path) {
                draft.as_file().set_permissions(old.permissions())?;
            }
            fill(draft.as_file())?;
            draft.as_file().sync_all()?;
            draft.persist(&self.path).map(drop).map_err(|failure| failure.error)
        };
        match write() {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::Write { file: self.name, cause })
            }
            _ => Ok(()),
        }
    }
}
