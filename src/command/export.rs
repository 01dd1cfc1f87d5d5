//! The model, written for another solver.

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Serialize;
use stockfront_model::message;

use super::{Answer, Case, Ending, Engine, Error, Findings, files};
use crate::formulation::{Form, Model, ModelError, ModelOptions};
use crate::front::Sweep;
use crate::network::Network;
use crate::plan::Problem;
use crate::program::Size;
use crate::program::write::{Export, Format};
use crate::remedy::Setting;
use crate::sheet::Sheet;
use crate::solver::{Budget, Native, linearisation, refined_model};
use crate::text::{number, printable};
use crate::{Cost, Periods};

/// Which model to write.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The service-time limit of a single file.
    pub limit: Option<Periods>,
    /// If any of its fields is set, each limit of this range gets a file, such as `model-10.lp`.
    pub range: Sweep,
    /// The formulation.
    pub model: ModelOptions,
    /// Whether to keep the true square roots.
    pub nonlinear: bool,
    /// Whether to leave out the times that the native solver's bound rules out.
    pub tighten: bool,
}

/// The result of [`export`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Exported {
    /// The models that were written.
    pub files: Vec<ExportedFile>,
    #[serde(skip)]
    findings: Findings,
}

/// A model that was written.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ExportedFile {
    /// Its file.
    pub path: PathBuf,
    /// Its service-time limit.
    pub limit: Option<Periods>,
    /// Whether it has true square roots.
    pub nonlinear: bool,
    /// Whether the times that the native solver's bound rules out are left out.
    pub tightened: bool,
    /// Its rows and columns.
    pub size: Size,
    /// The objective is the cost times this.
    pub objective_scale: f64,
    /// The most by which it can underprice a plan.
    pub worst_error: Cost,
    /// Whether its optimum is the true one.
    pub exact_at_optimum: bool,
}

impl ExportOptions {
    /// The format that `path` gets.
    ///
    /// # Errors
    ///
    /// If its ending names no format, or one that cannot hold the model.
    pub fn format(&self, path: &Path) -> Result<Format, Error> {
        let refuse = |why: &str| Err(Error::Refused(format!("{}: {why}", path.display())));
        match Format::of_path(path) {
            None => refuse("the ending gives the format; use .lp, .mps, .nl or .gms"),
            Some(Format::Mps) if self.nonlinear => refuse(&format!(
                "MPS cannot hold square roots; with {} use .nl, .gms or .lp",
                Setting::Nonlinear
            )),
            Some(format) => Ok(format),
        }
    }

    pub(super) fn has_limit_and_range(&self) -> bool {
        self.limit.is_some() && self.range != Sweep::default()
    }

    /// Each limit with its file.
    fn files(
        &self,
        path: &Path,
        network: &Network,
        budget: &Budget,
    ) -> Result<Vec<(Option<Periods>, PathBuf)>, Error> {
        if self.range == Sweep::default() {
            return Ok(vec![(self.limit, path.to_owned())]);
        }
        if self.has_limit_and_range() {
            let message =
                format!("{} is one limit, and a range is several; give one of them", Setting::ServiceTime);
            return Err(Error::Refused(message));
        }
        // Only an open end needs solves, to find the limit that reaches the least cost.
        let budget = if self.range.to.is_some() {
            budget.clone().with_time_limit(Duration::ZERO)
        } else {
            budget.clone()
        };
        let file = |limit: Periods| {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{limit}."));
            name.push(path.extension().unwrap_or_default());
            (Some(limit), path.with_file_name(name))
        };
        Ok(self.range.run(network, &Native, &budget)?.points.iter().map(|point| file(point.limit)).collect())
    }

    fn build(&self, problem: Problem<'_>, budget: &Budget) -> Result<Model, ModelError> {
        if self.nonlinear {
            self.model.check_nonlinear().map_err(ModelError::Refused)?;
        }
        let linearisation = linearisation(problem, &self.model, self.tighten, budget)?;
        if self.nonlinear {
            linearisation.model(Form::Nonlinear, true)
        } else {
            refined_model(linearisation, &self.model, budget)
        }
    }
}

/// Writes the model to `path`, whose ending gives the format. Of the engine it uses the budget only.
///
/// # Errors
///
/// If an option does not fit, the model would be too large, or a file cannot be written.
pub fn export(case: &Case, path: &Path, options: &ExportOptions, engine: &Engine) -> Result<Exported, Error> {
    let (network, budget, format) = (case.network(), engine.budget(), options.format(path)?);
    budget.check(options.limit)?;
    let planned = options.files(path, network, budget)?;
    let mut paths: Vec<PathBuf> = planned.iter().map(|(_, path)| path.clone()).collect();
    if format == Format::Nl {
        paths.extend(planned.iter().flat_map(|(_, path)| name_files(path)));
    }
    files::check(case.path().as_slice(), paths.iter().map(PathBuf::as_path))?;

    let (total, mut exported) = (planned.len(), Exported { files: Vec::new(), findings: case.findings() });
    for (done, (limit, path)) in planned.into_iter().enumerate() {
        engine.report(done, total);
        let outcome = options.build(Problem::new(network, limit), budget);
        if budget.interrupt.is_raised() {
            return Ok(exported);
        }
        match outcome {
            Ok(model) => {
                write(&Export::new(model.program(), network), format, &path)?;
                exported.add(path, limit, &model, options);
            }
            Err(ModelError::Infeasible(conflict)) => {
                let message = format!("{} is not written, as no plan exists: {conflict}", path.display());
                if total == 1 {
                    exported.findings.fail(Ending::Infeasible, message)
                } else {
                    exported.findings.warn(message)
                }
            }
            Err(refusal) => return Err(refusal.into()),
        }
    }
    if exported.files.is_empty() && total > 1 {
        exported.findings.fail(Ending::Infeasible, "no plan exists at any limit of the range");
    }
    Ok(exported)
}

/// The files beside an `.nl` file that name its columns and its rows.
fn name_files(path: &Path) -> [PathBuf; 2] {
    ["col", "row"].map(|ending| path.with_extension(ending))
}

fn write(export: &Export<'_>, format: Format, path: &Path) -> Result<(), Error> {
    if format == Format::Nl {
        let [columns, rows] = name_files(path);
        files::write(&columns, |out| export.write_column_names(out))?;
        files::write(&rows, |out| export.write_row_names(out))?;
    }
    files::write(path, |out| export.write(format, out))
}

impl Exported {
    fn add(&mut self, path: PathBuf, limit: Option<Periods>, model: &Model, options: &ExportOptions) {
        let file = ExportedFile {
            path,
            limit,
            nonlinear: options.nonlinear,
            tightened: options.tighten,
            size: model.program().size(),
            objective_scale: model.objective_scale(),
            worst_error: model.worst_error(),
            exact_at_optimum: model.worst_error().0 == 0.0 || model.is_exact_at_optimum(),
        };
        if !file.exact_at_optimum && options.model.breakpoints.is_none() {
            self.findings.warn(message![
                file.name(),
                ": the breakpoints are not proved exact; allow time with ",
                Setting::TimeLimit,
                ", or use ",
                Setting::Formulation.to("indexed")
            ]);
        }
        self.files.push(file);
    }
}

impl ExportedFile {
    fn name(&self) -> String {
        printable(&self.path.display().to_string())
    }

    fn line(&self) -> String {
        let kind = if self.nonlinear { "MINLP" } else { "MILP" };
        let error = number(self.worst_error.0);
        let accuracy = if self.worst_error.0 == 0.0 {
            "exact".to_owned()
        } else if self.exact_at_optimum {
            format!("exact at the optimum, worst-case error {error} elsewhere")
        } else {
            format!("worst-case error {error}")
        };
        let scale = match self.objective_scale {
            1.0 => String::new(),
            scale => format!("; the objective is the cost times {scale:e}"),
        };
        let tightened = if self.tightened { "tightened " } else { "" };
        format!("{}: {tightened}{kind} with {}{scale}; {accuracy}\n", self.name(), self.size)
    }
}

impl Answer for Exported {
    fn text(&self) -> String {
        self.files.iter().map(ExportedFile::line).collect()
    }

    fn sheet(&self) -> Sheet {
        let row = |file: &ExportedFile| {
            vec![
                file.name().into(),
                file.limit.into(),
                file.size.rows.into(),
                file.size.columns.into(),
                file.objective_scale.into(),
                file.worst_error.into(),
                file.exact_at_optimum.into(),
            ]
        };
        let columns =
            ["path", "limit", "rows", "columns", "objective_scale", "worst_error", "exact_at_optimum"];
        Sheet::new("files", &columns, self.files.iter().map(row))
    }

    fn findings(&self) -> &Findings {
        &self.findings
    }
}
