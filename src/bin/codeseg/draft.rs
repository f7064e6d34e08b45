//! Hidden files that are about to take the place of an output.

use std::fs::File;
use std::io::{self, ErrorKind, Seek};
use std::path::Path;

use tempfile::{NamedTempFile, TempPath};

/// An empty file in the folder of `path`, with the permissions that `path` has or would get.
pub fn beside(path: &Path) -> io::Result<NamedTempFile> {
    let draft = make_beside(path, |name| File::create_new(name))?;
    // Opening the old file, unlike renaming over it, respects its being read-only.
    match File::options().write(true).open(path) {
        Ok(old) => draft.as_file().set_permissions(old.metadata()?.permissions())?,
        Err(error) if error.kind() == ErrorKind::NotFound => {}
        Err(error) => return Err(error),
    }
    Ok(draft)
}

/// The content of `nameless` as a draft beside `path`. It is copied only where it cannot be given a name.
pub fn named(mut nameless: File, path: &Path) -> io::Result<TempPath> {
    let mut copy = beside(path)?;
    if let Ok(linked) = make_beside(path, |name| link(&nameless, name)) {
        nameless.set_permissions(copy.as_file().metadata()?.permissions())?;
        nameless.sync_all()?;
        return Ok(linked.into_temp_path());
    }
    nameless.rewind()?;
    io::copy(&mut nameless, copy.as_file_mut())?;
    copy.as_file().sync_all()?;
    Ok(copy.into_temp_path())
}

fn make_beside<F>(
    path: &Path,
    make: impl FnMut(&Path) -> io::Result<F>,
) -> io::Result<NamedTempFile<F>> {
    let folder = path.parent().ok_or(ErrorKind::NotFound)?;
    tempfile::Builder::new().prefix(".codeseg-").make_in(folder, make)
}

#[cfg(target_os = "linux")]
fn link(nameless: &File, name: &Path) -> io::Result<()> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, linkat};

    let descriptor = format!("/proc/self/fd/{}", nameless.as_raw_fd());
    Ok(linkat(CWD, descriptor, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(ErrorKind::Unsupported.into())
}
