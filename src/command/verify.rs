//! A solver against enumeration.

use std::fmt;

use serde::Serialize;

use super::{Answer, Case, Ending, Engine, Error, Findings};
use crate::front::Sweep;
use crate::sheet::Sheet;
use crate::solver::{Budget, Enumeration, Solution, Status};
use crate::text::Align::{Left, Right};
use crate::text::{self, count};
use crate::{Cost, Periods};

/// The result of [`verify`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verified {
    /// The name of the solver under test.
    pub solver: String,
    /// Whether both prove the same result at every limit.
    pub verified: bool,
    /// The two results at each limit.
    pub points: Vec<VerifiedPoint>,
    #[serde(skip)]
    findings: Findings,
}

/// The two results at one limit.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct VerifiedPoint {
    /// The service-time limit.
    pub limit: Periods,
    /// The status of enumeration.
    pub enumeration_status: Status,
    /// The cost of its plan.
    pub enumeration_cost: Option<Cost>,
    /// The status of the solver under test.
    pub status: Status,
    /// The cost of its plan.
    pub cost: Option<Cost>,
    /// How the two compare.
    pub verdict: Verdict,
}

/// How two results of one problem compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// Both prove the same.
    Agree,
    /// They cannot both be right.
    Differ,
    /// One of them has no proof.
    #[serde(rename = "not proved")]
    NotProved,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// Solves each limit twice: with the engine's solver, and by trying every plan.
///
/// # Errors
///
/// As [`Sweep::run`]; enumeration refuses all but small networks.
pub fn verify(case: &Case, mut sweep: Sweep, engine: &Engine) -> Result<Verified, Error> {
    let reference = engine.sweep_with(&Enumeration, sweep, case.network())?;
    sweep.to = reference.points.last().map(|point| point.limit).or(sweep.to);
    let tested = engine.sweep(sweep, case.network())?;

    let pairs = reference.points.iter().zip(&tested.points).filter(|(a, b)| a.limit == b.limit);
    let points: Vec<_> =
        pairs.map(|(a, b)| compare(a.limit, &a.solution, &b.solution, engine.budget())).collect();
    let verified =
        reference.complete && tested.complete && points.iter().all(|point| point.verdict == Verdict::Agree);
    let (solver, mut findings) = (engine.solver().name(), case.findings());
    if !verified {
        let reason = "it differs from enumeration, or one of them gave no proof";
        findings.fail(Ending::Failed, format_args!("{solver} is not verified: {reason}"));
    }
    Ok(Verified { solver, verified, points, findings })
}

fn compare(limit: Periods, reference: &Solution, tested: &Solution, budget: &Budget) -> VerifiedPoint {
    let verdict = if reference.contradicts(tested, budget) {
        Verdict::Differ
    } else if reference.is_proved() && tested.is_proved() {
        Verdict::Agree
    } else {
        Verdict::NotProved
    };
    VerifiedPoint {
        limit,
        enumeration_status: reference.status(),
        enumeration_cost: reference.cost(),
        status: tested.status(),
        cost: tested.cost(),
        verdict,
    }
}

impl Answer for Verified {
    fn text(&self) -> String {
        let outcome = |status: Status, cost: Option<Cost>| {
            cost.map_or_else(|| status.to_string(), |cost| format!("{cost:.6}"))
        };
        let row = |point: &VerifiedPoint| {
            vec![
                point.limit.to_string(),
                outcome(point.enumeration_status, point.enumeration_cost),
                outcome(point.status, point.cost),
                point.verdict.to_string(),
            ]
        };
        let columns =
            [("limit", Right), ("enumeration", Right), (self.solver.as_str(), Right), ("verdict", Left)];
        let agreed = self.points.iter().filter(|point| point.verdict == Verdict::Agree).count();
        let table = text::table(&columns, &self.points.iter().map(row).collect::<Vec<_>>());
        format!("{table}\nAgreement at {agreed} of {}.\n", count(self.points.len(), "limit"))
    }

    fn sheet(&self) -> Sheet {
        let row = |point: &VerifiedPoint| {
            vec![
                point.limit.into(),
                point.enumeration_status.to_string().into(),
                point.enumeration_cost.into(),
                point.status.to_string().into(),
                point.cost.into(),
                point.verdict.to_string().into(),
            ]
        };
        let columns = ["limit", "enumeration_status", "enumeration_cost", "status", "cost", "verdict"];
        Sheet::new("verify", &columns, self.points.iter().map(row))
    }

    fn findings(&self) -> &Findings {
        &self.findings
    }
}
