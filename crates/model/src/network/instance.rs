//! The instance: a supply chain as its file describes it, before any check.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

use super::TimeUnit;

/// The version of the instance format that this release writes, and the newest that it reads.
pub const FORMAT: u32 = 1;

/// A supply chain as written in a file or built in code. Times are in periods.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Instance {
    /// The version of the file format.
    #[serde(default = "current_format")]
    #[schemars(range(min = 1, max = 1))]
    pub format: u32,
    /// A title for tables and reports.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Where the data comes from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// Service times are multiples of this. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub time_step: Option<f64>,
    /// Whether a stage may order later than its inputs are ready. The default is true.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order_delay: Option<bool>,
    /// Holding cost per unit of cumulative cost, for stages with `added_cost` or `unit_cost`. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub holding_rate: Option<f64>,
    /// Whether suppliers cover the variance that their customers' batches cause. The default is true.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub batch_variance: Option<bool>,
    /// Which stages keep the demand that they state. The default is `all`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub demand_at: Option<DemandAt>,
    /// The unit of all times, and the span of all demand. Values of a file in other units are converted to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<TimeUnit>,
    /// What converts working days to other units.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 1, max = 7))]
    pub working_days_per_week: Option<f64>,
    /// The span that holding costs and the holding rate are for. It only labels the cost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost_per: Option<TimeUnit>,
    /// The values of stages that give none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub defaults: Option<Defaults>,
    /// The places that can hold stock.
    pub stages: Vec<Stage>,
    /// The forward flows. They must not form a cycle.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub arcs: Vec<Arc>,
    /// The by-products and other returns.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub returns: Vec<Return>,
    /// Farahinejad and Gholamian's shorthand for returns from all customers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub customer_returns: Option<CustomerReturns>,
    /// Correlations between customer demands. Pairs not listed are independent.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub correlations: Vec<Correlation>,
}

fn current_format() -> u32 {
    FORMAT
}

/// The values of stages that give none. The three service targets exclude each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Defaults {
    /// The share of periods without a shortage, at least 0.5 and below 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0.5), extend("exclusiveMaximum" = 1))]
    pub service_level: Option<f64>,
    /// Safety stock in standard deviations.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub safety_factor: Option<f64>,
    /// The share of units shipped on time, at least 0.5 and below 1; instead of `service_level`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0.5), extend("exclusiveMaximum" = 1))]
    pub fill_rate: Option<f64>,
    /// The periods between orders. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub review_period: Option<f64>,
    /// The distribution of the demand that the stock covers. The default is `normal`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distribution: Option<Distribution>,
}

/// Which stages keep the demand that they state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DemandAt {
    /// Only stages that supply no other stage.
    Ends,
    /// Every stage: a supplier's demand comes on top of what it passes on.
    #[default]
    All,
}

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

/// A place that processes an item and can hold stock of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Stage {
    /// The stage's name, unique in the network.
    #[schemars(with = "Id")]
    pub id: String,
    /// The processing time, or its mean. It may be left out beside `time_values`.
    // NaN stands for a time left out, until `Network::new` puts the mean of the listed times there.
    #[serde(default = "left_out", skip_serializing_if = "is_left_out")]
    #[schemars(range(min = 0))]
    pub time: f64,
    /// The standard deviation of a normal processing time. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub time_sd: Option<f64>,
    /// The values that the processing time can take.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(length(min = 1), inner(range(min = 0)))]
    pub time_values: Option<Vec<f64>>,
    /// The probability of each of `time_values`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(inner(range(min = 0, max = 1)))]
    pub time_probabilities: Option<Vec<f64>>,
    /// The cost of holding one unit for one period. Give this, `added_cost` or `unit_cost`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub holding_cost: Option<f64>,
    /// The cost that this stage adds to that of its inputs.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub added_cost: Option<f64>,
    /// The share of periods without a shortage, at least 0.5 and below 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0.5), extend("exclusiveMaximum" = 1))]
    pub service_level: Option<f64>,
    /// Safety stock in standard deviations, instead of `service_level`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub safety_factor: Option<f64>,
    /// Customer demand per period.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub demand: Option<Demand>,
    /// The time that outside suppliers take. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub inbound_service_time: Option<f64>,
    /// The longest time that the stage may quote: by default 0 with demand, and unlimited without.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub max_service_time: Option<f64>,
    /// The longest time that the stage's stock may cover.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub max_coverage: Option<f64>,
    /// The share of units shipped on time, at least 0.5 and below 1; instead of `service_level`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0.5), extend("exclusiveMaximum" = 1))]
    pub fill_rate: Option<f64>,
    /// The periods between orders. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub review_period: Option<f64>,
    /// The lot size.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub order_quantity: Option<f64>,
    /// The distribution of the demand that the stock covers. The default is `normal`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distribution: Option<Distribution>,
    /// The value of one unit. It sets the cost where neither `holding_cost` nor `added_cost` does.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub unit_cost: Option<f64>,
    /// The safety stock that is held today, to compare plans with.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub current_safety_stock: Option<f64>,
    /// The item that the stage holds, to sum results by.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Id>")]
    pub item: Option<String>,
    /// The place where the stage is, to sum results by.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Id>")]
    pub location: Option<String>,
    /// Any other label to sum results by.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Id>")]
    pub group: Option<String>,
}

fn left_out() -> f64 {
    f64::NAN
}

fn is_left_out(time: &f64) -> bool {
    time.is_nan()
}

/// Demand per period.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Demand {
    /// The mean.
    #[schemars(range(min = 0))]
    pub mean: f64,
    /// The standard deviation.
    #[schemars(range(min = 0))]
    pub sd: f64,
}

/// A forward flow from a supplier to its customer.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Arc {
    /// The supplier's id.
    #[schemars(with = "Id")]
    pub from: String,
    /// The customer's id.
    #[schemars(with = "Id")]
    pub to: String,
    /// Units of the supplier's item in one unit of the customer's. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub units: Option<f64>,
    /// The time in transport, which the customer's stock covers. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub time: Option<f64>,
}

/// A return stream: a by-product, a share of customer demand, or an independent flow.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Return {
    /// The id of the stage that receives the stream.
    #[schemars(with = "Id")]
    pub to: String,
    /// The stage whose regular order yields the stream.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Id>")]
    pub by_product_of: Option<String>,
    /// The stages whose customer demand comes back.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Vec<Id>>")]
    pub demand_of: Option<Vec<String>>,
    /// Units returned per unit ordered (`by_product_of`) or demanded (`demand_of`).
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub fraction: Option<f64>,
    /// The mean per period of an independent stream.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub mean: Option<f64>,
    /// The standard deviation per period of an independent stream.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub sd: Option<f64>,
    /// The time until the stream can be used; for a by-product, after its source's lead time.
    #[schemars(range(min = 0))]
    pub time: f64,
}

/// Returns from all customers: 3/4 are recovered where they were sold, and 1/8 is recycled.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CustomerReturns {
    /// The share of demand that comes back, from 0 to 1.
    #[schemars(range(min = 0, max = 1))]
    pub rate: f64,
    /// Recovery takes this time for each unit of `rate / 8` of the total mean demand.
    #[schemars(range(min = 0))]
    pub recovery_time_per_unit: f64,
    /// The time until recycled material can be used. Needed with `recycle_to`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0))]
    pub recycling_time: Option<f64>,
    /// The stages that each receive `rate / 8` of all customer demand.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(with = "Vec<Id>")]
    pub recycle_to: Vec<String>,
}

/// The correlation of two customer demands within a period.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Correlation {
    /// The ids of two stages with demand.
    #[schemars(with = "[Id; 2]")]
    pub between: [String; 2],
    /// The correlation coefficient, from -1 to 1.
    #[schemars(range(min = -1, max = 1))]
    pub rho: f64,
}

/// The schema of an id, which a file may write as a number.
struct Id;

impl JsonSchema for Id {
    fn schema_name() -> Cow<'static, str> {
        "Id".into()
    }

    fn inline_schema() -> bool {
        true
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"type": ["string", "number"]})
    }
}
