//! What the differences leave of each variable's range.

use super::{Assignment, Delay, Model, Role};
use crate::decision::Decision;
use crate::plan::{Conflict, Problem};
use crate::quantity::Steps;

/// For each decision, the range in which some optimal plan lies. `earliest` itself keeps every rule.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Ranges {
    pub earliest: Assignment,
    pub latest: Assignment,
}

impl Model<'_> {
    /// The ranges under the limits of `problem`, which is one of the same network.
    pub fn ranges(&self, problem: Problem<'_>) -> Result<Ranges, Conflict> {
        let earliest = self.earliest(problem)?;
        let mut latest =
            self.assign(|decision| self.variable(decision).max.min(self.limit(decision, problem)));
        self.lower_to_fit(&mut latest, |decision| {
            self.variable(decision).is_maximum || self.delay(decision) == Delay::Useless
        });
        Ok(Ranges { earliest, latest })
    }

    /// Every rule is a lower bound that rises with earlier values, or a limit from above. So the
    /// earliest values are feasible if any are.
    pub(crate) fn earliest(&self, problem: Problem<'_>) -> Result<Assignment, Conflict> {
        let mut earliest = self.assign(|_| Steps::ZERO);
        for &decision in self.order() {
            earliest[decision] = self.floor(decision, &earliest);
            if earliest[decision] > self.limit(decision, problem) {
                return Err(self.conflict_at(decision, &earliest, problem));
            }
        }
        Ok(earliest)
    }

    /// Values that keep every rule, each as near to the `wanted` one as the earlier ones and `latest` allow.
    pub fn nearest(&self, mut wanted: Assignment, latest: &Assignment) -> Assignment {
        for &decision in self.order() {
            let floor = self.floor(decision, &wanted);
            let most =
                if self.variable(decision).is_maximum { floor } else { self.ceiling(decision, &wanted) };
            wanted[decision] = wanted[decision].min(latest[decision]).min(most).max(floor);
        }
        wanted
    }

    /// Lowers the `latest` values to what the differences allow: backward, so that each leaves room for the
    /// later ones, and then forward. A decision that `stays_at_floor` is no later than its floor.
    pub(super) fn lower_to_fit(&self, latest: &mut Assignment, stays_at_floor: impl Fn(Decision) -> bool) {
        for &decision in self.order().iter().rev() {
            let room =
                self.outgoing(decision).iter().map(|difference| latest[difference.to] - difference.least);
            latest[decision] = room.fold(latest[decision], Steps::min);
        }
        for &decision in self.order() {
            let most = if stays_at_floor(decision) {
                self.floor(decision, latest)
            } else {
                self.ceiling(decision, latest)
            };
            latest[decision] = latest[decision].min(most);
        }
    }

    fn limit(&self, decision: Decision, problem: Problem<'_>) -> Steps {
        let variable = self.variable(decision);
        if variable.role == Role::Service { problem.max_service(variable.stage) } else { Steps::UNLIMITED }
    }

    /// The chain of differences that holds `last` above its limit.
    fn conflict_at(&self, last: Decision, earliest: &Assignment, problem: Problem<'_>) -> Conflict {
        let is_held = |decision: Decision| earliest[decision] > self.variable(decision).min;
        let held_up_by = |&decision: &Decision| {
            let tight =
                self.incoming(decision).iter().find(|difference| difference.at(earliest) == difference.least);
            tight.map(|difference| difference.from).filter(|&from| is_held(from))
        };
        let mut stages: Vec<usize> = std::iter::successors(Some(last), held_up_by)
            .map(|decision| self.variable(decision).stage)
            .collect();
        stages.dedup();
        let periods = |steps| self.network.grid().periods(steps);
        Conflict {
            stages: stages.into_iter().rev().map(|stage| self.network.id(stage).to_owned()).collect(),
            least_service_time: periods(earliest[last]),
            max_service_time: periods(self.limit(last, problem)),
        }
    }
}
