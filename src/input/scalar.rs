//! From the text of a value to what its key holds.

use super::entry::Given;
use super::keys::{Key, Kind};
use crate::sheet::read::{Notation, Numeral, quote, trim};

/// The value, or the end of a sentence that begins with the name of the key.
pub(super) type Reading = Result<Given, String>;

/// Reads a value of a YAML, JSON or XML file, where a point is always the decimal mark.
pub(super) fn from_markup(text: &str, key: &Key) -> Reading {
    match text.parse() {
        Ok(number) if key.is_number() => Ok(Given::Number(number)),
        _ => from_text(text, key, Notation::Plain),
    }
}

pub(super) fn from_text(text: &str, key: &Key, notation: Notation) -> Reading {
    let text = trim(text);
    match key.kind {
        _ if text.is_empty() => Ok(Given::Absent),
        Kind::Text | Kind::Id => Ok(Given::Text(text.to_owned())),
        Kind::Ids => Ok(Given::Ids(vec![text.to_owned()])),
        Kind::Flag => flag(text).map(Given::Flag),
        Kind::Number | Kind::Share | Kind::Money => number(text, key, notation).map(Given::Number),
    }
}

fn number(text: &str, key: &Key, notation: Notation) -> Result<f64, String> {
    let refuse = |reason: &str| Err(format!("is {}, {reason}", quote(text)));
    match Numeral::parse(text) {
        Some(numeral) if numeral.percent && key.kind != Kind::Share => {
            refuse("but it is not a share; give a number without the percent sign")
        }
        Some(numeral) if numeral.currency && key.kind != Kind::Money => {
            refuse("but it is not a cost; give a number without the currency sign")
        }
        Some(numeral) => numeral.value(notation),
        None if key.required => refuse("which is not a finite number; give a number, without a unit"),
        None => refuse("which is not a finite number; give a number, without a unit, or no value at all"),
    }
}

/// Spreadsheets save true and false in their user's language.
fn flag(text: &str) -> Result<bool, String> {
    match text.to_lowercase().as_str() {
        "true" | "yes" | "y" | "on" | "1" | "wahr" | "vrai" | "verdadero" | "vero" | "waar" => Ok(true),
        "false" | "no" | "n" | "off" | "0" | "falsch" | "faux" | "falso" | "onwaar" => Ok(false),
        _ => Err(format!("is {}; give true or false", quote(text))),
    }
}
