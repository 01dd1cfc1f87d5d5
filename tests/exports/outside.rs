//! Real solvers, run on files as a user would run them.

use std::path::Path;

use assert_cmd::Command;

use crate::common::{self, process};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outside {
    Cbc,
    Glpk,
    Highs,
    Scip,
    Gurobi,
    Cplex,
    Xpress,
}

impl Outside {
    /// If not, a line says so.
    pub fn is_installed(self) -> bool {
        match self {
            Self::Cbc => common::installed("cbc"),
            Self::Glpk => common::installed("glpsol"),
            _ => common::python().is_some(),
        }
    }

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The optimum of each model. Its solution is left beside it, with the solver's name added.
    pub fn solve(self, models: &[impl AsRef<Path>]) -> Vec<f64> {
        let models: Vec<&Path> = models.iter().map(AsRef::as_ref).collect();
        let solution = |model: &Path| model.with_added_extension(self.name());
        let optimum =
            |model: &Path, label| numbers_after(&std::fs::read_to_string(solution(model)).unwrap(), label);
        let cbc = |model: &&Path| {
            let log = run(Command::new("cbc").arg(model).args(["-solve", "-solution"]).arg(solution(model)));
            // CBC reports a name or a line that it does not like, and goes on.
            assert!(!log.contains("###") && !log.contains("Bad image"), "{log}");
            optimum(model, "Optimal - objective value")
        };
        let glpk = |model: &&Path| {
            let format = if model.extension() == Some("lp".as_ref()) { "--lp" } else { "--freemps" };
            let log = run(Command::new("glpsol").arg(format).arg(model).arg("-o").arg(solution(model)));
            assert!(!log.contains("warning"), "{log}");
            optimum(model, "Objective:  cost =")
        };
        let optima: Vec<f64> = match self {
            Self::Cbc => models.iter().flat_map(cbc).collect(),
            Self::Glpk => models.iter().flat_map(glpk).collect(),
            _ => {
                let mut command = Command::from_std(common::python().unwrap());
                command.arg(common::path("tests/python/solve.py")).arg(self.name());
                numbers_after(&run(command.args(&models)), "optimum")
            }
        };
        assert_eq!(optima.len(), models.len(), "{self:?} on {models:?}");
        optima
    }
}

fn run(command: &mut Command) -> String {
    let output = command.timeout(process::LONGEST_COMMAND).output().unwrap();
    assert!(output.status.success(), "{command:?}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn numbers_after(text: &str, label: &str) -> Vec<f64> {
    text.lines()
        .filter_map(|line| line.strip_prefix(label)?.split_whitespace().next()?.parse().ok())
        .collect()
}
