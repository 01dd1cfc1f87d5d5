//! The distributions that a stage's demand may have.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The distribution of the demand that a stage's stock covers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum), value(rename_all = "snake_case"))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Distribution {
    /// For fast movers.
    #[default]
    Normal,
    /// For erratic demand.
    Gamma,
    /// For slow movers and spare parts. The base stock is a whole number.
    NegativeBinomial,
    /// One normal for each listed time, for a supplier that is usually prompt and sometimes very late.
    Mixture,
}

impl Distribution {
    /// Every distribution.
    pub const ALL: &[Self] = &[Self::Normal, Self::Gamma, Self::NegativeBinomial, Self::Mixture];

    /// The names that files may give each of them.
    pub(crate) const NAMES: &[&str] =
        &["normal gaussian", "gamma", "negative_binomial negbin nbinom nbd nb", "mixture"];

    /// The name that files give it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Gamma => "gamma",
            Self::NegativeBinomial => "negative_binomial",
            Self::Mixture => "mixture",
        }
    }
}
