//! What the studio keeps between runs: the theme, the recent projects, and autosaves of unsaved work.
//!
//! Each running studio holds a lock beside its autosave. One whose lock is free was left by a
//! studio that was killed.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{SystemTime, UNIX_EPOCH};

use eframe::egui::ThemePreference;

use super::worker::Worker;
use crate::document::{self, Document};
use crate::error::Diagnostic;

const PREFIX: &str = "autosave-";
const MOST_RECENT: usize = 8;
const THEMES: [(ThemePreference, &str); 3] = [
    (ThemePreference::System, "desktop"),
    (ThemePreference::Light, "light"),
    (ThemePreference::Dark, "dark"),
];

pub struct Storage {
    folder: PathBuf,
    pub recent: Vec<PathBuf>,
    /// The autosaves of studios that were killed, the newest first.
    pub orphans: Vec<PathBuf>,
    /// `None` once the studio has closed, so that a late write does not bring it back.
    autosave: Arc<Mutex<Option<PathBuf>>>,
    /// `None` removes the autosave.
    writer: Worker<Option<Document>>,
    _lock: Option<File>,
}

impl Storage {
    pub fn usual_folder() -> PathBuf {
        let folders = directories::ProjectDirs::from("", "", "placewise");
        let own = folders.map(|it| it.state_dir().unwrap_or(it.data_local_dir()).to_owned());
        own.unwrap_or_else(|| std::env::temp_dir().join("placewise"))
    }

    pub fn new(folder: PathBuf, complain: impl Fn(Diagnostic) + Send + 'static) -> Self {
        // If this fails, so does the first autosave, which is when the user needs to know.
        let _ = std::fs::create_dir_all(&folder);
        let files = folder
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .filter(|entry| entry.file_name().to_string_lossy().starts_with(PREFIX));
        let files = files.map(|entry| entry.path());
        let is_left = |path: &PathBuf| {
            File::open(lock_path(path)).ok().is_none_or(|it| it.try_lock().is_ok())
        };
        let (mut orphans, others): (Vec<PathBuf>, _) =
            files.filter(is_left).partition(|it| document::is_project(it));
        others
            .iter()
            .filter(|it| lock_path(it) == **it)
            .for_each(|lock| _ = std::fs::remove_file(lock));
        orphans.sort_by(|a, b| b.cmp(a));
        let recent = std::fs::read_to_string(folder.join("recent.txt")).unwrap_or_default();
        let recent = recent.lines().map(PathBuf::from).filter(|path| path.is_file()).collect();

        let now_ns = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos();
        let path = folder.join(format!("{PREFIX}{now_ns}.{}", document::EXTENSION));
        let lock = File::create(lock_path(&path)).ok().filter(|lock| lock.try_lock().is_ok());
        let autosave = Arc::new(Mutex::new(Some(path)));
        let (target, mut has_complained) = (autosave.clone(), false);
        let writer = Worker::spawn(move |document: Option<Document>| {
            let Ok(target) = target.lock() else { return };
            match (target.as_deref(), document) {
                (Some(path), Some(document)) => {
                    let failure = document.overwrite(path).err();
                    if let Some(failure) =
                        failure.filter(|_| !std::mem::replace(&mut has_complained, true))
                    {
                        complain(failure.hint("Your work is not being autosaved"));
                    }
                }
                (Some(path), None) => _ = std::fs::remove_file(path),
                (None, _) => {}
            }
        });
        Self { folder, recent, orphans, autosave, writer, _lock: lock }
    }

    pub fn note_recent(&mut self, path: &Path) {
        let Ok(path) = std::path::absolute(path) else { return };
        self.recent.retain(|other| *other != path);
        self.recent.insert(0, path);
        self.recent.truncate(MOST_RECENT);
        let list: String = self.recent.iter().map(|path| format!("{}\n", path.display())).collect();
        self.keep("recent.txt", &list);
    }

    pub fn theme(&self) -> ThemePreference {
        let name = std::fs::read_to_string(self.folder.join("theme.txt")).unwrap_or_default();
        THEMES.iter().find(|it| it.1 == name.trim()).map(|it| it.0).unwrap_or_default()
    }

    pub fn note_theme(&self, theme: ThemePreference) {
        THEMES.iter().filter(|it| it.0 == theme).for_each(|it| self.keep("theme.txt", it.1));
    }

    /// For a convenience, whose loss is not worth a notice.
    fn keep(&self, file: &str, text: &str) {
        let _ = crate::atomic::write(&self.folder.join(file), |out| out.write_all(text.as_bytes()));
    }

    /// `None` says that there is no unsaved work.
    pub fn autosave(&self, document: Option<Document>) {
        self.writer.submit(document);
    }

    /// Makes an orphan this studio's own autosave, so that the work is on disk at every moment.
    pub fn adopt(&mut self, orphan: &Path) {
        if let Some(own) = self.autosave.lock().ok().as_ref().and_then(|own| own.as_ref()) {
            let _ = std::fs::rename(orphan, own);
        }
        self.discard(orphan);
    }

    pub fn discard(&mut self, orphan: &Path) {
        self.orphans.retain(|other| other != orphan);
        remove(orphan);
    }

    /// For a studio that closes in good order. The autosave stays if it has unsaved work.
    pub fn close(&self, last: Option<Document>) {
        match (self.autosave.lock().ok().and_then(|mut own| own.take()), last) {
            (Some(own), Some(document)) => _ = document.overwrite(&own),
            (Some(own), None) => remove(&own),
            (None, _) => {}
        }
    }
}

fn lock_path(autosave: &Path) -> PathBuf {
    autosave.with_extension("lock")
}

fn remove(autosave: &Path) {
    let _ = [autosave.to_owned(), lock_path(autosave)].map(std::fs::remove_file);
}
