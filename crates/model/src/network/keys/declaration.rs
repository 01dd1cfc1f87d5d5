//! The words in which a key is declared.

use super::{Key, Kind, Range};

/// Declares a struct of an instance, with `= its key` after each field, and makes it [`Declared`](super::Declared).
/// `prefix` is what the paths of its keys begin with.
macro_rules! declare_keys {
    (
        prefix = $prefix:literal;
        $(#[$attribute:meta])*
        pub struct $name:ident {
            $(
                $(#[doc = $help:literal])+
                $(#[serde $serde:tt])?
                pub $field:ident: $type:ty = $key:expr,
            )+
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        #[serde(deny_unknown_fields)]
        #[schemars(transform = crate::network::keys::constrain::<$name>)]
        #[non_exhaustive]
        pub struct $name {
            $(
                $(#[doc = $help])+
                $(#[serde $serde])?
                pub $field: $type,
            )+
        }

        #[doc(hidden)]
        impl crate::network::keys::Declared for $name {
            const KEYS: &'static [crate::network::keys::Key] =
                &[$($key.named(concat!($prefix, stringify!($field))).help(concat!($($help),+))),+];

            fn blank() -> Self {
                Self { $($field: Default::default()),+ }
            }

            fn fields(&self) -> impl IntoIterator<Item = &dyn crate::network::keys::Field> {
                [$(&self.$field as &dyn crate::network::keys::Field),+]
            }

            fn field_mut(&mut self, path: &str) -> Option<&mut dyn crate::network::keys::Field> {
                match path.strip_prefix($prefix)?.split('.').next()? {
                    $(stringify!($field) => Some(&mut self.$field),)+
                    _ => None,
                }
            }
        }
    };
}

pub(in crate::network) use declare_keys;

/// A key that may be left out. Unless it says otherwise, its numbers are amounts and it is newer.
pub const fn optional(kind: Kind) -> Key {
    Key {
        path: "",
        help: "",
        kind,
        range: Range::Amount,
        required: false,
        is_newer: true,
        synonyms: "",
        export_synonyms: "",
        follows: None,
        one_of: None,
        instead_of: &[],
        unstated: None,
        is_fixed: false,
        is_for_reading: false,
        is_descriptive: false,
        is_at_source: false,
        column_after: None,
        members: &[],
    }
}

/// A key that must be given.
pub const fn required(kind: Kind) -> Key {
    Key { required: true, ..optional(kind) }
}

/// A field with keys of its own, such as `demand`.
pub(in crate::network) const fn group(members: &'static [Key]) -> Key {
    Key { members, ..optional(Kind::Nested) }
}

/// A list of entries, which is a [`Part`](super::Part) of its own.
pub(in crate::network) const LIST: Key = optional(Kind::Nested);

/// Each of these sets one field of the key, where its meaning is given.
impl Key {
    pub const fn range(self, range: Range) -> Self {
        Self { range, ..self }
    }

    pub const fn headings(self, synonyms: &'static str) -> Self {
        Self { synonyms, ..self }
    }

    pub const fn export_headings(self, export_synonyms: &'static str) -> Self {
        Self { export_synonyms, ..self }
    }

    pub const fn first_release(self) -> Self {
        Self { is_newer: false, ..self }
    }

    pub const fn in_unit_of(self, path: &'static str) -> Self {
        Self { follows: Some(path), ..self }
    }

    pub const fn one_of(self, set: &'static str) -> Self {
        Self { one_of: Some(set), ..self }
    }

    pub const fn instead_of(self, instead_of: &'static [&'static str]) -> Self {
        Self { instead_of, ..self }
    }

    pub const fn unstated(self, number: f64) -> Self {
        Self { unstated: Some(number), ..self }
    }

    pub const fn fixed(self) -> Self {
        Self { is_fixed: true, ..self }
    }

    pub const fn for_reading(self) -> Self {
        Self { is_for_reading: true, ..self }
    }

    pub const fn descriptive(self) -> Self {
        Self { is_descriptive: true, ..self }
    }

    pub const fn at_source(self) -> Self {
        Self { is_at_source: true, ..self }
    }

    pub const fn column_after(self, path: &'static str) -> Self {
        Self { column_after: Some(path), ..self }
    }

    pub const fn named(self, path: &'static str) -> Self {
        Self { path, ..self }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help: help.trim_ascii(), ..self }
    }
}
