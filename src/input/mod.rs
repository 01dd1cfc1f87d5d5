//! Reading a network from a file.

use std::path::Path;

use crate::network::{Instance, Network, Returns};
use crate::quantity::Periods;

/// Changes to make to an instance as it is read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Replaces the file's time step.
    pub time_step: Option<Periods>,
    /// Leaves out these returns.
    pub without_returns: Option<Returns>,
}

/// Why a file is not a network.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct InputError(String);

/// Reads the network in a file.
///
/// # Errors
///
/// If the file cannot be read, or is not a valid instance.
pub fn read(path: impl AsRef<Path>) -> Result<Network, InputError> {
    read_with(path, &ReadOptions::default())
}

/// As [`read`], with changes.
///
/// # Errors
///
/// As [`read`].
pub fn read_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Network, InputError> {
    let path = path.as_ref();
    let error = |cause: &dyn std::fmt::Display| InputError(format!("{}: {cause}", path.display()));
    let text = std::fs::read_to_string(path).map_err(|cause| error(&cause))?;
    parse(&text, options).map_err(|cause| error(&cause))
}

/// Reads a network from YAML or JSON text.
///
/// # Errors
///
/// If the text is not a valid instance.
pub fn from_yaml(text: &str) -> Result<Network, InputError> {
    parse(text, &ReadOptions::default())
}

fn parse(text: &str, options: &ReadOptions) -> Result<Network, InputError> {
    let limits = serde_saphyr::options! { budget: None };
    let mut instance: Instance =
        serde_saphyr::from_str_with_options(text, limits).map_err(|cause| InputError(cause.to_string()))?;
    instance.time_step = options.time_step.map(|step| step.0).or(instance.time_step);
    if let Some(which) = options.without_returns {
        instance = instance.without_returns(which);
    }
    Network::new(instance).map_err(|cause| InputError(cause.to_string()))
}
