//! The cheapest plan at one limit.

use serde::{Serialize, Serializer};

use super::plan_table::PlanTable;
use super::{Answer, Case, Engine, Error, Findings};
use crate::plan::Plan;
use crate::quantity::Periods;
use crate::sheet::{Cell, Sheet};
use crate::solver::{Solution, Status, Stop};
use crate::text::{number, percent};

/// The result of [`solve`].
#[derive(Clone, Debug)]
pub struct Solved {
    case: Case,
    solution: Solution,
    findings: Findings,
}

/// Finds the cheapest plan. `limit` replaces the `max_service_time` of every stage with demand.
///
/// # Errors
///
/// If the limit or the budget is out of range, or the solver cannot take the network.
pub fn solve(case: &Case, limit: Option<Periods>, engine: &Engine) -> Result<Solved, Error> {
    let solution = engine.solve(case.network(), limit)?;
    let mut findings = case.findings();
    findings.judge(&solution);
    Ok(Solved { case: case.clone(), solution, findings })
}

impl Solved {
    /// The network.
    pub fn case(&self) -> &Case {
        &self.case
    }

    /// The status, the plan and the bound.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    fn table(&self) -> PlanTable<'_> {
        PlanTable::new(self.case.network())
    }
}

impl Serialize for Solved {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.solution.record(self.case.network()).serialize(serializer)
    }
}

impl Answer for Solved {
    fn text(&self) -> String {
        let (title, solution) = (self.case.title(), &self.solution);
        let why = solution.stop().map_or_else(String::new, Stop::to_string);
        let bound = number(solution.bound().unwrap_or_default().0);
        let Some(plan) = solution.plan() else {
            return match solution.status() {
                Status::Infeasible => format!("{title}Infeasible: no plan keeps the limits.\n"),
                _ => format!("{title}Unknown: no plan found ({why}); none costs less than {bound}.\n"),
            };
        };
        let figures = format!("cost {}, service time {}", number(plan.cost().0), plan.service_time());
        let verdict = match solution.status() {
            Status::Optimal => format!("Optimal: {figures}"),
            _ => format!(
                "Feasible, not proved ({why}): {figures}; bound {bound}, gap {}",
                percent(solution.gap().unwrap_or_default())
            ),
        };
        format!("{title}{verdict}\n\n{}", self.table().text(plan))
    }

    /// The plan's rows carry the status, as CSV has no other place to say that a plan is not proved.
    fn sheet(&self) -> Sheet {
        let table = self.table();
        let with_status = |row: Vec<Cell>| [row, vec![self.solution.status().to_string().into()]].concat();
        let rows = table.rows(self.solution.plan()).into_iter().map(with_status);
        Sheet::new("plan", &[table.columns(), vec!["status"]].concat(), rows)
    }

    fn sheets(&self) -> Vec<Sheet> {
        vec![self.sheet(), Sheet::new("summary", &SUMMARY, [summary(&self.solution)])]
    }

    fn findings(&self) -> &Findings {
        &self.findings
    }
}

pub(super) const SUMMARY: [&str; 6] = ["status", "service_time", "cost", "bound", "gap", "stopped"];

/// The cells under [`SUMMARY`].
pub(super) fn summary(solution: &Solution) -> Vec<Cell> {
    vec![
        solution.status().to_string().into(),
        solution.plan().map(Plan::service_time).into(),
        solution.cost().into(),
        solution.bound().into(),
        solution.gap().into(),
        solution.stop().map(Stop::to_string).into(),
    ]
}
