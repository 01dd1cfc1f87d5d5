//! What a new user starts from: a commented instance, and notes on the columns of its tables.

use serde_json::Value;

use super::json_schema;
use super::keys::{Key, Kind, Part};
use crate::sheet::{Cell, Sheet};

/// A small, valid instance in YAML, with a comment on every key.
pub const STARTER: &str = include_str!("starter.yaml");

/// A sheet that explains every column of the tables. Reading passes over it.
pub fn notes() -> Sheet {
    let schema = json_schema();
    let row = |part: Part, key: &Key| -> Vec<Cell> {
        let name = if part == Part::Settings { key.path.to_owned() } else { key.column() };
        let need = match key.group() {
            Some(group) if key.required => format!("with {group}"),
            _ => if key.required { "yes" } else { "no" }.to_owned(),
        };
        let list = if key.kind == Kind::Ids { " Put | between ids." } else { "" };
        vec![
            part.name().into(),
            name.into(),
            need.into(),
            format!("{}{list}", meaning(&schema, part, key)).into(),
        ]
    };
    let rows = Part::ALL.into_iter().flat_map(|part| part.keys().iter().map(move |key| row(part, key)));
    Sheet::new("notes", &["table", "column or key", "required", "meaning"], rows)
}

/// The description of a key in the schema.
fn meaning<'a>(schema: &'a Value, part: Part, key: &Key) -> &'a str {
    let property = |owner: &'a Value, name: &str| {
        let reference =
            ["/items/$ref", "/anyOf/0/$ref"].iter().find_map(|path| owner.pointer(path)?.as_str());
        let definition = reference.and_then(|reference| schema.pointer(reference.trim_start_matches('#')));
        &definition.unwrap_or(owner)["properties"][name]
    };
    let owner = if part == Part::Settings { schema } else { property(schema, part.name()) };
    key.path.split('.').fold(owner, property)["description"].as_str().unwrap_or_default()
}
