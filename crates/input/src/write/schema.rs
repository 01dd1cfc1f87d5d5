//! The JSON Schema of the instance file, made from the types.

use serde_json::{Value, json};
use stockfront_model::network::Instance;
use stockfront_model::network::keys::{Key, Kind, Part};

/// The JSON Schema with which editors check and complete an instance in YAML or JSON.
#[doc(hidden)]
pub fn json_schema() -> Value {
    // Draft 7 is the newest that all common editors know.
    let generator = schemars::generate::SchemaSettings::draft07().into_generator();
    let mut schema = generator.into_root_schema_for::<Instance>().to_value();
    schema["title"] = json!("stockfront instance");
    schema["properties"]["$schema"] =
        json!({"description": "Where an editor finds this schema.", "type": "string"});
    for part in Part::ALL {
        for key in part.keys().iter().filter(|key| key.has_unit()) {
            allow_units(&mut schema, part, key);
        }
    }
    schema["definitions"]["Stage"]["anyOf"] = json!([{"required": ["time"]}, {"required": ["time_values"]}]);
    schema
}

/// Where a key is described in the schema, as a JSON pointer.
fn pointer(schema: &Value, part: Part, key: &Key) -> String {
    let property = |owner: String, name: &str| {
        let reference = ["items/$ref", "anyOf/0/$ref"]
            .iter()
            .find_map(|path| schema.pointer(&format!("{owner}/{path}"))?.as_str());
        format!(
            "{}/properties/{name}",
            reference.map_or(&*owner, |reference| reference.trim_start_matches('#'))
        )
    };
    let owner = if part == Part::Settings { String::new() } else { property(String::new(), part.name()) };
    key.path.split('.').fold(owner, property)
}

/// A file may give text such as `3 weeks` or `auto` where the types have a number.
fn allow_units(schema: &mut Value, part: Part, key: &Key) {
    let items = if key.kind == Kind::Times { "/items" } else { "" };
    let Some(number) = schema.pointer_mut(&(pointer(schema, part, key) + items)) else { return };
    number["type"] = if number["type"].is_array() {
        json!(["number", "string", "null"])
    } else {
        json!(["number", "string"])
    };
    let word = match key.kind {
        Kind::Step => "^auto$|",
        Kind::Cycle => "ly$|",
        _ => "",
    };
    number["pattern"] = json!(format!("{word}^[0-9.].*[A-Za-z:]"));
}
