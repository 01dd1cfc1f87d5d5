//! Unicode writes `ü` as one character or as two, and files from different systems mix them.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use crate::network::Instance;

/// Spells each mention of a stage as the stage's own id is spelled.
pub(super) fn match_spellings(instance: &mut Instance) {
    let ids: HashSet<&String> =
        instance.stages.iter().map(|stage| &stage.id).filter(|id| !id.is_ascii()).collect();
    let composed: HashMap<String, &String> = ids.iter().map(|&id| (id.nfc().collect(), id)).collect();
    let arcs = instance.arcs.iter_mut().flat_map(|arc| [&mut arc.from, &mut arc.to]);
    let returns = instance.returns.iter_mut().flat_map(|stream| {
        [&mut stream.to]
            .into_iter()
            .chain(&mut stream.by_product_of)
            .chain(stream.demand_of.iter_mut().flatten())
    });
    let recyclers = instance.customer_returns.iter_mut().flat_map(|returns| &mut returns.recycle_to);
    let pairs = instance.correlations.iter_mut().flat_map(|correlation| &mut correlation.between);
    for mention in arcs.chain(returns).chain(recyclers).chain(pairs) {
        if !mention.is_ascii()
            && !ids.contains(mention)
            && let Some(id) = composed.get(&mention.nfc().collect::<String>())
        {
            mention.clone_from(id);
        }
    }
}
