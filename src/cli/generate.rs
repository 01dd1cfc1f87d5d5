//! `stockfront generate`.

use std::path::PathBuf;

use stockfront::command::{self, Form};
use stockfront::generate::{Costs, Recipe, Shape, Suite};
use stockfront::network::Distribution;

use super::exit::{Exit, bad_input};
use super::files::{DocumentOutput, write_text};

/// Draw a seeded random network
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront generate --shape tree --stages 200 --returns 0 -o tree.yaml
  stockfront generate --stages 1000 --layers 6 --density 2 --seed 7 -o layered.yaml
  stockfront generate --suite dense -o dense")]
pub struct Args {
    /// The arrangement of the arcs
    #[arg(long, default_value = "layered")]
    shape: Shape,

    /// The number of stages
    #[arg(long, value_name = "N", default_value_t = 40)]
    stages: usize,

    /// The number of layers, for --shape layered [default: 8, or the number of stages if less]
    #[arg(long, value_name = "N")]
    layers: Option<usize>,

    /// Arcs per stage, for --shape layered [default: 1.3] or dense [default: 5]
    #[arg(long, value_name = "ARCS", allow_negative_numbers = true)]
    density: Option<f64>,

    /// The share of stages that take a return stream
    #[arg(long, value_name = "SHARE", default_value_t = 0.05, allow_negative_numbers = true)]
    returns: f64,

    /// Processing times are whole numbers from 1 to this
    #[arg(long, value_name = "PERIODS", default_value_t = 10)]
    max_time: u32,

    /// How holding costs grow downstream; each stage draws an amount from 1 to 10
    #[arg(long, default_value = "rising")]
    costs: Costs,

    /// The share of stages whose time is random
    #[arg(long, value_name = "SHARE", default_value_t = 0.0, allow_negative_numbers = true)]
    random_times: f64,

    /// The share of stages that review every 2 to 7 periods
    #[arg(long, value_name = "SHARE", default_value_t = 0.0, allow_negative_numbers = true)]
    reviews: f64,

    /// The share of stages that order in lots
    #[arg(long, value_name = "SHARE", default_value_t = 0.0, allow_negative_numbers = true)]
    lots: f64,

    /// The share of arcs with a transport time
    #[arg(long, value_name = "SHARE", default_value_t = 0.0, allow_negative_numbers = true)]
    transport: f64,

    /// A fill rate as the target, in place of a service level of 0.95
    #[arg(long, value_name = "RATE", allow_negative_numbers = true)]
    fill_rate: Option<f64>,

    /// The distribution of the stages that take no stream
    #[arg(long)]
    distribution: Option<Distribution>,

    /// The same seed gives the same network
    #[arg(long, default_value_t = 1)]
    seed: u64,

    /// Write the networks of this benchmark suite into the folder of --output
    #[arg(long, value_name = "NAME", requires = "output", conflicts_with_all = RECIPE)]
    suite: Option<Suite>,

    /// The form to write [default: by the name of the output, or yaml]
    #[arg(long)]
    format: Option<Form>,

    /// Write to this file (.yaml, .json, .xlsx) or CSV folder instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

/// A suite has its own recipes.
const RECIPE: [&str; 14] = [
    "shape",
    "stages",
    "layers",
    "density",
    "returns",
    "max_time",
    "costs",
    "random_times",
    "reviews",
    "lots",
    "transport",
    "fill_rate",
    "distribution",
    "seed",
];

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        if let Some((suite, folder)) = self.suite.zip(self.output.as_deref()) {
            let paths = command::generate_suite(suite, folder, self.format)?;
            write_text(None, &paths.iter().map(|path| format!("{}\n", path.display())).collect::<String>())?;
            return Ok(Exit::Done);
        }
        if self.layers.is_some() && self.shape != Shape::Layered {
            return Err(bad_input("--layers applies to --shape layered only; remove it"));
        }
        if self.density.is_some() && !matches!(self.shape, Shape::Layered | Shape::Dense) {
            return Err(bad_input("--density applies to --shape layered and dense only; remove it"));
        }
        let output = DocumentOutput::new(self.output.as_deref(), self.format, &[])?;
        let mut recipe = Recipe::new(self.shape, self.stages);
        recipe.layers = self.layers.unwrap_or(recipe.layers.min(self.stages));
        recipe.density = self.density.unwrap_or(recipe.density);
        (recipe.returns, recipe.max_time, recipe.seed) = (self.returns, self.max_time, self.seed);
        recipe.costs = self.costs;
        let practice = &mut recipe.practice;
        (practice.random_times, practice.transport) = (self.random_times, self.transport);
        (practice.reviews, practice.lots) = (self.reviews, self.lots);
        (practice.fill_rate, practice.distribution) = (self.fill_rate, self.distribution);
        output.write(&command::generate(&recipe)?)?;
        Ok(Exit::Done)
    }
}
