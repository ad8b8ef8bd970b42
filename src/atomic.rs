//! Writing a file so that a failure leaves the old one untouched.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Diagnostic, Result};

pub fn check(path: &Path) -> Result<()> {
    draft_for(path).map(drop).map_err(|error| failure(path, &error))
}

pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let write = || {
        let (draft, target) = draft_for(path)?;
        let mut out = BufWriter::with_capacity(1 << 16, draft.as_file());
        fill(&mut out)?;
        out.into_inner()?.sync_all()?;
        draft.persist(target).map(drop).map_err(|failed| failed.error)
    };
    write().map_err(|error| failure(path, &error))
}

/// A temporary file beside the target, which is the end of any symbolic link.
fn draft_for(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let existing = target.metadata().ok();
    let folder = target.parent().unwrap_or(&target);
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return Err(io::Error::other("it is a folder or a device"));
    } else if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    } else if !folder.is_dir() {
        return Err(io::Error::other("its folder does not exist"));
    }
    // `tempfile` would keep the file private, where a new export should get the usual permissions.
    let draft = tempfile::Builder::new()
        .prefix(".placewise")
        .make_in(folder, |path| std::fs::File::create_new(path))?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok((draft, target))
}

fn failure(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::io("write it", error).in_file(path.display())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("map.svg");
        write(&path, |out| out.write_all(b"old")).unwrap();
        let failed =
            write(&path, |out| out.write_all(b"new").and(Err(io::Error::other("disk full"))));
        assert!(failed.unwrap_err().to_string().ends_with("map.svg: cannot write it: disk full"));
        assert_eq!(std::fs::read(&path).unwrap(), b"old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
