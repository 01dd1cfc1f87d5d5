//! Each command on a network.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use stockfront::analysis::SensitivityOptions;
use stockfront::command::{self, Answer, Error, ExportOptions, PageOptions, PlanSource};
use stockfront::plan_file::PlanFile;
use stockfront::simulate::{Distribution, Simulation};
use stockfront::solver::SolverChoice;

use crate::case::Case;
use crate::options::Options;
use crate::results::{Said, Shown, Solved, Swept, said};
use crate::run::{Ended, Job, guarded, on_pool};

/// A plan from the contents of a file, or from its path.
fn plan_file(plan: &Bound<'_, PyAny>) -> PyResult<PlanFile> {
    match plan.cast::<PyBytes>().map(|contents| contents.as_bytes()) {
        Ok(contents) => guarded(plan.py(), || Ok(PlanFile::from_reader(contents, "the plan")?)),
        Err(_) => {
            let path: PathBuf = plan.extract()?;
            guarded(plan.py(), || Ok(PlanFile::open(path)?))
        }
    }
}

#[pyfunction]
pub fn solve(
    py: Python<'_>,
    case: &Case,
    start: Option<Bound<'_, PyAny>>,
    options: Bound<'_, PyDict>,
) -> PyResult<Ended<Solved>> {
    let mut options = Options::new(options);
    let (limit, start) = (options.periods("service_time")?, start.as_ref().map(plan_file).transpose()?);
    Job::of(options)?.run(py, |engine| match &start {
        Some(start) => command::solve_from(&case.0, start, limit, engine).map(Solved),
        None => command::solve(&case.0, limit, engine).map(Solved),
    })
}

#[pyfunction]
pub fn front(py: Python<'_>, case: &Case, options: Bound<'_, PyDict>) -> PyResult<Ended<Swept>> {
    let mut options = Options::new(options);
    let sweep = options.sweep()?;
    Job::of(options)?.run(py, |engine| command::front(&case.0, sweep, engine).map(Swept))
}

#[pyfunction]
pub fn verify(py: Python<'_>, case: &Case, options: Bound<'_, PyDict>) -> PyResult<Ended<Shown>> {
    let mut options = Options::new(options);
    let sweep = options.sweep()?;
    Job::of(options)?.run(py, |engine| Shown::of(&command::verify(&case.0, sweep, engine)?))
}

#[pyfunction]
pub fn check(py: Python<'_>, case: &Case, options: Bound<'_, PyDict>) -> PyResult<Shown> {
    let limit = Options::new(options).periods("service_time")?;
    on_pool(py, || {
        let checked = command::check(&case.0, limit)?;
        Ok(Shown::of(&checked)?.with_network_warnings(checked.findings()))
    })
}

#[pyfunction]
pub fn evaluate(
    py: Python<'_>,
    case: &Case,
    plan: Bound<'_, PyAny>,
    options: Bound<'_, PyDict>,
) -> PyResult<Shown> {
    let mut options = Options::new(options);
    let (limit, view, file) = (options.periods("service_time")?, options.view()?, plan_file(&plan)?);
    on_pool(py, || Shown::of(&command::evaluate(&case.0, &file, limit)?.with_view(view)?))
}

#[pyfunction]
pub fn simulate(
    py: Python<'_>,
    case: &Case,
    plan: Option<Bound<'_, PyAny>>,
    options: Bound<'_, PyDict>,
) -> PyResult<Ended<Shown>> {
    let (mut options, mut simulation) = (Options::new(options), Simulation::default());
    options.set("periods", &mut simulation.periods)?;
    options.set("seed", &mut simulation.seed)?;
    options.set("confidence", &mut simulation.confidence)?;
    options.set("scale_stock", &mut simulation.scale_stock)?;
    simulation.time_per_order = options.flag("time_per_order")?;
    simulation.distribution = match (options.choice("distribution")?, options.flag("history")?) {
        (Some(_), true) => {
            return Err(
                options.refuse("history=True draws demand from the history; leave out `distribution`")
            );
        }
        (None, true) => Distribution::History,
        (distribution, false) => distribution.unwrap_or(simulation.distribution),
    };
    let (limit, file) = (options.periods("service_time")?, plan.as_ref().map(plan_file).transpose()?);
    let source = match (&file, options.flag("reprice")?) {
        (None, _) => PlanSource::Cheapest,
        (Some(file), true) => PlanSource::Repriced(file),
        (Some(file), false) => PlanSource::File(file),
    };
    Job::of(options)?
        .run(py, |engine| Shown::of(&command::simulate(&case.0, source, limit, &simulation, engine)?))
}

/// Without `scenarios`, against rules, today's stock and the network before its changes.
#[pyfunction]
pub fn compare(
    py: Python<'_>,
    case: &Case,
    unchanged: Option<&Case>,
    scenarios: Vec<(String, PyRef<'_, Case>)>,
    options: Bound<'_, PyDict>,
) -> PyResult<Ended<Shown>> {
    let mut options = Options::new(options);
    let (limit, view) = (options.periods("service_time")?, options.view()?);
    let scenarios = Vec::from_iter(scenarios.into_iter().map(|(name, case)| (name, case.0.clone())));
    Job::of(options)?.run(py, |engine| {
        view.check(&case.0)?;
        let compared = if scenarios.is_empty() {
            command::compare(&case.0, unchanged.map(|case| &case.0), limit, engine)
        } else {
            command::compare_scenarios(&scenarios, limit, engine)
        };
        Shown::of(&compared?.with_view(view)?)
    })
}

#[pyfunction]
pub fn sensitivity(py: Python<'_>, case: &Case, options: Bound<'_, PyDict>) -> PyResult<Ended<Shown>> {
    let (mut options, mut settings) = (Options::new(options), SensitivityOptions::default());
    settings.candidates = options.take("candidates")?;
    options.set("targets", &mut settings.targets)?;
    let limit = options.periods("service_time")?;
    Job::of(options)?.run(py, |engine| Shown::of(&command::sensitivity(&case.0, limit, &settings, engine)?))
}

#[pyfunction]
pub fn export(
    py: Python<'_>,
    case: &Case,
    path: PathBuf,
    options: Bound<'_, PyDict>,
) -> PyResult<Ended<Shown>> {
    let (mut options, mut settings) = (Options::new(options), ExportOptions::default());
    (settings.limit, settings.range, settings.model) =
        (options.periods("service_time")?, options.sweep()?, options.model()?);
    (settings.nonlinear, settings.tighten) = (options.flag("nonlinear")?, options.flag("tighten")?);
    Job::new(SolverChoice::default(), options)?
        .run(py, |engine| Shown::of(&command::export(&case.0, &path, &settings, engine)?))
}

/// The page, which is also written to `path`.
#[pyfunction]
pub fn report(
    py: Python<'_>,
    case: &Case,
    path: Option<PathBuf>,
    options: Bound<'_, PyDict>,
) -> PyResult<Ended<(String, Said)>> {
    let (mut options, mut settings) = (Options::new(options), PageOptions::default());
    (settings.range, settings.title) = (options.sweep()?, options.take("title")?);
    (settings.no_comparison, settings.front_only) =
        (options.flag("no_comparison")?, options.flag("front_only")?);
    Job::of(options)?.run(py, |engine| -> Result<_, Error> {
        command::files::check(case.0.path().as_slice(), path.as_deref())?;
        let page = command::report(&case.0, &settings, engine)?;
        let html = page.html();
        if let Some(path) = &path {
            command::files::write(path, |out| out.write_all(html.as_bytes()))?;
        }
        Ok((html, said(page.findings())))
    })
}
