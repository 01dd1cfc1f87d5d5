//! What a new user starts from: a commented instance, and notes on the columns of its tables.

use stockfront_model::network::keys::{Key, Kind, Part};

use crate::sheet::{Cell, Sheet};

/// A small, valid instance in YAML, with a comment on every key.
#[doc(hidden)]
pub const STARTER: &str = include_str!("starter.yaml");

/// A sheet that explains every column of the tables. Reading passes over it.
#[doc(hidden)]
pub fn notes() -> Sheet {
    let row = |part: Part, key: &Key| -> Vec<Cell> {
        let name = if part == Part::Settings { key.path.to_owned() } else { key.column() };
        let need = match key.group() {
            Some(group) if key.required => format!("with {group}"),
            _ => if key.required { "yes" } else { "no" }.to_owned(),
        };
        let form = match key.kind {
            Kind::Ids => " Put | between ids.".to_owned(),
            Kind::Times | Kind::Shares => " Put | between numbers.".to_owned(),
            Kind::Step => " With auto, it is chosen to keep every time exact.".to_owned(),
            Kind::Choice(choices) => {
                let names: Vec<_> = choices.iter().filter_map(|names| names.split(' ').next()).collect();
                format!(" Give one of {}.", names.join(", "))
            }
            _ => String::new(),
        };
        vec![part.name().into(), name.into(), need.into(), format!("{}{form}", key.help).into()]
    };
    let rows = Part::ALL.into_iter().flat_map(|part| part.keys().iter().map(move |key| row(part, key)));
    Sheet::new("notes", &["table", "column or key", "required", "meaning"], rows)
}
