//! The columns or keys of a plan, and the names that they go by.

use stockfront_input::sheet::read::quote;
use stockfront_model::network::near_miss;

/// Its name in files, then any that it has in the table that `solve` prints.
pub(super) type Field = &'static [&'static str];

pub(super) const ID: Field = &["id", "stage"];
pub(super) const INBOUND: Field = &["inbound_service_time", "inbound"];
pub(super) const ORDER_DELAY: Field = &["order_delay", "orders late by"];
pub(super) const SERVICE: Field = &["service_time", "service"];
pub(super) const SAFETY_STOCK: Field = &["safety_stock"];
pub(super) const BASE_STOCK: Field = &["base_stock"];
pub(super) const LIMIT: Field = &["limit"];
pub(super) const ALL: [Field; 7] = [ID, INBOUND, ORDER_DELAY, SERVICE, SAFETY_STOCK, BASE_STOCK, LIMIT];

fn letters(name: &str) -> String {
    name.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Which of the field's names this is, in any case and spacing.
pub(super) fn rank(field: Field, name: &str) -> Option<usize> {
    field.iter().position(|known| letters(known) == letters(name))
}

/// A complaint if `name` nearly names one of the `absent` fields: to pass over it would price another plan.
pub(super) fn slip(name: &str, absent: &[Field]) -> Option<String> {
    let word = letters(name);
    let is_close = |known: &&str| {
        let known = letters(known);
        near_miss(&word, [known.as_str()]).is_some() || known.len() > "stage".len() && word.contains(&known)
    };
    // The inbound service time settles the order delay.
    let mut needed = absent.iter().filter(|&&field| field != ORDER_DELAY || absent.contains(&INBOUND));
    let meant = needed.find(|field| field.iter().any(is_close))?[0];
    Some(format!("{}; did you mean {meant:?}? Rename or remove it", quote(name)))
}
