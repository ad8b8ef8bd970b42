//! Key numbers: a number on the map, and its name in a list on the page.

mod list;

pub use self::list::KeyList;
