//! The options of `generate`.

use serde::Deserialize;
use stockfront_model::message;

use super::Request;
use crate::command::{self, Document, Error};
use crate::diagnostic::Diagnostic;
use crate::generate::{Costs, Recipe, Shape};
use crate::network::Distribution;
use crate::remedy::Setting;

/// The options of `generate`. Its recipe checks their ranges.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct GenerateRequest {
    /// The arrangement of the arcs
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t = Self::default().shape))]
    pub shape: Shape,

    /// The number of stages
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().stages))]
    pub stages: usize,

    /// The number of layers, for --shape layered [default: 8, or the number of stages if less]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub layers: Option<usize>,

    /// Arcs per stage, for --shape layered [default: 1.3] or dense [default: 5]
    #[cfg_attr(feature = "cli", arg(long, value_name = "ARCS", allow_negative_numbers = true))]
    pub density: Option<f64>,

    /// The share of stages that take a return stream
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE", default_value_t = Self::default().returns))]
    #[cfg_attr(feature = "cli", arg(allow_negative_numbers = true))]
    pub returns: f64,

    /// Processing times are whole numbers from 1 to this
    #[cfg_attr(feature = "cli", arg(long, value_name = "PERIODS"))]
    #[cfg_attr(feature = "cli", arg(default_value_t = Self::default().max_time))]
    pub max_time: u32,

    /// How holding costs grow downstream; each stage draws an amount from 1 to 10
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t = Self::default().costs))]
    pub costs: Costs,

    /// The share of stages whose time is random
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE", default_value_t = Self::default().random_times))]
    #[cfg_attr(feature = "cli", arg(allow_negative_numbers = true))]
    pub random_times: f64,

    /// The share of stages that review every 2 to 7 periods
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE", default_value_t = Self::default().reviews))]
    #[cfg_attr(feature = "cli", arg(allow_negative_numbers = true))]
    pub reviews: f64,

    /// The share of stages that order in lots
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE"))]
    #[cfg_attr(feature = "cli", arg(default_value_t = Self::default().lots, allow_negative_numbers = true))]
    pub lots: f64,

    /// The share of arcs with a transport time
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE", default_value_t = Self::default().transport))]
    #[cfg_attr(feature = "cli", arg(allow_negative_numbers = true))]
    pub transport: f64,

    /// A fill rate as the target, in place of a service level of 0.95
    #[cfg_attr(feature = "cli", arg(long, value_name = "RATE", allow_negative_numbers = true))]
    pub fill_rate: Option<f64>,

    /// The distribution of the stages that take no stream
    #[cfg_attr(feature = "cli", arg(long))]
    pub distribution: Option<Distribution>,

    /// The same seed gives the same network
    #[cfg_attr(feature = "cli", arg(long, default_value_t = Self::default().seed))]
    pub seed: u64,
}

impl Default for GenerateRequest {
    fn default() -> Self {
        let Recipe { shape, stages, returns, max_time, costs, practice, seed, .. } =
            Recipe::new(Shape::Layered, 40);
        Self {
            shape,
            stages,
            layers: None,
            density: None,
            returns,
            max_time,
            costs,
            random_times: practice.random_times,
            reviews: practice.reviews,
            lots: practice.lots,
            transport: practice.transport,
            fill_rate: practice.fill_rate,
            distribution: practice.distribution,
            seed,
        }
    }
}

impl Request for GenerateRequest {
    fn remove_unused(&mut self) -> Vec<Diagnostic> {
        let (mut unused, layered) = (Vec::new(), Setting::Shape.to("layered"));
        if self.shape != Shape::Layered && self.layers.take().is_some() {
            unused.push(message![Setting::Layers, " applies to ", layered.clone(), " only; remove it"]);
        }
        if !matches!(self.shape, Shape::Layered | Shape::Dense) && self.density.take().is_some() {
            unused.push(message![Setting::Density, " applies to ", layered, " and dense only; remove it"]);
        }
        unused.into_iter().map(Diagnostic::warning).collect()
    }
}

impl GenerateRequest {
    /// Draws the network.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`command::generate`].
    pub fn run(&self) -> Result<Document, Error> {
        self.check()?;
        let mut recipe = Recipe::new(self.shape, self.stages);
        recipe.layers = self.layers.unwrap_or(recipe.layers.min(self.stages));
        recipe.density = self.density.unwrap_or(recipe.density);
        (recipe.returns, recipe.max_time, recipe.seed) = (self.returns, self.max_time, self.seed);
        recipe.costs = self.costs;
        let practice = &mut recipe.practice;
        (practice.random_times, practice.transport) = (self.random_times, self.transport);
        (practice.reviews, practice.lots) = (self.reviews, self.lots);
        (practice.fill_rate, practice.distribution) = (self.fill_rate, self.distribution);
        command::generate(&recipe)
    }
}
