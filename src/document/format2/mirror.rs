//! Declaring a type of the file format beside the program's type that it stands for.
//!
//! The conversions name every field and variant. So a change to the program's type stops the build
//! here, and cannot change the files unnoticed.

use std::collections::BTreeMap;
use std::path::PathBuf;

/// The error says what is wrong with the file.
pub type Loaded<T> = Result<T, &'static str>;

/// A type of the file format that stands for the program's type `T`.
pub trait Mirror<T>: Sized {
    fn store(value: &T) -> Self;
    fn load(self) -> Loaded<T>;
}

/// Declares a struct of the file, whose fields have the same names as the program's.
macro_rules! mirror_struct {
    ($name:ident for $program:path { $($field:ident: $kind:ty),* $(,)? }) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        pub struct $name { $(pub $field: $kind),* }

        impl Mirror<$program> for $name {
            fn store(value: &$program) -> Self {
                Self { $($field: Mirror::store(&value.$field)),* }
            }

            fn load(self) -> Loaded<$program> {
                type Program = $program;
                Ok(Program { $($field: self.$field.load()?),* })
            }
        }
    };
}

/// Declares an enum of the file. The fields of a tuple variant are named here, but not in the file.
macro_rules! mirror_enum {
    ($(#[$attribute:meta])* $name:ident for $program:path { $(
        $variant:ident
        $(($($item:ident: $item_kind:ty),*))?
        $({$($field:ident: $field_kind:ty),*})?
    ),* $(,)? }) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        $(#[$attribute])*
        pub enum $name { $($variant $(($($item_kind),*))? $({$($field: $field_kind),*})?),* }

        impl Mirror<$program> for $name {
            fn store(value: &$program) -> Self {
                type Program = $program;
                match value {$(
                    Program::$variant $(($($item),*))? $({$($field),*})? =>
                        Self::$variant
                            $(($(Mirror::store($item)),*))?
                            $({$($field: Mirror::store($field)),*})?
                ),*}
            }

            fn load(self) -> Loaded<$program> {
                type Program = $program;
                Ok(match self {$(
                    Self::$variant $(($($item),*))? $({$($field),*})? =>
                        Program::$variant $(($($item.load()?),*))? $({$($field: $field.load()?),*})?
                ),*})
            }
        }
    };
}

pub(super) use {mirror_enum, mirror_struct};

macro_rules! stored_as_they_are {
    ($($kind:ty),*) => {$(
        impl Mirror<$kind> for $kind {
            fn store(value: &Self) -> Self {
                value.to_owned()
            }

            fn load(self) -> Loaded<Self> {
                Ok(self)
            }
        }
    )*};
}

stored_as_they_are!(bool, u8, u32, u64, usize, f64, String, PathBuf);

impl<T, M: Mirror<T>> Mirror<Option<T>> for Option<M> {
    fn store(value: &Option<T>) -> Self {
        value.as_ref().map(M::store)
    }

    fn load(self) -> Loaded<Option<T>> {
        self.map(M::load).transpose()
    }
}

impl<T, M: Mirror<T>> Mirror<Vec<T>> for Vec<M> {
    fn store(values: &Vec<T>) -> Self {
        values.iter().map(M::store).collect()
    }

    fn load(self) -> Loaded<Vec<T>> {
        self.into_iter().map(M::load).collect()
    }
}

impl<T, M: Mirror<T>, const N: usize> Mirror<[T; N]> for [M; N] {
    fn store(values: &[T; N]) -> Self {
        values.each_ref().map(M::store)
    }

    fn load(self) -> Loaded<[T; N]> {
        let values: Vec<T> = self.into_iter().map(M::load).collect::<Loaded<_>>()?;
        values.try_into().map_err(|_| "a list has the wrong length")
    }
}

impl<K: Ord, T, MK: Mirror<K> + Ord, M: Mirror<T>> Mirror<BTreeMap<K, T>> for BTreeMap<MK, M> {
    fn store(values: &BTreeMap<K, T>) -> Self {
        values.iter().map(|(key, value)| (MK::store(key), M::store(value))).collect()
    }

    fn load(self) -> Loaded<BTreeMap<K, T>> {
        self.into_iter().map(|(key, value)| Ok((key.load()?, value.load()?))).collect()
    }
}

impl<A, B, MA: Mirror<A>, MB: Mirror<B>> Mirror<(A, B)> for (MA, MB) {
    fn store((first, second): &(A, B)) -> Self {
        (MA::store(first), MB::store(second))
    }

    fn load(self) -> Loaded<(A, B)> {
        Ok((self.0.load()?, self.1.load()?))
    }
}
