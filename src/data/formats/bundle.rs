//! Files that belong together, in a folder or a ZIP archive.

use std::io::{Cursor, Read};
use std::path::Path;

use zip::ZipArchive;

use super::{Contents, EXTENSIONS, Request, detect, has_extension};
use crate::data::{limits, read_bytes};
use crate::error::{Diagnostic, Result};

pub enum Bundle<'a> {
    Alone,
    Folder(&'a Path),
    Zip(ZipArchive<Cursor<&'a [u8]>>),
}

fn damaged(error: zip::result::ZipError) -> Diagnostic {
    Diagnostic::new(format!("the archive is cut short, damaged or locked: {error}"))
}

impl<'a> Bundle<'a> {
    pub fn zip(bytes: &'a [u8]) -> Result<Self> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let sizes =
            (0..archive.len()).filter_map(|index| Some(archive.by_index_raw(index).ok()?.size()));
        if sizes.fold(0, u64::saturating_add) > limits::MOST_BYTES {
            return Err(limits::too_large("unpacks to"));
        }
        Ok(Self::Zip(archive))
    }

    /// Without what macOS and other systems leave beside them.
    fn names(&mut self) -> Vec<String> {
        let mut names: Vec<String> = match self {
            Self::Alone => Vec::new(),
            Self::Folder(folder) => folder
                .join(".")
                .read_dir()
                .into_iter()
                .flatten()
                .flatten()
                .filter_map(|it| it.file_name().into_string().ok())
                .collect(),
            Self::Zip(archive) => (0..archive.len())
                .filter_map(|index| archive.name_for_index(index)?.ok().map(String::from))
                .collect(),
        };
        names.retain(|name| {
            !name.split('/').any(|it| it == "__MACOSX" || (it.starts_with('.') && it.len() > 2))
        });
        names.sort();
        names
    }

    fn bytes(&mut self, name: &str) -> Result<Vec<u8>> {
        match self {
            Self::Alone => Ok(Vec::new()),
            Self::Folder(folder) => read_bytes(&folder.join(name)),
            Self::Zip(archive) => {
                let entry = archive.by_name(name).map_err(damaged)?;
                let stated = entry.size();
                let bytes = limits::unpack(entry.take(stated + 1))?;
                (bytes.len() as u64 == stated).then_some(bytes).ok_or_else(|| {
                    Diagnostic::new(format!("{name} is not of the size that the archive states"))
                })
            }
        }
    }

    /// The file with this one's name and another extension, in any letter case.
    pub fn companion(&mut self, name: &str, extension: &str) -> Result<Option<Vec<u8>>> {
        let wanted = Path::new(name).with_extension(extension).to_string_lossy().into_owned();
        let names = self.names();
        let found = names
            .iter()
            .find(|it| **it == wanted)
            .or(names.iter().find(|it| it.to_lowercase() == wanted.to_lowercase()));
        found.map(|name| self.bytes(name)).transpose()
    }

    /// A workbook's reader trusts the archive, so its sizes are checked here.
    pub fn is_workbook(&mut self) -> Result<bool> {
        let names = self.names();
        let is_workbook =
            names.iter().any(|it| it.starts_with("xl/workbook.") || it == "content.xml");
        names.iter().filter(|_| is_workbook).try_for_each(|name| self.bytes(name).map(drop))?;
        Ok(is_workbook)
    }
}

/// The file that the user names, or else the first with shapes, or else the first.
pub fn read(bundle: &mut Bundle<'_>, request: Request<'_>) -> Result<Contents> {
    let mut names = bundle.names();
    names.retain(|name| EXTENSIONS.iter().any(|it| has_extension(name, it)));
    if names.iter().any(|name| !has_extension(name, "txt")) {
        names.retain(|name| !has_extension(name, "txt"));
    }
    if names.is_empty() {
        return Err(Diagnostic::new("it holds no table and no file of shapes"));
    }
    // With one file in it, a name is of a sheet in that file.
    let chosen = if names.len() > 1 { request.chosen(&names)? } else { None };
    let index = chosen
        .or(names.iter().position(|it| has_extension(it, "shp") || it == "doc.kml"))
        .unwrap_or(0);
    let reading = crate::data::Reading {
        part: request.reading.part.clone().filter(|_| chosen.is_none()),
        ..request.reading.clone()
    };
    let contents = detect(
        &names[index],
        &bundle.bytes(&names[index])?,
        bundle,
        Request { reading: &reading, ..request },
    );
    Ok(contents.map_err(|error| error.within(&names[index]))?.among(names, index, request))
}
