//! The desktop's file dialogs, which run beside the window rather than blocking it.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rfd::AsyncFileDialog;

use crate::error::Diagnostic;
use crate::studio::command::{Command, Destination};
use crate::studio::notices::Notice;
use crate::studio::worker::Mailer;

/// With no portal and no zenity, `rfd` answers as if the user had cancelled, but sooner than
/// anyone could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);

pub fn pick_inputs(destination: Destination, commands: Mailer<Command>) {
    let dialog = AsyncFileDialog::new()
        .add_filter(
            "Projects, tables and shapes",
            &[&["placewise", "style"][..], &crate::data::EXTENSIONS].concat(),
        )
        .add_filter("All files", &["*"]);
    let load = move |files: Vec<rfd::FileHandle>| {
        Command::Load(files.iter().map(PathBuf::from).collect(), destination)
    };
    wait_for(dialog.pick_files(), commands, load, Command::AskForPath(destination, true));
}

pub fn pick_output(path: &Path, commands: Mailer<Command>) {
    let dialog = AsyncFileDialog::new()
        .set_directory(path.parent().unwrap_or(path))
        .set_file_name(path.file_name().unwrap_or_default().to_string_lossy());
    let missing =
        Diagnostic::new("This desktop offers no file dialog").hint("Type the path instead");
    wait_for(
        dialog.save_file(),
        commands,
        |file| Command::Browsed(file.into()),
        Command::Notify(Notice::Failure(missing)),
    );
}

fn wait_for<Answer>(
    dialog: impl Future<Output = Option<Answer>> + Send + 'static,
    commands: Mailer<Command>,
    accept: impl FnOnce(Answer) -> Command + Send + 'static,
    fallback: Command,
) {
    std::thread::spawn(move || {
        let opened = Instant::now();
        match pollster::block_on(dialog) {
            Some(answer) => commands.send(accept(answer)),
            None if opened.elapsed() < QUICKEST_CANCEL => commands.send(fallback),
            None => {}
        }
    });
}
