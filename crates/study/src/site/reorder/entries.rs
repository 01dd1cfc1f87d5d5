//! The YAML or JSON of a schemes file, as named numbers.

use std::collections::{HashMap, HashSet};

use stockfront_input::input::{Node, Shape, Tree};
use stockfront_input::sheet::read::{Unreadable, quote};
use stockfront_model::network::near_miss;

/// The newest version of the file format that this release reads.
const FORMAT: f64 = 1.0;

const FILE_KEYS: [&str; 3] = ["format", "defaults", "schemes"];

const SCHEME_KEYS: [&str; 9] = [
    "name",
    "annual_demand",
    "daily_demand_sd",
    "days_per_year",
    "carrying_rate",
    "recycling_rate",
    "recycling_cost",
    "new",
    "recycled",
];

const SUPPLY_KEYS: [&str; 9] = [
    "price",
    "unit_value",
    "order_cost",
    "lead_time",
    "lead_time_sd",
    "backorder_cost",
    "fill_rate",
    "order_quantity",
    "safety_stock",
];

/// What a file states.
#[derive(Default)]
pub(super) struct Entries {
    pub defaults: Entry,
    pub schemes: Vec<Entry>,
}

/// A scheme, or the defaults.
#[derive(Default)]
pub(super) struct Entry {
    pub name: Option<String>,
    /// By key. Those of a supply are dotted, as in `new.price`.
    pub numbers: HashMap<String, f64>,
}

pub(super) fn read(text: &str) -> Result<Entries, Unreadable> {
    let mut tree = Tree::new(text.trim_start_matches('\u{feff}'));
    let mut entries = Entries::default();
    let Some(file) = tree.next_node()? else { return Ok(entries) };
    tree.end()?;
    check_format(&file)?;
    for (key, value) in fields(&file, &FILE_KEYS)? {
        match (key, &value.shape) {
            ("defaults", _) => entries.defaults = entry(value)?,
            ("schemes", Shape::List(schemes)) => {
                entries.schemes = schemes.iter().map(entry).collect::<Result<_, _>>()?;
            }
            ("schemes", _) => return Err(fault(value, "schemes must be a list; begin each with a dash")),
            _ => {}
        }
    }
    Ok(entries)
}

/// This comes first, so that a newer file is refused for its version and not for its new keys.
fn check_format(file: &Node<'_>) -> Result<(), Unreadable> {
    let Shape::Map(pairs) = &file.shape else { return Ok(()) };
    let stated = pairs.iter().find(|(key, value)| key.text() == Some("format") && !is_empty(value));
    let Some((_, value)) = stated else { return Ok(()) };
    match number("format", value)? {
        FORMAT => Ok(()),
        format => Err(fault(
            value,
            format!("the file has format {format}, but this release reads format {FORMAT} only"),
        )),
    }
}

fn entry(node: &Node<'_>) -> Result<Entry, Unreadable> {
    let mut entry = Entry::default();
    for (key, value) in fields(node, &SCHEME_KEYS)? {
        match key {
            "name" => {
                let name = value.text().ok_or_else(|| fault(value, "name must be text; put it in quotes"))?;
                entry.name = Some(name.to_owned());
            }
            "new" | "recycled" => {
                for (inner, value) in fields(value, &SUPPLY_KEYS)? {
                    let path = format!("{key}.{inner}");
                    let number = number(&path, value)?;
                    entry.numbers.insert(path, number);
                }
            }
            _ => _ = entry.numbers.insert(key.to_owned(), number(key, value)?),
        }
    }
    Ok(entry)
}

/// The keys of a mapping that have a value. Each must be `known`, and stand once.
fn fields<'n, 'a>(
    node: &'n Node<'a>,
    known: &[&'static str],
) -> Result<Vec<(&'static str, &'n Node<'a>)>, Unreadable> {
    let listed = || format!("the keys here are {}", known.join(", "));
    let pairs = match &node.shape {
        Shape::Map(pairs) => pairs.as_slice(),
        _ if is_empty(node) => &[],
        _ => return Err(fault(node, format!("this needs keys and values; {}", listed()))),
    };
    let (mut fields, mut seen) = (Vec::new(), HashSet::new());
    for (key, value) in pairs {
        let word = key.text().unwrap_or_default();
        let Some(&name) = known.iter().find(|&&name| name == word) else {
            let close = near_miss(word, known.iter().copied());
            let remedy = close.map_or_else(listed, |close| format!("did you mean {close:?}?"));
            return Err(fault(key, format!("unknown key {}; {remedy}", quote(word))));
        };
        if !seen.insert(name) {
            return Err(fault(key, format!("{name} is given twice; keep one")));
        }
        if !is_empty(value) {
            fields.push((name, value));
        }
    }
    Ok(fields)
}

fn is_empty(node: &Node<'_>) -> bool {
    matches!(node.shape, Shape::Null) || node.text() == Some("")
}

fn number(key: &str, node: &Node<'_>) -> Result<f64, Unreadable> {
    let shown = || node.text().map_or_else(|| "not a single value".to_owned(), quote);
    let refusal = || fault(node, format!("{key} is {}; give a number, such as 1500 or 0.25", shown()));
    node.text().and_then(yaml_number).ok_or_else(refusal)
}

/// YAML also has `9_000`, and whole numbers in other bases.
fn yaml_number(text: &str) -> Option<f64> {
    let text = text.trim().replace('_', "").to_ascii_lowercase();
    for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
        if let Some((sign @ ("" | "+" | "-"), digits)) = text.split_once(prefix) {
            return i128::from_str_radix(&format!("{sign}{digits}"), radix).ok().map(|whole| whole as f64);
        }
    }
    text.parse().ok()
}

fn fault(node: &Node<'_>, message: impl Into<String>) -> Unreadable {
    Unreadable::at(node.at.line, message.into())
}
