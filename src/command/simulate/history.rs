//! The recorded demand of a case, for the simulator.

use std::collections::HashMap;

use crate::command::{Case, Findings};
use crate::input::Series;
use crate::network::Network;
use crate::simulate::History;
use crate::text::{brief_number, count};

/// A recorded mean that is further than this share from the planned one explains the service by itself.
const SAME_MEAN: f64 = 0.05;

/// `None` if the case was read without a history.
pub(super) fn recorded(case: &Case, findings: &mut Findings) -> Option<History> {
    let (recorded, network) = (case.history()?, case.network());
    let series: HashMap<&str, &Series> =
        recorded.series.iter().map(|series| (series.id.as_str(), series)).collect();
    let buckets = |stage: usize| match series.get(network.id(stage)) {
        Some(series) => series.quantities[series.start..].to_vec(),
        None => Vec::new(),
    };
    let history = History::new(recorded.bucket, (0..network.nodes().len()).map(buckets).collect());
    warn_of_differences(&history, network, findings);
    Some(history)
}

fn warn_of_differences(history: &History, network: &Network, findings: &mut Findings) {
    let (mut unrecorded, mut other_means) = (Vec::new(), Vec::new());
    for (stage, (node, buckets)) in network.nodes().iter().zip(&history.demands).enumerate() {
        let Some(planned) = node.demand else { continue };
        if buckets.is_empty() {
            unrecorded.extend((planned.mean > 0.0).then(|| network.id(stage)));
            continue;
        }
        let mean = buckets.iter().sum::<f64>() / (buckets.len() as f64 * history.bucket.0);
        if (mean - planned.mean).abs() > SAME_MEAN * planned.mean {
            other_means.push((network.id(stage), mean, planned.mean));
        }
    }
    if let Some(first) = unrecorded.first() {
        findings.warn(format_args!(
            "the history has no demand for {}, first {first:?}; there the stage's distribution is drawn",
            count(unrecorded.len(), "stage")
        ));
    }
    if let Some(&(first, recorded, planned)) = other_means.first() {
        findings.warn(format_args!(
            "the plan is for another mean demand than the history has at {}, first {first:?} ({} a period, not {}); a forecast or a stated demand sized the stock, but the history is simulated as recorded",
            count(other_means.len(), "stage"),
            brief_number(planned),
            brief_number(recorded)
        ));
    }
}
