//! The five parts of an instance, each with its keys.

use std::sync::LazyLock;

use super::{Declared, Key, Kind, simplified};
use crate::network::{Arc, Correlation, Instance, Item, MAX_ARCS, MAX_STAGES, Return, Stage};

/// The most return streams, and the most correlations, that a file may list.
const MAX_ENTRIES: usize = 1_000_000;

static KEYS: LazyLock<[Vec<Key>; 5]> =
    LazyLock::new(|| [Stage::KEYS, Arc::KEYS, Return::KEYS, Correlation::KEYS, Instance::KEYS].map(columns));

/// One of the four lists, or everything outside them. Each is a table in a workbook.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Stages,
    Arcs,
    Returns,
    Correlations,
    Settings,
}

impl Part {
    pub const ALL: [Self; 5] = [Self::Stages, Self::Arcs, Self::Returns, Self::Correlations, Self::Settings];

    /// The part of `item`, and its number within that part.
    pub fn of(item: Item) -> (Self, usize) {
        match item {
            Item::Stage(index) => (Self::Stages, index),
            Item::Arc(index) => (Self::Arcs, index),
            Item::Return(index) => (Self::Returns, index),
            Item::Correlation(index) => (Self::Correlations, index),
            _ => (Self::Settings, 0),
        }
    }

    /// The list that has this key in YAML.
    pub fn list(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|&part| part != Self::Settings && part.name() == name)
    }

    /// The part that a sheet or CSV file of this name holds.
    pub fn table(name: &str) -> Option<Self> {
        Some(match simplified(name).as_str() {
            "stages" | "stage" | "nodes" => Self::Stages,
            "arcs" | "arc" | "edges" | "links" => Self::Arcs,
            "returns" | "return" => Self::Returns,
            "correlations" | "correlation" => Self::Correlations,
            "settings" | "setting" => Self::Settings,
            _ => return None,
        })
    }

    pub fn name(self) -> &'static str {
        ["stages", "arcs", "returns", "correlations", "settings"][self as usize]
    }

    /// Its keys in the order of its table, with the members of each group in place of the group.
    pub fn keys(self) -> &'static [Key] {
        &KEYS[self as usize]
    }

    pub fn most_entries(self) -> usize {
        [MAX_STAGES, MAX_ARCS, MAX_ENTRIES, MAX_ENTRIES, 1][self as usize]
    }

    pub fn key_number(self, path: &str) -> Option<usize> {
        self.keys().iter().position(|key| key.path == path)
    }

    pub fn key(self, path: &str) -> Option<&'static Key> {
        self.keys().iter().find(|key| key.path == path)
    }

    /// The keys that lose their values when `key` is given one.
    pub fn displaced_by(self, key: &Key) -> impl Iterator<Item = &'static Key> {
        self.keys().iter().filter(|other| key.displaces(other))
    }
}

/// The columns of the table whose struct has the `declared` keys.
fn columns(declared: &[Key]) -> Vec<Key> {
    let mut keys = declared.to_vec();
    for moved in declared {
        let Some(leader) = moved.column_after else { continue };
        keys.retain(|key| key.path != moved.path);
        let place = keys.iter().position(|key| key.path == leader).expect("a column follows a declared key");
        keys.insert(place + 1, *moved);
    }
    let columns_of = |key: Key| if key.kind == Kind::Nested { key.members.to_vec() } else { vec![key] };
    keys.into_iter().flat_map(columns_of).collect()
}
