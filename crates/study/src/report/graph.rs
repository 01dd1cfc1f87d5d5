//! The network as something to draw: stages in tiers, and the flows between them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use stockfront_model::network::{Network, Node, Source};
use stockfront_model::plan::StagePlan;

/// A network with more stages is shown by its costliest.
pub(super) const MOST_DRAWN_WHOLE: usize = 200;
const MOST_TIERS: usize = 20;
const MOST_IN_TIER: usize = 8;

/// An arc, or a by-product on its way back.
#[derive(Clone, Copy, Debug)]
pub(super) struct Flow {
    pub from: usize,
    pub to: usize,
    pub by_product: bool,
    /// The units of an arc, or the fraction of a by-product.
    pub amount: f64,
}

pub(super) fn flows(network: &Network) -> impl Iterator<Item = Flow> {
    network.nodes().iter().enumerate().flat_map(|(to, node)| {
        let arcs = node.inputs.iter().map(move |link| Flow {
            from: link.stage,
            to,
            by_product: false,
            amount: link.units,
        });
        arcs.chain(node.streams.iter().filter_map(move |stream| match stream.source {
            Source::ByProduct { of, fraction } => {
                Some(Flow { from: of, to, by_product: true, amount: fraction })
            }
            _ => None,
        }))
    })
}

/// Whether returns reach the stage from outside the network.
pub(super) fn takes_external_returns(node: &Node) -> bool {
    node.streams.iter().any(|stream| stream.by_product_of().is_none())
}

/// Each stage's tier, from 0 on the left: as far right as its customers allow, which keeps arcs short.
pub(super) fn tiers(network: &Network) -> Vec<usize> {
    let mut above_end = vec![0; network.nodes().len()];
    for &stage in network.order().iter().rev() {
        let customers = network.nodes()[stage].outputs.iter();
        above_end[stage] = customers.map(|link| above_end[link.stage] + 1).max().unwrap_or(0);
    }
    let deepest = above_end.iter().copied().max().unwrap_or(0);
    above_end.into_iter().map(|steps| deepest - steps).collect()
}

/// The costliest stages of the costliest tiers. Among equals, those that supply most of the chosen.
pub(super) fn costliest(network: &Network, plan: &[StagePlan<'_>]) -> Vec<usize> {
    let cost = |stages: &[usize]| stages.iter().map(|&stage| plan[stage].cost.0).sum::<f64>();
    let mut by_tier: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (stage, tier) in tiers(network).into_iter().enumerate() {
        by_tier.entry(tier).or_default().push(stage);
    }
    let mut tiers: Vec<(usize, Vec<usize>)> = by_tier.into_iter().collect();
    tiers.sort_by(|a, b| cost(&b.1).total_cmp(&cost(&a.1)));
    tiers.truncate(MOST_TIERS);
    tiers.sort_by_key(|&(tier, _)| Reverse(tier));

    let mut links = vec![0; plan.len()];
    let mut chosen = Vec::new();
    for (_, mut stages) in tiers {
        stages.sort_by(|&a, &b| cost(&[b]).total_cmp(&cost(&[a])).then(links[b].cmp(&links[a])));
        let first = stages[0];
        stages.retain(|&stage| stage == first || plan[stage].safety_stock > 0.0 || links[stage] > 0);
        for &stage in stages.iter().take(MOST_IN_TIER) {
            network.nodes()[stage].inputs.iter().for_each(|link| links[link.stage] += 1);
            chosen.push(stage);
        }
    }
    chosen
}
