//! The JSON Schema of the instance file, made from the types.

use serde_json::{Value, json};

use crate::network::Instance;

/// The JSON Schema with which editors check and complete an instance in YAML or JSON.
pub fn json_schema() -> Value {
    // Draft 7 is the newest that all common editors know.
    let generator = schemars::generate::SchemaSettings::draft07().into_generator();
    let mut schema = generator.into_root_schema_for::<Instance>().to_value();
    schema["title"] = json!("stockfront instance");
    schema["properties"]["$schema"] =
        json!({"description": "Where an editor finds this schema.", "type": "string"});
    schema
}
