//! What the JSON Schema of a struct takes from its keys.

use schemars::Schema;
use serde_json::{Value, json};

use super::{Declared, Key, Kind, Range};

/// Adds to the schema of `T` what the types of its fields do not say.
pub(in crate::network) fn constrain<T: Declared>(schema: &mut Schema) {
    for key in T::KEYS {
        if let Some(property) = schema.pointer_mut(&format!("/properties/{}", key.name())) {
            constrain_property(property, key);
        }
    }
}

fn constrain_property(property: &mut Value, key: &Key) {
    match key.kind {
        Kind::Id => allow_numbers(property),
        Kind::Ids => allow_numbers(&mut property["items"]),
        Kind::Times => {
            bound(&mut property["items"], key.range);
            property["minItems"] = json!(1);
        }
        Kind::Shares => bound(&mut property["items"], key.range),
        _ if key.is_number() => bound(property, key.range),
        _ => {}
    }
}

/// A file may write an id as a number.
fn allow_numbers(id: &mut Value) {
    let is_optional = id["type"].is_array();
    id["type"] = if is_optional { json!(["string", "number", "null"]) } else { json!(["string", "number"]) };
}

fn bound(number: &mut Value, range: Range) {
    let bounds = match range {
        Range::Amount => vec![("minimum", json!(0))],
        Range::Positive => vec![("exclusiveMinimum", json!(0))],
        Range::Fraction => vec![("minimum", json!(0)), ("maximum", json!(1))],
        Range::Service => vec![("minimum", json!(0.5)), ("exclusiveMaximum", json!(1))],
        Range::Between(least, most) => vec![("minimum", json!(least)), ("maximum", json!(most))],
    };
    for (keyword, bound) in bounds {
        number[keyword] = bound;
    }
}
