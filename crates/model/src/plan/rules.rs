//! The rules that a plan must keep, and the words for breaking each. They judge every solver's answer, so
//! they read the network and not the [model](super::Model) that the solvers read.

use super::price::StageCost;
use super::problem::Problem;
use super::times::Times;
use crate::quantity::Steps;

/// Every way in which some service times fail to be a plan.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}", violations.join("\n"))]
#[non_exhaustive]
pub struct InvalidPlan {
    /// Each names the stage, the value and the rule; never empty.
    pub violations: Vec<String>,
}

impl InvalidPlan {
    #[doc(hidden)]
    pub fn because(violation: impl Into<String>) -> Self {
        Self { violations: vec![violation.into()] }
    }
}

/// A rule that a stage breaks, with the bound that the rule sets.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Violation {
    NegativeService,
    ServiceAfterLeadTime(Steps),
    ServiceOverLimit(Steps),
    CoverageOverLimit(Steps),
    InboundTooEarly(Steps),
    InboundDelayed(Steps),
}

/// The rules that `stage` breaks.
#[doc(hidden)]
pub fn violations(
    problem: Problem<'_>,
    times: &Times,
    stage: usize,
) -> impl Iterator<Item = Violation> + use<> {
    let network = problem.network();
    let (inbound, service) = (times.inbound[stage], times.service[stage]);
    let (ready, lead_time) = (times.ready(network, stage), times.lead_time(network, stage));
    let max_service = problem.max_service(stage);
    let node = &network.nodes()[stage];
    [
        (service < Steps::ZERO).then_some(Violation::NegativeService),
        (service > lead_time).then_some(Violation::ServiceAfterLeadTime(lead_time)),
        (service > max_service).then_some(Violation::ServiceOverLimit(max_service)),
        node.max_coverage
            .filter(|_| service - inbound < node.net_service.least)
            .map(Violation::CoverageOverLimit),
        (inbound < ready).then_some(Violation::InboundTooEarly(ready)),
        (inbound > ready && !network.order_delay()).then_some(Violation::InboundDelayed(ready)),
    ]
    .into_iter()
    .flatten()
}

pub(super) fn check(problem: Problem<'_>, times: &Times) -> Result<(), InvalidPlan> {
    let of_stage = |stage| {
        violations(problem, times, stage).map(move |violation| describe(problem, times, stage, violation))
    };
    let violations: Vec<String> = (0..times.service.len()).flat_map(of_stage).collect();
    if violations.is_empty() { Ok(()) } else { Err(InvalidPlan { violations }) }
}

fn describe(problem: Problem<'_>, times: &Times, stage: usize, violation: Violation) -> String {
    let network = problem.network();
    let periods = |steps| network.grid().periods(steps);
    let (inbound, service) = (periods(times.inbound[stage]), periods(times.service[stage]));
    let coverage = StageCost::new(network, stage).coverage(times);
    let rule = match violation {
        Violation::NegativeService => format!("service_time {service} is negative; make it at least 0"),
        Violation::ServiceAfterLeadTime(most) => {
            format!("service_time {service} exceeds the lead time; make it at most {}", periods(most))
        }
        Violation::ServiceOverLimit(most) => format!(
            "service_time {service} exceeds the limit of {}; lower it, or raise the limit",
            periods(most)
        ),
        Violation::CoverageOverLimit(most) => {
            format!("coverage {coverage} exceeds max_coverage {}; raise service_time", periods(most))
        }
        Violation::InboundTooEarly(least) => format!(
            "inbound_service_time {inbound} is before its inputs are ready; make it at least {}",
            periods(least)
        ),
        Violation::InboundDelayed(ready) => format!(
            "inbound_service_time {inbound} delays the order, but order_delay is false; make it {}",
            periods(ready)
        ),
    };
    format!("stage {:?}: {rule}", network.id(stage))
}
