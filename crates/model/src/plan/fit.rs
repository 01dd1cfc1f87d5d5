//! A plan near some times that may break rules, such as last week's under this week's lead times.

use super::{Conflict, Plan, Problem, Times};

impl Plan {
    /// Takes each of the `wanted` times as far as the rules and the stages before it allow, and the
    /// range in which an optimal plan lies.
    #[doc(hidden)]
    pub fn fitted(problem: Problem<'_>, wanted: &Times) -> Result<Self, Conflict> {
        let (network, latest) = (problem.network(), problem.ranges()?.latest);
        let mut times = Times::zero(network);
        for &stage in network.order() {
            let ready = times.ready(network, stage);
            let longest_wait = if network.order_delay() { latest.inbound[stage] } else { ready };
            times.inbound[stage] = wanted.inbound[stage].min(longest_wait).max(ready);
            let longest = latest.service[stage].min(times.lead_time(network, stage));
            times.service[stage] =
                wanted.service[stage].min(longest).max(times.least_service(network, stage));
        }
        debug_assert_eq!(super::rules::check(problem, &times), Ok(()));
        Ok(Self::priced(network, times))
    }
}
