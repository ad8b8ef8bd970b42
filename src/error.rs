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
