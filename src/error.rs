//! The one kind of message that users get about their input and output.

use std::fmt;

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// What went wrong, where, and what to do about it. Errors and warnings share this form.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    file: Option<String>,
    place: Option<String>,
    cause: String,
    hint: Option<String>,
}

impl Diagnostic {
    pub fn new(cause: impl fmt::Display) -> Self {
        Self { file: None, place: None, cause: cause.to_string(), hint: None }
    }

    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.file.get_or_insert_with(|| file.to_string());
        self
    }

    /// Names a place within the file, such as "row 6".
    pub fn at(mut self, place: impl fmt::Display) -> Self {
        self.place = Some(place.to_string());
        self
    }

    /// Names the file within an archive, before any place in it.
    pub fn within(mut self, part: &str) -> Self {
        self.place = Some(self.place.map_or(part.into(), |place| format!("{part}, {place}")));
        self
    }

    /// With the file's name alone, and without advice that names an option of the command line.
    pub fn for_window(&self) -> String {
        let file = self
            .file
            .as_deref()
            .map(|it| it.rsplit(std::path::is_separator).next().unwrap_or(it).to_owned());
        let advice =
            self.hint.iter().flat_map(|hint| hint.split(". ").flat_map(|it| it.split("; ")));
        let advice = advice
            .map(|it| it.split(", as in --").next().unwrap_or(it))
            .filter(|it| !it.contains("--"))
            .collect::<Vec<_>>()
            .join(". ");
        let is_bare = file.is_none() && self.place.is_none();
        let cause =
            if is_bare { crate::words::capitalized(&self.cause) } else { self.cause.clone() };
        Self { file, cause, hint: Some(advice).filter(|hint| !hint.is_empty()), ..self.clone() }
            .to_string()
    }

    pub fn hint(mut self, hint: impl fmt::Display) -> Self {
        self.hint = Some(hint.to_string());
        self
    }

    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// An I/O failure in plain words, without the system's error number.
    pub fn io(action: &str, error: &std::io::Error) -> Self {
        let cause = error.to_string();
        let cause = cause.split(" (os error").next().unwrap_or_default().to_lowercase();
        Self::new(format!("cannot {action}: {cause}"))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, &self.place) {
            (Some(file), Some(place)) => write!(out, "{file}, {place}: ")?,
            (Some(only), None) | (None, Some(only)) => write!(out, "{only}: ")?,
            (None, None) => {}
        }
        write!(out, "{}", self.cause)?;
        self.hint.as_ref().map_or(Ok(()), |hint| write!(out, ". {hint}"))
    }
}

impl std::error::Error for Diagnostic {}
