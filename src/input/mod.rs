//! Reading a network from a file.

mod willems;
mod write;

use std::path::Path;

pub use write::{write_json, write_yaml};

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
    /// Replaces the file's holding rate.
    pub holding_rate: Option<f64>,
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
    load(path, options).map(|loaded| loaded.network)
}

/// A network, with what there is to say about its file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The network.
    pub network: Network,
    /// Where the network differs from the file.
    pub warnings: Vec<String>,
}

/// As [`read_with`], and keeps the warnings.
///
/// # Errors
///
/// As [`read`].
pub fn load(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded, InputError> {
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
    parse(text, &ReadOptions::default()).map(|loaded| loaded.network)
}

fn parse(text: &str, options: &ReadOptions) -> Result<Loaded, InputError> {
    let limits = serde_saphyr::options! { budget: None };
    let (mut instance, variable): (Instance, usize) = if text.trim_start_matches('\u{feff}').starts_with('<')
    {
        willems::from_xml(text).map_err(InputError)?
    } else {
        (
            serde_saphyr::from_str_with_options(text, limits)
                .map_err(|cause| InputError(cause.to_string()))?,
            0,
        )
    };
    instance.time_step = options.time_step.map(|step| step.0).or(instance.time_step);
    instance.holding_rate = options.holding_rate.or(instance.holding_rate);
    if let Some(which) = options.without_returns {
        instance = instance.without_returns(which);
    }
    let network = Network::new(instance).map_err(|cause| InputError(cause.to_string()))?;
    let mut warnings: Vec<String> = network.warnings().iter().map(ToString::to_string).collect();
    if variable > 0 {
        warnings.push(format!("stage-time variability is not modelled, and {variable} of the stages had it"));
    }
    Ok(Loaded { network, warnings })
}
