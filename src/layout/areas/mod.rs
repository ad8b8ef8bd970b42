//! Positions for the name of an area, all of which a reader takes for that area's.

mod classes;
mod home;
mod ladder;
mod outside;
mod owners;
mod region;

pub use self::classes::{AreaClasses, SizeClass};
pub use self::home::Home;
pub use self::ladder::ink_size;
pub use self::owners::Owners;
pub use self::region::Region;
