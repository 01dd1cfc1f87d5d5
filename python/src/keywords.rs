//! Keyword arguments as a request. It names no option: the request's own declaration says which there are.

use std::any::TypeId;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use clap::{Arg, ArgAction, Args, Command};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use serde::de::value::MapDeserializer;
use stockfront::command::request::Request;

use crate::errors::{exception, keyword, warn};
use crate::value::{Unfit, Value};

/// The keywords of one call. `None` stands for the default.
pub struct Keywords<'a, 'py> {
    given: &'a Bound<'py, PyDict>,
    /// Keywords that are no options, which the call reads itself.
    own: &'a [&'static str],
    /// Options that the call does not take as keywords.
    withheld: &'a [&'static str],
}

impl<'a, 'py> Keywords<'a, 'py> {
    pub fn new(given: &'a Bound<'py, PyDict>) -> Self {
        Self { given, own: &[], withheld: &[] }
    }

    /// Those of a call that solves, which may have a callback among them.
    pub fn of_job(given: &'a Bound<'py, PyDict>) -> Self {
        Self { own: &["progress"], ..Self::new(given) }
    }

    pub fn without(self, withheld: &'a [&'static str]) -> Self {
        Self { withheld, ..self }
    }

    /// The request, without the options that would have no effect.
    pub fn request<R: Request + Args + 'static>(&self) -> PyResult<R> {
        self.request_with(|_| {})
    }

    /// As [`request`](Self::request); `complete` adds the arguments that are no keywords.
    pub fn request_with<R: Request + Args + 'static>(&self, complete: impl FnOnce(&mut R)) -> PyResult<R> {
        let mut request = self.read()?;
        complete(&mut request);
        // The command line refuses these, but calls that give them have always succeeded.
        warn(self.given.py(), &request.remove_unused())?;
        Ok(request)
    }

    fn read<R: Request + Args + 'static>(&self) -> PyResult<R> {
        let declaration = declaration::<R>();
        let options = declaration.get_arguments().filter(|option| !self.withheld.contains(&name_of(option)));
        let options: Vec<&Arg> = options.collect();
        let mut values = Vec::new();
        for (key, given) in self.given {
            let key = key.to_string();
            if self.own.contains(&key.as_str()) {
                continue;
            }
            let Some(option) = options.iter().find(|option| keyword(name_of(option)) == key) else {
                return Err(self.unknown(&key, &options));
            };
            if let Some(given) = last_if_listed(&key, given).filter(|given| !given.is_none()) {
                values.push((name_of(option), value(option, &given)?, given));
            }
        }
        let entries = values.iter().map(|(name, value, _)| (*name, value.clone()));
        R::deserialize(MapDeserializer::new(entries)).map_err(|unfit| {
            // serde does not say which value has the wrong type, so each is tried alone.
            for (name, value, given) in &values {
                let alone = R::deserialize(MapDeserializer::new([(*name, value.clone())].into_iter()));
                if let Err(unfit @ Unfit::Type(_)) = alone {
                    return cannot_be(name, given, unfit);
                }
            }
            match unfit {
                Unfit::Setting(message) => exception(self.given.py(), "SettingError", (message,)),
                other => PyTypeError::new_err(other.to_string()),
            }
        })
    }

    fn unknown(&self, key: &str, options: &[&Arg]) -> PyErr {
        let mut known: Vec<&str> = options.iter().map(|option| keyword(name_of(option))).collect();
        known.extend(self.own);
        PyTypeError::new_err(format!(
            "there is no keyword {key:?} here; the keywords are {}",
            known.join(", ")
        ))
    }
}

/// The options of a request. Listing them takes a good part of a small solve, so it is done once.
fn declaration<R: Args + 'static>() -> Rc<Command> {
    thread_local!(static KEPT: RefCell<HashMap<TypeId, Rc<Command>>> = RefCell::default());
    let list = || Rc::new(R::augment_args(Command::new("stockfront")));
    KEPT.with_borrow_mut(|kept| kept.entry(TypeId::of::<R>()).or_insert_with(list).clone())
}

/// Released calls may give `charset` as a list, of which the last counts.
fn last_if_listed<'py>(key: &str, given: Bound<'py, PyAny>) -> Option<Bound<'py, PyAny>> {
    let list = (key == "charset").then(|| given.extract::<Vec<Bound<'py, PyAny>>>().ok()).flatten();
    list.map_or(Some(given), |mut list| list.pop())
}

fn name_of(option: &Arg) -> &str {
    option.get_id().as_str()
}

fn value(option: &Arg, given: &Bound<'_, PyAny>) -> PyResult<Value> {
    let unfit = |cause: PyErr| cannot_be(name_of(option), given, cause.value(given.py()));
    match option.get_action() {
        ArgAction::SetTrue => given.extract().map(Value::Flag).map_err(unfit),
        ArgAction::Append if given.is_instance_of::<PyString>() => {
            Ok(Value::List(vec![single(option, given)?]))
        }
        ArgAction::Append => {
            let each: Vec<Bound<'_, PyAny>> = given.extract().map_err(unfit)?;
            each.iter().map(|one| single(option, one)).collect::<PyResult<_>>().map(Value::List)
        }
        _ => single(option, given),
    }
}

/// Takes whatever Python can use as a number, such as those of numpy.
fn single(option: &Arg, given: &Bound<'_, PyAny>) -> PyResult<Value> {
    if given.is_instance_of::<PyString>() {
        return choice(given.py(), option, given.extract()?).map(Value::Text);
    }
    let whole = given.extract().map(Value::Natural).or_else(|_| given.extract().map(Value::Negative));
    let number = whole.or_else(|_| given.extract().map(Value::Number));
    match number {
        Ok(number) if option.get_possible_values().is_empty() => Ok(number),
        _ => Err(cannot_be(name_of(option), given, "that type does not fit")),
    }
}

/// The name of one of the option's values, in any case and with `_` for `-`. An option without a list takes any text.
fn choice(py: Python<'_>, option: &Arg, text: String) -> PyResult<String> {
    let (choices, dashed) = (option.get_possible_values(), text.replace('_', "-"));
    match choices.iter().find(|choice| choice.matches(&text, true) || choice.matches(&dashed, true)) {
        Some(choice) => Ok(choice.get_name().to_owned()),
        None if choices.is_empty() => Ok(text),
        None => {
            let names = Vec::from_iter(choices.iter().map(|choice| format!("{:?}", choice.get_name())));
            let message =
                format!("{} is {text:?}; give one of {}", keyword(name_of(option)), names.join(", "));
            Err(exception(py, "SettingError", (message,)))
        }
    }
}

fn cannot_be(name: &str, given: &Bound<'_, PyAny>, why: impl std::fmt::Display) -> PyErr {
    PyTypeError::new_err(format!("{} cannot be {given:?}: {why}", keyword(name)))
}
