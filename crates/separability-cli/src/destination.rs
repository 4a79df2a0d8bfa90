//! Where an export goes.
//!
//! A file appears whole or not at all: a draft beside it is filled, then moved into place. Anything that is already
//! open or is no file (a descriptor, a pipe, a device) is appended to, and never replaced. Links are followed, as a
//! shell's `>` follows them, even to a file that is not there yet.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{self, Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::error::Error;
use crate::terminal::{file_name, pour};
use crate::watch::Signals;

/// Linux gives up on a chain of links at this length, and so do we.
const MAX_LINKS: usize = 40;

pub(crate) struct Destination<'a> {
    /// As the user wrote it.
    path: &'a Path,
    target: Target,
    signals: &'a Signals,
}

#[derive(Debug)]
enum Target {
    /// These two are written through our own handles, so that the export follows what was printed there.
    StandardOutput,
    StandardError,
    Stream,
    /// With every link resolved, so that replacing it does not replace a link.
    File(PathBuf),
}

impl<'a> Destination<'a> {
    /// Checks that the path can be written, and is none of the `inputs`.
    pub(crate) fn new(path: &'a Path, inputs: &[PathBuf], signals: &'a Signals) -> Result<Self, Error> {
        if path == Path::new("-") {
            return Err(Error::Usage(
                "standard output carries the answer; give the export a file name".into(),
            ));
        }
        let checked = Target::of(path).and_then(|target| {
            if let Target::File(file) = &target {
                signals.with_draft(|| draft_beside(file), |_| Ok(()))?;
            }
            Ok(Self { path, target, signals })
        });
        let destination = checked.map_err(|cause| Error::Write { file: file_name(path), cause })?;
        if inputs.iter().any(|input| destination.is_same_file(input)) {
            return Err(Error::Usage(format!("{} is the input; write to another file", file_name(path))));
        }
        Ok(destination)
    }

    /// The file that writing would replace.
    pub(crate) fn replaces(&self) -> Option<&Path> {
        if let Target::File(file) = &self.target { Some(file) } else { None }
    }

    fn is_same_file(&self, input: &Path) -> bool {
        let input = if input == Path::new("-") { Handle::stdin().ok() } else { identify(input) };
        input.is_some() && input == identify(self.path)
    }

    pub(crate) fn write(self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
        let outcome = match &self.target {
            Target::StandardOutput => pour(io::stdout().lock(), fill),
            Target::StandardError => pour(io::stderr().lock(), fill),
            Target::Stream => {
                File::options().append(true).open(self.path).and_then(|stream| pour(stream, fill))
            }
            Target::File(file) => {
                self.signals.with_draft(|| draft_beside(file), |draft| replace(file, draft, fill))
            }
        };
        outcome.map_err(|cause| Error::Write { file: file_name(self.path), cause })
    }
}

impl Target {
    fn of(path: &Path) -> io::Result<Self> {
        let found = match fs::metadata(path) {
            Ok(found) if found.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(found) => Some(found),
            Err(cause) if cause.kind() == ErrorKind::NotFound => None,
            Err(cause) => return Err(cause),
        };
        let end = follow_links(path)?;
        let descriptor = end.parent().is_some_and(lists_descriptors).then(|| end.file_name()).flatten();
        let identity = identify(path);
        let is_stream = |number: &str, handle: io::Result<Handle>| {
            descriptor.is_some_and(|own| own == number) || (identity.is_some() && identity == handle.ok())
        };
        match found {
            _ if is_stream("1", Handle::stdout()) => Ok(Self::StandardOutput),
            _ if is_stream("2", Handle::stderr()) => Ok(Self::StandardError),
            Some(found) if descriptor.is_some() || !found.is_file() => Ok(Self::Stream),
            Some(found) if found.permissions().readonly() => Err(ErrorKind::PermissionDenied.into()),
            _ => Ok(Self::File(end)),
        }
    }
}

/// The end of a chain of links, in a canonical folder. An open descriptor is an end, though Linux makes it a link.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        // `Path` overlooks a last `/` or `/.`, which says that the name is a folder's.
        let last = path.to_string_lossy().rsplit(path::is_separator).next().map(str::to_owned);
        let name = path.file_name().filter(|name| last.as_deref() == Some(&name.to_string_lossy()));
        let name = name.ok_or(ErrorKind::IsADirectory)?;
        let folder = path::absolute(&path)?.with_file_name("").canonicalize()?;
        let end = folder.join(name);
        match fs::read_link(&end) {
            Ok(next) if !lists_descriptors(&folder) => path = folder.join(next),
            _ => return Ok(end),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn lists_descriptors(folder: &Path) -> bool {
    ["/dev/fd", "/proc/self/fd"]
        .iter()
        .any(|known| Path::new(known).canonicalize().is_ok_and(|known| known == folder))
}

/// Only for a file: opening a pipe to identify it could block, or use it up.
fn identify(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

/// An empty file in the same folder, which vanishes unless it is moved into place.
fn draft_beside(file: &Path) -> io::Result<NamedTempFile> {
    // The builder's own files are private to the user; an export gets the usual permissions.
    tempfile::Builder::new()
        .prefix(".separability")
        .make_in(file.with_file_name(""), |path| File::create_new(path))
}

fn replace(
    file: &Path,
    draft: NamedTempFile,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if let Ok(old) = fs::metadata(file) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    pour(draft.as_file(), fill)?;
    draft.as_file().sync_all()?;
    draft.persist(file).map(drop).map_err(|failure| failure.error)
}
