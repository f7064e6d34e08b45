//! Output files that are replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::draft;
use crate::interrupts::HeldInterrupts;
use crate::read::is_standard_stream;

/// A concrete type, so that the writers' many small writes are inlined.
pub type Sink<'a> = BufWriter<&'a mut dyn Write>;

const BUFFER_BYTES: usize = 1 << 16;
const MAX_SYMLINKS: usize = 40;

/// Where an output goes, and whether it is compressed on the way.
pub struct Destination {
    place: Place,
    is_gzipped: bool,
}

enum Place {
    Stdout,
    /// A device, a pipe or an open descriptor, which can be written to but not replaced.
    Stream(PathBuf),
    /// A regular file, present or not, with its symbolic links resolved.
    File(PathBuf),
}

impl Place {
    fn resolve(path: &Path) -> io::Result<Self> {
        if is_standard_stream(path) {
            return Ok(Self::Stdout);
        }
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(ErrorKind::IsADirectory.into());
        }
        if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return Ok(Self::Stream(path.into()));
        }
        // Link by link, since the last may dangle and any may lead through a descriptor.
        let mut target = std::path::absolute(path)?;
        for _ in 0..MAX_SYMLINKS {
            let (folder, name) =
                target.parent().zip(target.file_name()).ok_or(ErrorKind::NotFound)?;
            let folder = folder.canonicalize()?;
            if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
                return Ok(Self::Stream(path.into()));
            }
            match fs::read_link(&target) {
                Ok(link) => target = folder.join(link),
                Err(_) => return Ok(Self::File(folder.join(name))),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

impl Destination {
    pub const STDOUT: Self = Self { place: Place::Stdout, is_gzipped: false };

    pub fn is_stdout(&self) -> bool {
        matches!(self.place, Place::Stdout)
    }

    /// Writes the content. A file keeps its old content until [`Written::commit`].
    pub fn write(self, content: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<Written> {
        let content = |out: &mut Sink| {
            if !self.is_gzipped {
                return content(out);
            }
            let mut gzip = GzEncoder::new(out, Compression::default());
            fill(&mut gzip, content).and_then(|()| gzip.try_finish())
        };
        match self.place {
            Place::Stdout => {
                fill(&mut io::stdout().lock(), content)
                    .context("cannot write to standard output")?;
                Ok(Written(None))
            }
            Place::Stream(path) => {
                let stream = File::options().append(true).open(&path);
                let filled = stream.and_then(|mut stream| fill(&mut stream, content));
                filled.with_context(|| cannot_write(&path))?;
                Ok(Written(None))
            }
            Place::File(path) => {
                let folder = path.parent().unwrap_or(&path);
                let nameless = tempfile::tempfile_in(folder).and_then(|mut nameless| {
                    fill(&mut nameless, content)?;
                    Ok(nameless)
                });
                Ok(Written(Some((nameless.with_context(|| cannot_write(&path))?, path))))
            }
        }
    }
}

/// A finished output, in a file without a name. However the program ends before the commit, even
/// for want of memory, nothing of it is left, and the file that it was for stays as it was.
#[must_use]
pub struct Written(Option<(File, PathBuf)>);

impl Written {
    pub fn commit(self) -> Result<()> {
        Self::commit_all(vec![self])
    }

    /// Only a file with a name can take the place of another, so each gets a hidden one first.
    pub fn commit_all(outputs: Vec<Self>) -> Result<()> {
        let _interrupts = HeldInterrupts::new();
        let mut drafts = Vec::new();
        for (nameless, path) in outputs.into_iter().filter_map(|output| output.0) {
            let draft = draft::named(nameless, &path).with_context(|| cannot_write(&path))?;
            drafts.push((draft, path));
        }
        for (draft, path) in drafts {
            draft.persist(&path).map_err(io::Error::from).with_context(|| cannot_write(&path))?;
        }
        Ok(())
    }
}

/// The files that a run uses, so that no output lands on an input or on another output.
#[derive(Default)]
pub struct Claims(Vec<(PathBuf, &'static str)>);

impl Claims {
    pub fn protect(&mut self, input: &Path, role: &'static str) {
        let path = if is_standard_stream(input) { Path::new("/dev/stdin") } else { input };
        self.0.extend(path.canonicalize().map(|path| (path, role)));
    }

    /// The destination for `path`, once it is known to be free and writable.
    pub fn claim(
        &mut self,
        path: Option<&Path>,
        flag: &'static str,
    ) -> Result<Option<Destination>> {
        let Some(path) = path else { return Ok(None) };
        let place = Place::resolve(path).with_context(|| cannot_write(path))?;
        if let Place::File(file) = &place {
            if let Some((_, role)) = self.0.iter().find(|(taken, _)| is_same_file(taken, file)) {
                bail!("{flag} {} would overwrite {role}; choose another name", path.display());
            }
            // A trial only: a draft kept until the end would be left behind by an interrupt.
            draft::beside(file).with_context(|| cannot_write(path))?;
            self.0.push((file.clone(), flag));
        }
        let is_gzipped = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("gz"));
        Ok(Some(Destination { place, is_gzipped }))
    }
}

/// Two names may lead to one file: through a hard link, or where the file system ignores case.
fn is_same_file(one: &Path, other: &Path) -> bool {
    // Only regular files are opened for the comparison, since opening a pipe would wait for its writer.
    one == other
        || (one.is_file()
            && other.is_file()
            && same_file::is_same_file(one, other).unwrap_or(false))
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

/// A reader that has closed its pipe has all that it wants, which is no error.
fn fill(out: &mut dyn Write, content: impl FnOnce(&mut Sink) -> io::Result<()>) -> io::Result<()> {
    let mut sink = BufWriter::with_capacity(BUFFER_BYTES, out);
    match content(&mut sink).and_then(|()| sink.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}
