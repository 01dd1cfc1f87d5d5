//! Which of the stated demands are those of customers.
//!
//! Tables often give a demand at every stage. At a supplier it may be 0 and 0 for "none", or the
//! total of the stages that it supplies, which the arcs already account for.

use std::collections::HashSet;

use super::instance::{Demand, DemandAt, Instance, Return, Stage};

impl Instance {
    /// Sets which stages keep the demand that they state.
    #[must_use]
    pub fn demand_at(mut self, stages: DemandAt) -> Self {
        self.demand_at = Some(stages);
        self
    }

    /// Takes away the demands that are none. No demand comes back from them or moves with them.
    pub(super) fn with_customer_demand_only(mut self) -> Self {
        let zeros = self.suppliers(|demand| demand == Demand::default());
        let totals = self.suppliers(|_| self.demand_at == Some(DemandAt::Ends));
        for stage in &mut self.stages {
            stage.demand.take_if(|_| zeros.contains(&stage.id) || totals.contains(&stage.id));
        }
        self.correlations.retain(|pair| !pair.between.iter().any(|id| zeros.contains(id)));
        for stream in &mut self.returns {
            let Some(ids) = stream.demand_of.as_mut().filter(|ids| !ids.is_empty()) else { continue };
            ids.retain(|id| !zeros.contains(id));
            if ids.is_empty() {
                *stream = Return::independent(&stream.to, 0.0, 0.0, stream.time);
            }
        }
        self
    }

    /// Whether each correlation stays in the network, as it does unless it names a demand that is none.
    #[doc(hidden)]
    pub fn kept_correlations(&self) -> Vec<bool> {
        let zeros = self.suppliers(|demand| demand == Demand::default());
        self.correlations.iter().map(|pair| !pair.between.iter().any(|id| zeros.contains(id))).collect()
    }

    /// The ids of the stages that supply others, and have a demand that passes `test`.
    fn suppliers(&self, test: impl Fn(Demand) -> bool) -> HashSet<String> {
        let passes = |stage: &&Stage| stage.demand.is_some_and(&test);
        let ids: HashSet<&String> = self.stages.iter().filter(passes).map(|stage| &stage.id).collect();
        self.arcs.iter().map(|arc| &arc.from).filter(|id| ids.contains(id)).cloned().collect()
    }
}
