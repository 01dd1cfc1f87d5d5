//! Named sets of generated networks, with the best costs and bounds that are known for them.

use std::fmt;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::{Costs, Practice, Recipe, Shape};
use crate::digest::digest;
use crate::network::{Distribution, Network};
use crate::quantity::Cost;

/// A set of networks that is the same on every platform and in every release. A changed set would
/// get a new version number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Suite {
    /// 10 to 30 stages in each shape.
    #[serde(rename = "small-1")]
    #[cfg_attr(feature = "clap", value(name = "small-1", alias = "small"))]
    Small1,
    /// 50 to 1,000 stages in layers.
    #[serde(rename = "layered-1")]
    #[cfg_attr(feature = "clap", value(name = "layered-1", alias = "layered"))]
    Layered1,
    /// Tangled bills of materials of 20 to 200 stages, the hardest for their size.
    #[serde(rename = "dense-1")]
    #[cfg_attr(feature = "clap", value(name = "dense-1", alias = "dense"))]
    Dense1,
    /// 20 to 500 stages, of which a fifth take a return stream.
    #[serde(rename = "returns-1")]
    #[cfg_attr(feature = "clap", value(name = "returns-1", alias = "returns"))]
    Returns1,
    /// 20 to 200 stages with random times, reviews, lots and other targets.
    #[serde(rename = "practice-1")]
    #[cfg_attr(feature = "clap", value(name = "practice-1", alias = "practice"))]
    Practice1,
}

/// What is known of a suite's network, at each stage's own limit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BestKnown {
    /// The cost of the best plan.
    pub cost: Cost,
    /// No plan costs less.
    pub bound: Cost,
}

impl Suite {
    /// Every suite.
    pub const ALL: &[Self] = &[Self::Small1, Self::Layered1, Self::Dense1, Self::Returns1, Self::Practice1];

    /// Its networks, each with a name such as `dense-1-c`.
    pub fn networks(self) -> Vec<(String, Network)> {
        let network = |((letter, seed), recipe): ((char, u64), Recipe)| {
            let network = Recipe { seed, ..recipe }.network().expect("a test draws every suite");
            (format!("{self}-{letter}"), network)
        };
        ('a'..).zip(1..).zip(self.recipes()).map(network).collect()
    }

    fn recipes(self) -> Vec<Recipe> {
        let plain = |shape, stages| Recipe { returns: 0.0, ..Recipe::new(shape, stages) };
        match self {
            Self::Small1 => {
                use Shape::{Assembly, Distribution, Layered, Serial, Tree};
                let shapes = [(Serial, 10), (Assembly, 20), (Distribution, 20), (Tree, 30), (Layered, 30)];
                shapes
                    .map(|(shape, stages)| Recipe { returns: 0.1, layers: 5, ..Recipe::new(shape, stages) })
                    .into()
            }
            Self::Layered1 => [50, 100, 200, 500, 1000].map(|stages| plain(Shape::Layered, stages)).into(),
            Self::Dense1 => [20, 40, 60, 100, 200]
                .map(|stages| Recipe { costs: Costs::Cumulative, ..plain(Shape::Dense, stages) })
                .into(),
            Self::Returns1 => [20, 50, 100, 200, 500]
                .map(|stages| Recipe { returns: 0.2, layers: 5, ..plain(Shape::Layered, stages) })
                .into(),
            Self::Practice1 => {
                let kinds = [
                    (20, None, Some(Distribution::Mixture)),
                    (50, Some(0.98), None),
                    (50, None, Some(Distribution::Gamma)),
                    (100, Some(0.95), Some(Distribution::NegativeBinomial)),
                    (200, None, None),
                ];
                let recipe = |(stages, fill_rate, distribution)| {
                    let lots = if distribution == Some(Distribution::Mixture) { 0.0 } else { 0.2 };
                    let practice = Practice {
                        random_times: 0.3,
                        reviews: 0.2,
                        lots,
                        transport: 0.2,
                        fill_rate,
                        distribution,
                    };
                    Recipe { practice, layers: 5, ..plain(Shape::Layered, stages) }
                };
                kinds.map(recipe).into()
            }
        }
    }
}

impl fmt::Display for Suite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl BestKnown {
    /// That of a network, if it is one of a suite's.
    pub fn for_network(network: &Network) -> Option<Self> {
        Self::of(&digest_of(network))
    }

    #[doc(hidden)]
    pub fn of(digest: &str) -> Option<Self> {
        type Line = (String, String, Cost, Cost);
        static LINES: LazyLock<Vec<Line>> = LazyLock::new(|| {
            let mut table = csv::Reader::from_reader(include_str!("best_known.csv").as_bytes());
            table.deserialize().collect::<Result<_, _>>().expect("a test reads every line")
        });
        LINES.iter().find(|line| line.1 == digest).map(|&(_, _, cost, bound)| Self { cost, bound })
    }
}

/// Identifies a network by its contents, whatever its name and source.
#[doc(hidden)]
pub fn digest_of(network: &Network) -> String {
    let instance = network.instance().anonymous();
    format!("{:016x}", digest(&serde_json::to_vec(&instance).unwrap_or_default()))
}
