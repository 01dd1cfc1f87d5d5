//! A value for each variable of a model.

use std::ops::{Index, IndexMut};

use super::Model;
use crate::decision::Decision;
use crate::plan::Times;
use crate::quantity::Steps;

/// A value for each decision, by its number. It need keep no rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Assignment(Vec<Steps>);

impl Model<'_> {
    /// The assignment that gives each decision its `value`.
    pub fn assign(&self, value: impl FnMut(Decision) -> Steps) -> Assignment {
        Assignment(self.decisions().map(value).collect())
    }

    /// The stages' `times`, with the first option of each choice.
    pub fn assignment(&self, times: &Times) -> Assignment {
        let mut values = Vec::with_capacity(self.variables.len());
        values.extend(
            times.inbound.iter().zip(&times.service).flat_map(|(&inbound, &service)| [inbound, service]),
        );
        values.resize(self.variables.len(), Steps::ZERO);
        Assignment(values)
    }

    /// The stages' times among `values`.
    pub fn times(&self, values: &Assignment) -> Times {
        let stages = 0..self.network.nodes().len();
        Times {
            inbound: stages.clone().map(|stage| values[Decision::inbound(stage)]).collect(),
            service: stages.map(|stage| values[Decision::service(stage)]).collect(),
        }
    }
}

impl Index<Decision> for Assignment {
    type Output = Steps;

    #[inline]
    fn index(&self, decision: Decision) -> &Steps {
        &self.0[decision.index()]
    }
}

impl IndexMut<Decision> for Assignment {
    #[inline]
    fn index_mut(&mut self, decision: Decision) -> &mut Steps {
        &mut self.0[decision.index()]
    }
}
