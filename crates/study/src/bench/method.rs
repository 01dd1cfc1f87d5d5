//! The methods that a benchmark compares: solvers times formulations times encodings.

use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use stockfront_solver::formulation::{Encoding, Formulation};
use stockfront_solver::solver::{Budget, SolveError, SolverChoice, SolverName};

/// A solver with all its settings.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Method {
    /// The solver.
    pub solver: SolverName,
    /// The formulation, if the solver takes one.
    pub formulation: Option<Formulation>,
    /// The encoding, if the formulation has square roots.
    pub encoding: Option<Encoding>,
    /// A fixed number of breakpoints, instead of refinement.
    pub breakpoints: Option<usize>,
    /// One value for every big M.
    pub big_m: Option<f64>,
    /// Whether the square roots are the true ones.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub nonlinear: bool,
    /// Whether it starts from the native plan, without the times that the native bound rules out.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub tighten: bool,
    /// The seconds that one run may take.
    pub time_limit: f64,
    /// The relative gap of a proof.
    pub gap: f64,
    /// The threads that the solver may use.
    pub threads: usize,
}

impl Method {
    pub(super) fn choice(&self) -> SolverChoice {
        let mut choice = SolverChoice::default();
        (choice.solver, choice.nonlinear, choice.tighten) = (Some(self.solver), self.nonlinear, self.tighten);
        let model = &mut choice.model;
        (model.formulation, model.encoding) = (self.formulation, self.encoding);
        (model.breakpoints, model.big_m) = (self.breakpoints, self.big_m);
        choice
    }

    pub(super) fn budget(&self) -> Budget {
        let limit = Duration::try_from_secs_f64(self.time_limit).unwrap_or(Duration::MAX);
        Budget::default().with_gap(self.gap).with_time_limit(limit)
    }

    /// The budget alone, for an [`OwnMethod`](super::OwnMethod).
    pub(super) fn for_own(self) -> Self {
        Self::plain(SolverName::Own, self.time_limit, self.gap, self.threads)
    }

    fn plain(solver: SolverName, time_limit: f64, gap: f64, threads: usize) -> Self {
        let (formulation, encoding, breakpoints, big_m) = (None, None, None, None);
        Self {
            solver,
            formulation,
            encoding,
            breakpoints,
            big_m,
            nonlinear: false,
            tighten: false,
            time_limit,
            gap,
            threads,
        }
    }

    /// Each part of the budget in which one of `rivals` differs, to follow the name.
    pub(super) fn budget_among(&self, rivals: &[Self]) -> String {
        let parts = |Self { time_limit, gap, threads, .. }: &Self| {
            [format!(", limit {time_limit} s"), format!(", gap {gap:e}"), format!(", threads {threads}")]
        };
        let mut name = String::new();
        for (index, part) in parts(self).iter().enumerate() {
            if rivals.iter().any(|rival| parts(rival)[index] != *part) {
                name.push_str(part);
            }
        }
        name
    }
}

/// Such as `highs compact incremental`; without the budget.
impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.solver)?;
        self.formulation.iter().try_for_each(|formulation| write!(f, " {formulation}"))?;
        f.write_str(if self.nonlinear { " nonlinear" } else { "" })?;
        self.encoding.iter().try_for_each(|encoding| write!(f, " {encoding}"))?;
        self.breakpoints.iter().try_for_each(|count| write!(f, ", {count} breakpoints"))?;
        self.big_m.iter().try_for_each(|value| write!(f, ", M {value}"))?;
        f.write_str(if self.tighten { ", tightened" } else { "" })
    }
}

/// The choices to combine. Each applies to the solvers and formulations that can use it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Lineup {
    /// By default the best MILP solver that is built in and, if no other field is set, the native one.
    pub solvers: Vec<SolverName>,
    /// By default only the default formulation.
    pub formulations: Vec<Formulation>,
    /// By default only the default encoding.
    pub encodings: Vec<Encoding>,
    /// Fixed numbers of breakpoints; by default refinement.
    pub breakpoints: Vec<usize>,
    /// Values for every big M; by default those that the bounds give.
    pub big_ms: Vec<f64>,
    /// Whether the methods that can keep the true square roots do so.
    pub nonlinear: bool,
    /// Whether the MILP solvers get tightened models.
    pub tighten: bool,
}

impl Lineup {
    /// Every combination, once.
    ///
    /// # Errors
    ///
    /// If a solver is not available, a choice is invalid, or no method can use it.
    pub fn methods(&self, time_limit: Duration, gap: f64, threads: usize) -> Result<Vec<Method>, SolveError> {
        let plain = |solver| Method::plain(solver, time_limit.as_secs_f64(), gap, threads);
        let mut methods: Vec<Method> = self.solvers().into_iter().map(plain).collect();
        let has_roots =
            |method: &Method| method.formulation.is_some_and(Formulation::has_roots) && !method.nonlinear;
        for method in methods.iter_mut().filter(|method| method.solver.is_milp()) {
            method.formulation = Some(Formulation::default());
        }
        let is_milp = |method: &Method| method.solver.is_milp();
        vary(&mut methods, &self.formulations, is_milp, |method, value| method.formulation = Some(value))?;
        let takes_roots = |method: &Method| has_roots(method) && method.solver.takes_roots();
        vary(&mut methods, switch(self.nonlinear), takes_roots, |method, on| method.nonlinear = on)?;
        for method in methods.iter_mut().filter(|method| has_roots(method)) {
            method.encoding = Some(Encoding::default());
        }
        vary(&mut methods, &self.encodings, has_roots, |method, value| method.encoding = Some(value))?;
        let has_breakpoints = |method: &Method| {
            method.formulation.is_some_and(Formulation::has_breakpoints) && !method.nonlinear
        };
        vary(&mut methods, switch(self.tighten), is_milp, |method, on| method.tighten = on)?;
        vary(&mut methods, &self.breakpoints, has_breakpoints, |method, value| {
            method.breakpoints = Some(value)
        })?;
        let is_paper = |method: &Method| method.formulation == Some(Formulation::Paper);
        vary(&mut methods, &self.big_ms, is_paper, |method, value| method.big_m = Some(value))?;

        let mut distinct = Vec::new();
        for method in methods {
            method.choice().build()?;
            if !distinct.contains(&method) {
                distinct.push(method);
            }
        }
        Ok(distinct)
    }

    fn solvers(&self) -> Vec<SolverName> {
        let Self { solvers, formulations, encodings, breakpoints, big_ms, nonlinear, tighten } = self;
        if !solvers.is_empty() {
            solvers.clone()
        } else if *nonlinear {
            vec![SolverName::Scip]
        } else if *tighten || formulations.len() + encodings.len() + breakpoints.len() + big_ms.len() > 0 {
            vec![SolverName::built_in_milp()]
        } else {
            vec![SolverName::Native, SolverName::built_in_milp()]
        }
    }
}

/// The values of a setting that is on or left out.
fn switch(on: bool) -> &'static [bool] {
    if on { &[true] } else { &[] }
}

/// Replaces each method that can use a setting by one for each of its `values`.
fn vary<T: Copy>(
    methods: &mut Vec<Method>,
    values: &[T],
    can_use: impl Fn(&Method) -> bool,
    setting: impl Fn(&mut Method, T),
) -> Result<(), SolveError> {
    let Some(&first) = values.first() else { return Ok(()) };
    let with = |mut method: Method, value| {
        setting(&mut method, value);
        method
    };
    if !methods.iter().any(&can_use) {
        // The solver itself says why the setting does not fit.
        return with(methods[0], first).choice().build().map(drop);
    }
    let variants = |method: &Method| match can_use(method) {
        true => values.iter().map(|&value| with(*method, value)).collect(),
        false => vec![*method],
    };
    *methods = methods.iter().flat_map(variants).collect();
    Ok(())
}
