//! Words what the network says of its stages for a user who gave items and locations.

use std::collections::HashMap;

use stockfront_model::network::{Fault, Item};

/// Names the item and the location in place of the stage. One cell of `items` stands for many stages,
/// so faults that differ only in their stage become one.
pub(super) fn in_terms_of_pairs(faults: Vec<Fault>) -> Vec<Fault> {
    let mut kept: Vec<(Fault, usize)> = Vec::new();
    let mut places = HashMap::new();
    for mut fault in faults {
        let named = fault.message.strip_prefix("stage \"").and_then(|rest| rest.split_once("\": "));
        let Some((id, rest)) = named.filter(|_| matches!(fault.item, Item::Stage(_))) else {
            kept.push((fault, 0));
            continue;
        };
        let place = *places.entry(rest.to_owned()).or_insert(kept.len());
        if let Some((_, others)) = kept.get_mut(place) {
            *others += 1;
            continue;
        }
        fault.message = match id.rsplit_once('@') {
            Some((item, location)) => format!("item \"{item}\" at \"{location}\": {rest}"),
            None => format!("item \"{id}\": {rest}"),
        };
        kept.push((fault, 0));
    }
    for (fault, others) in kept.iter_mut().filter(|(_, others)| *others > 0) {
        fault.message += &format!(" (likewise {others} more)");
    }
    kept.into_iter().map(|(fault, _)| fault).collect()
}
