//! One id in two spellings: `ü` is one character or two, and programs export the number 7 as `7.0`.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};

use stockfront_model::network::Instance;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Gives a mention that names no stage the id of the stage that it spells in another way.
pub(super) fn match_spellings(instance: &mut Instance) {
    let ids = || instance.stages.iter().map(|stage| stage.id.as_str());
    let unusual: HashMap<_, _> = ids().filter_map(|id| Some((usual(id)?, id))).collect();
    let known = LazyCell::new(|| ids().collect::<HashSet<_>>());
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
        let usual = usual(mention);
        if usual.is_none() && unusual.is_empty() || known.contains(mention.as_str()) {
            continue;
        }
        let spelling = usual.as_deref().unwrap_or(mention);
        if let Some(&id) = known.get(spelling).or_else(|| unusual.get(spelling)) {
            id.clone_into(mention);
        }
    }
}

/// The usual spelling of `id`, if that is another.
fn usual(id: &str) -> Option<Cow<'_, str>> {
    match id.strip_suffix(".0") {
        Some(whole) if whole.bytes().all(|byte| byte.is_ascii_digit()) => Some(whole.into()),
        _ => (!id.is_ascii() && !is_nfc(id)).then(|| id.nfc().collect()),
    }
}
