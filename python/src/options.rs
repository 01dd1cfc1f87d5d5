//! Keyword arguments as the library's settings.

use std::fmt::Display;
use std::str::FromStr;
use std::time::Duration;

use clap::ValueEnum;
use pyo3::conversion::FromPyObjectOwned;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use stockfront::Periods;
use stockfront::command::View;
use stockfront::formulation::ModelOptions;
use stockfront::front::Sweep;
use stockfront::input::ReadOptions;
use stockfront::solver::{Budget, SolverChoice};

use crate::errors::{exception, reworded};

/// The keywords of one call. Each is taken once, and `None` stands for the default.
pub struct Options<'py> {
    given: Bound<'py, PyDict>,
    known: Vec<&'static str>,
}

impl<'py> Options<'py> {
    pub fn new(given: Bound<'py, PyDict>) -> Self {
        Self { given, known: Vec::new() }
    }

    pub fn py(&self) -> Python<'py> {
        self.given.py()
    }

    pub fn take<T: FromPyObjectOwned<'py>>(&mut self, name: &'static str) -> PyResult<Option<T>> {
        self.known.push(name);
        let Some(value) = self.given.get_item(name)?.filter(|value| !value.is_none()) else {
            return Ok(None);
        };
        value.extract().map(Some).map_err(|cause: T::Error| {
            let cause: PyErr = cause.into();
            PyTypeError::new_err(format!("{name} cannot be {value:?}: {}", cause.value(self.py())))
        })
    }

    /// Replaces a default, if the keyword is given.
    pub fn set<T: FromPyObjectOwned<'py>>(&mut self, name: &'static str, setting: &mut T) -> PyResult<()> {
        if let Some(value) = self.take(name)? {
            *setting = value;
        }
        Ok(())
    }

    pub fn required<T: FromPyObjectOwned<'py>>(&mut self, name: &'static str) -> PyResult<T> {
        self.take(name)?.ok_or_else(|| PyTypeError::new_err(format!("{name} is missing; give it a value")))
    }

    pub fn flag(&mut self, name: &'static str) -> PyResult<bool> {
        Ok(self.take(name)?.unwrap_or_default())
    }

    pub fn periods(&mut self, name: &'static str) -> PyResult<Option<Periods>> {
        Ok(self.take(name)?.map(Periods))
    }

    /// One of the values that the command line has, in which `_` may stand for `-`.
    pub fn choice<T: ValueEnum>(&mut self, name: &'static str) -> PyResult<Option<T>> {
        let Some(text) = self.take::<String>(name)? else { return Ok(None) };
        T::from_str(&text, true).or_else(|_| T::from_str(&text.replace('_', "-"), true)).map(Some).map_err(
            |_| {
                let values = T::value_variants().iter().filter_map(T::to_possible_value);
                let names = Vec::from_iter(values.map(|value| format!("{:?}", value.get_name())));
                self.refuse(format!("{name} is {text:?}; give one of {}", names.join(", ")))
            },
        )
    }

    /// One text or several, each parsed.
    pub fn parsed<T: FromStr<Err: Display>>(&mut self, name: &'static str) -> PyResult<Vec<T>> {
        let texts = match self.take::<String>(name) {
            Ok(one) => Vec::from_iter(one),
            Err(_) => self.take(name)?.unwrap_or_default(),
        };
        texts.iter().map(|text| text.parse().map_err(|cause| self.refuse(cause))).collect()
    }

    pub fn refuse(&self, message: impl Display) -> PyErr {
        exception(self.py(), "SettingError", (reworded(message),))
    }

    /// Refuses a keyword that nothing has taken.
    pub fn finish(mut self) -> PyResult<()> {
        self.known.dedup();
        match self
            .given
            .keys()
            .iter()
            .map(|key| key.to_string())
            .find(|key| !self.known.contains(&key.as_str()))
        {
            None => Ok(()),
            Some(key) => Err(PyTypeError::new_err(format!(
                "there is no keyword {key:?} here; the keywords are {}",
                self.known.join(", ")
            ))),
        }
    }

    pub fn reading(mut self) -> PyResult<ReadOptions> {
        let mut read = ReadOptions::default();
        read.auto_time_step =
            self.take::<String>("time_step").is_ok_and(|step| step.as_deref() == Some("auto"));
        if !read.auto_time_step {
            read.time_step = self.periods("time_step")?;
        }
        (read.demand_at, read.stage_times) = (self.choice("demand_at")?, self.choice("stage_times")?);
        (read.without_returns, read.holding_rate) =
            (self.choice("without_returns")?, self.take("holding_rate")?);
        (read.chain, read.instance) = (self.take("chain")?, self.take("instance")?);
        (read.decimal, read.charset) = (self.choice("decimal")?, self.parsed("charset")?.pop());
        (read.columns, read.dates) = (self.parsed("column")?, self.choice("dates")?);
        read.changes = self.parsed("set")?;
        self.finish().map(|()| read)
    }

    pub fn model(&mut self) -> PyResult<ModelOptions> {
        let mut model = ModelOptions::default();
        (model.formulation, model.encoding) = (self.choice("formulation")?, self.choice("encoding")?);
        (model.breakpoints, model.big_m) = (self.take("breakpoints")?, self.take("big_m")?);
        Ok(model)
    }

    pub fn solver(&mut self) -> PyResult<SolverChoice> {
        let mut choice = SolverChoice::default();
        (choice.solver, choice.model, choice.relax) =
            (self.choice("solver")?, self.model()?, self.flag("relax")?);
        (choice.nonlinear, choice.tighten) = (self.flag("nonlinear")?, self.flag("tighten")?);
        Ok(choice)
    }

    pub fn budget(&mut self) -> PyResult<Budget> {
        let mut budget = Budget::default();
        self.set("gap", &mut budget.gap)?;
        budget.time_limit = match self.take::<f64>("time_limit")? {
            Some(seconds) if seconds.is_nan() || seconds < 0.0 => {
                return Err(self.refuse(format!("time_limit is {seconds}; give seconds of at least 0")));
            }
            seconds => seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()),
        };
        Ok(budget)
    }

    pub fn sweep(&mut self) -> PyResult<Sweep> {
        let mut sweep = Sweep::default();
        (sweep.from, sweep.to, sweep.step) =
            (self.periods("from_")?, self.periods("to")?, self.periods("step")?);
        Ok(sweep)
    }

    pub fn view(&mut self) -> PyResult<View> {
        let mut view = View::default();
        (view.by, view.all) = (self.choice("by")?, self.flag("all")?);
        Ok(view)
    }
}
