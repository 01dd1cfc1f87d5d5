//! Where the model's approximations suit a stage badly, and which distribution would suit it.

use super::Network;
use super::fault::{Fault, Item};
use super::instance::Distribution;
use super::node::Node;
use crate::quantity::Steps;
use crate::stock::StageTime;
use crate::stock::Target;

/// A stage misses its target if it is short this many times as often as the target allows.
const MISSED: f64 = 1.5;
/// A random time is judged at about this many of the service times that its stage may quote.
const QUOTES_TRIED: i32 = 8;
/// Below this mean over a lead time, demand is a count rather than a flow.
const FEW_UNITS: f64 = 10.0;
/// With this deviation per unit of mean, a normal puts 2% of demand below 0.
const WIDE: f64 = 0.5;
/// With this much, it puts 16% there.
const ERRATIC: f64 = 1.0;
/// The stages that a piece of advice names.
const EXAMPLES: usize = 3;

/// A stage that some advice applies to: how strongly, and the figures that show it.
type Finding = (f64, String);
type Test = fn(&Network, &Node) -> Option<Finding>;

/// For each kind of misfit: its test, the key to change, what it is, and the remedy.
const KINDS: [(Test, &str, &str, &str); 5] = [
    (
        missed_target,
        "distribution",
        "a random time can make the normal distribution miss the target",
        "distribution mixture with time_values meets it, and simulate shows what a plan achieves",
    ),
    (
        ignored_delay,
        "distribution",
        "distribution mixture holds no safety stock against a delay that is rarer than the target allows",
        "distribution normal, or a higher target, covers it",
    ),
    (slow_mover, "distribution", "a slow mover is treated as normal", "distribution negative_binomial fits"),
    (erratic_demand, "distribution", "erratic demand is treated as normal", "distribution gamma fits"),
    (
        mostly_batches,
        "",
        "batches downstream, which the model only approximates, make most of the variance",
        "simulate shows what a plan achieves",
    ),
];

/// One fault for each kind of misfit, with the number of its stages and the worst of them.
pub(super) fn all(network: &Network) -> Vec<Fault> {
    let of_kind = |(test, key, what, remedy): (Test, &'static str, &str, &str)| {
        let stages = network.nodes().iter().enumerate().filter(|(_, node)| node.mean_order() > 0.0);
        let mut found: Vec<_> =
            stages.filter_map(|(stage, node)| Some((stage, test(network, node)?))).collect();
        found.sort_by(|a, b| b.1.0.total_cmp(&a.1.0));
        let worst = found.first()?.0;
        let example =
            |(stage, (_, figures)): &(usize, Finding)| format!("{:?} ({figures})", network.id(*stage));
        let examples = found.iter().take(EXAMPLES).map(example).collect::<Vec<_>>().join(", ");
        let stages = match found.len() {
            1 => format!("stage {examples}"),
            count => format!("{count} stages, most of all {examples}"),
        };
        Some(Fault::new(Item::Stage(worst), key, format!("{what} at {stages}; {remedy}")))
    };
    KINDS.into_iter().filter_map(of_kind).collect()
}

/// A stage with a stream has no other distribution to choose.
fn is_normal_by_choice(node: &Node) -> bool {
    node.streams.is_empty() && node.has_normal_cover()
}

fn missed_target(network: &Network, node: &Node) -> Option<Finding> {
    if node.time.is_fixed() || !is_normal_by_choice(node) {
        return None;
    }
    let cover = node.cover(network.grid());
    let longest = node.net_service.most.min(node.max_service.unwrap_or(Steps::UNLIMITED));
    let stride = 1 + longest.0 / QUOTES_TRIED;
    let net_services = node.net_service.least.max(Steps::ZERO).through(longest).step_by(stride as usize);
    let risk = net_services.map(|net_service| cover.true_risk(net_service)).fold(0.0, f64::max);
    let allowed = node.target.allowed_risk();
    let kind = if let Target::FillRate(_) = node.target { "a fill rate of " } else { "" };
    let figures = format!("{kind}{:.1}% for {:.1}%", 100.0 * (1.0 - risk), 100.0 * (1.0 - allowed));
    (risk > MISSED * allowed).then_some((risk - allowed, figures))
}

fn ignored_delay(network: &Network, node: &Node) -> Option<Finding> {
    let (Distribution::Mixture, StageTime::Listed(times)) = (node.distribution, &node.time) else {
        return None;
    };
    let (longest, share) = times[times.len() - 1];
    let figures =
        format!("{} periods in {:.1}% of orders", network.grid().fractional_periods(longest), 100.0 * share);
    let margin = node.cover(network.grid()).margin(Steps::ZERO, 0.0);
    (margin == 0.0 && share <= node.target.allowed_risk()).then_some((longest * share, figures))
}

/// The stage's mean time, and at least one period.
fn lead_time(network: &Network, node: &Node) -> f64 {
    (node.time.mean() * network.time_step().0).max(1.0)
}

/// The mean demand over a lead time, and its deviation per unit of that mean.
fn lead_time_demand(network: &Network, node: &Node) -> (f64, f64) {
    let periods = lead_time(network, node);
    let mean = node.mean_order() * periods;
    (mean, (node.supplies.covariance(0, 0) * periods).sqrt() / mean)
}

/// The cost of holding one deviation, by which the stages that matter most come first.
fn at_stake(node: &Node, sd: f64) -> f64 {
    node.holding_cost * sd
}

fn two_digits(value: f64) -> String {
    let decimals = (1.0 - value.log10().floor()).max(0.0) as usize;
    format!("{value:.decimals$}")
}

fn slow_mover(network: &Network, node: &Node) -> Option<Finding> {
    let (mean, spread) = lead_time_demand(network, node);
    (is_normal_by_choice(node) && mean < FEW_UNITS && spread > WIDE)
        .then(|| (at_stake(node, mean * spread), format!("{} units in a lead time", two_digits(mean))))
}

fn erratic_demand(network: &Network, node: &Node) -> Option<Finding> {
    let (mean, spread) = lead_time_demand(network, node);
    (is_normal_by_choice(node) && mean >= FEW_UNITS && spread > ERRATIC)
        .then(|| (at_stake(node, mean * spread), format!("a deviation of {spread:.1} times the mean")))
}

fn mostly_batches(network: &Network, node: &Node) -> Option<Finding> {
    let periods = lead_time(network, node);
    let of_batches = node.batches.variance(periods);
    let of_time = (node.mean_order() * network.time_step().0).powi(2) * node.time.variance();
    let share = of_batches / (of_batches + of_time + node.supplies.covariance(0, 0) * periods);
    (share > 0.5).then(|| (share, format!("{:.0}%", 100.0 * share)))
}

/// Where the network does not do as its instance says: a mean beside a list that has another, and
/// late orders that could line up with a stream but are not allowed.
pub(super) fn overruled(network: &Network) -> Vec<Fault> {
    /// A mean that differs by less was rounded when it was written down.
    const SAME_MEAN: f64 = 0.01;
    let (instance, mut faults) = (network.instance(), Vec::new());
    for (index, stage) in instance.stages.iter().enumerate() {
        let (id, time, mean) = (&stage.id, stage.time, stage.mean_time());
        if (time - mean).abs() > SAME_MEAN * mean {
            let mean = (mean * 1e6).round() / 1e6;
            let message = format!(
                "stage {id:?}: time {time} is not the mean {mean} of its time_values, which are used; correct time, or leave it out"
            );
            faults.push(Fault::new(Item::Stage(index), "time", message));
        }
    }
    let wanted = instance.order_delay != Some(false) && network.stream_count() > 0;
    if let Some(stage) = network.nodes().iter().position(Node::could_game_delay).filter(|_| wanted) {
        let message = format!(
            "no stage may order late to meet a return stream, because stage {:?} has a fill_rate or a distribution other than normal, which a late order could game; set order_delay to false to accept this",
            network.id(stage)
        );
        faults.push(Fault::new(Item::Settings, "order_delay", message));
    }
    faults
}
