//! The methods that a benchmark compares: solvers times formulations times encodings.

use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::formulation::{Encoding, Formulation, ModelOptions};
use crate::solver::{Budget, SolveError, SolverChoice, SolverName};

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
    /// The seconds that one run may take.
    pub time_limit: f64,
    /// The relative gap of a proof.
    pub gap: f64,
    /// The threads that the solver may use.
    pub threads: usize,
}

impl Method {
    pub(super) fn choice(&self) -> SolverChoice {
        let Self { formulation, encoding, breakpoints, big_m, .. } = *self;
        let model = ModelOptions { formulation, encoding, breakpoints, big_m };
        SolverChoice { solver: Some(self.solver), model, relax: false }
    }

    pub(super) fn budget(&self) -> Budget {
        let limit = Duration::try_from_secs_f64(self.time_limit).unwrap_or(Duration::MAX);
        Budget::default().with_gap(self.gap).with_time_limit(limit)
    }

    /// The name, with each part of the budget in which one of `rivals` differs.
    pub(super) fn name_among(&self, rivals: &[Self]) -> String {
        let parts = |Self { time_limit, gap, threads, .. }: &Self| {
            [format!(", limit {time_limit} s"), format!(", gap {gap:e}"), format!(", threads {threads}")]
        };
        let mut name = self.to_string();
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
        self.encoding.iter().try_for_each(|encoding| write!(f, " {encoding}"))?;
        self.breakpoints.iter().try_for_each(|count| write!(f, ", {count} breakpoints"))?;
        self.big_m.iter().try_for_each(|value| write!(f, ", M {value}"))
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
}

impl Lineup {
    /// Every combination, once.
    ///
    /// # Errors
    ///
    /// If a solver is not available, a choice is invalid, or no method can use it.
    pub fn methods(&self, time_limit: Duration, gap: f64, threads: usize) -> Result<Vec<Method>, SolveError> {
        let plain = |solver| Method {
            solver,
            formulation: None,
            encoding: None,
            breakpoints: None,
            big_m: None,
            time_limit: time_limit.as_secs_f64(),
            gap,
            threads,
        };
        let mut methods: Vec<Method> = self.solvers().into_iter().map(plain).collect();
        let has_roots = |method: &Method| method.formulation.is_some_and(Formulation::has_roots);
        for method in methods.iter_mut().filter(|method| method.solver.is_milp()) {
            method.formulation = Some(Formulation::default());
        }
        let is_milp = |method: &Method| method.solver.is_milp();
        vary(&mut methods, &self.formulations, is_milp, |method| &mut method.formulation)?;
        for method in methods.iter_mut().filter(|method| has_roots(method)) {
            method.encoding = Some(Encoding::default());
        }
        vary(&mut methods, &self.encodings, has_roots, |method| &mut method.encoding)?;
        vary(&mut methods, &self.breakpoints, has_roots, |method| &mut method.breakpoints)?;
        let is_paper = |method: &Method| method.formulation == Some(Formulation::Paper);
        vary(&mut methods, &self.big_ms, is_paper, |method| &mut method.big_m)?;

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
        let Self { solvers, formulations, encodings, breakpoints, big_ms } = self;
        if !solvers.is_empty() {
            solvers.clone()
        } else if formulations.len() + encodings.len() + breakpoints.len() + big_ms.len() > 0 {
            vec![SolverName::built_in_milp()]
        } else {
            vec![SolverName::Native, SolverName::built_in_milp()]
        }
    }
}

/// Replaces each method that can use a setting by one for each of its `values`.
fn vary<T: Copy>(
    methods: &mut Vec<Method>,
    values: &[T],
    can_use: impl Fn(&Method) -> bool,
    setting: impl Fn(&mut Method) -> &mut Option<T>,
) -> Result<(), SolveError> {
    let Some(&first) = values.first() else { return Ok(()) };
    let with = |mut method: Method, value| {
        *setting(&mut method) = Some(value);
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
