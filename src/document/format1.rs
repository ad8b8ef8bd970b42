//! Opening the projects of format 1.

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::Document;
use super::format2::{self, Mirror};

/// The error says what is wrong with the file.
pub fn migrate(mut document: Map<String, Value>) -> Result<Document, String> {
    document.entry("plans").or_insert(json!([]));
    document.entry("workspace").or_insert(json!("Labels"));
    let stored = format2::Document::deserialize(Value::Object(document));
    Ok(stored.map_err(|error| error.to_string())?.load()?)
}
