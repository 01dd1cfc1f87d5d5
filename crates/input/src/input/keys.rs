//! The keys of an instance: what each holds, and the other names that people give it.

use stockfront_model::network::{Item, MAX_ARCS, MAX_STAGES};

use super::units::words::NAMES as TIME_UNITS;

/// The most return streams, and the most correlations, that a file may list.
const MAX_ENTRIES: usize = 1_000_000;

/// One of the four lists, or everything outside them. Each is a table in a workbook.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Stages,
    Arcs,
    Returns,
    Correlations,
    Settings,
}

/// What a key holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Text,
    Id,
    Ids,
    Flag,
    Number,
    /// A number that may be written as a percentage.
    Share,
    /// A number that may have a currency sign.
    Money,
    /// A number of units of an item, where a time or a sum of money would be something else.
    Quantity,
    /// A time, which may have a unit.
    Time,
    /// A time whose heading names the period, unless a setting does.
    ProcessingTime,
    /// A time, or `auto`.
    Step,
    /// A mean per period, which may be stated per another unit of time.
    Flow,
    /// The standard deviation of a flow.
    FlowDeviation,
    /// A list of times.
    Times,
    /// A list of shares.
    Shares,
    /// One of these. Each has one or more names, with spaces between them, and the first is written.
    Choice(&'static [&'static str]),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Key {
    /// Dotted where nested, as in `demand.sd`.
    pub path: &'static str,
    pub kind: Kind,
    /// A nested key is required only when another of its group is given.
    pub required: bool,
    /// The first release did not have it, so a table may use its name for [anything](super::newer).
    pub is_newer: bool,
    /// Headings that mean the same, in [`simplified`] form.
    pub synonyms: &'static str,
}

pub(super) const fn required(path: &'static str, kind: Kind, synonyms: &'static str) -> Key {
    Key { path, kind, required: true, is_newer: false, synonyms }
}

pub(super) const fn optional(path: &'static str, kind: Kind, synonyms: &'static str) -> Key {
    Key { path, kind, required: false, is_newer: false, synonyms }
}

const fn newer(path: &'static str, kind: Kind, synonyms: &'static str) -> Key {
    Key { is_newer: true, ..optional(path, kind, synonyms) }
}

const DISTRIBUTIONS: Kind =
    Kind::Choice(&["normal gaussian", "gamma", "negative_binomial negbin nbinom nbd nb", "mixture"]);

const STAGES: &[Key] = &[
    required("id", Kind::Id, "stageid nodeid stage node stagename nodename name sku item"),
    required(
        "time",
        Kind::ProcessingTime,
        "leadtime processingtime processtime stagetime productiontime duration",
    ),
    optional("holding_cost", Kind::Money, "holdingcosts unitholdingcost carryingcost holding"),
    optional("added_cost", Kind::Money, "addedcosts costadded stagecost addedvalue valueadded"),
    required(
        "demand.mean",
        Kind::Flow,
        "demand mean meandemand avgdemand averagedemand demandavg demandaverage",
    ),
    required(
        "demand.sd",
        Kind::FlowDeviation,
        "sd std stdev stddev standarddeviation sigma demandstd demandstdev demandstddev demandstandarddeviation \
         demandsigma sddemand stddemand stdevdemand stddevdemand sdofdemand stddevofdemand standarddeviationofdemand",
    ),
    optional("service_level", Kind::Share, "targetservicelevel cycleservicelevel csl"),
    optional("safety_factor", Kind::Number, "z zscore zvalue k"),
    optional("inbound_service_time", Kind::Time, "incomingservicetime supplierservicetime"),
    optional("max_service_time", Kind::Time, "maximumservicetime servicetimelimit"),
    optional("max_coverage", Kind::Time, "maximumcoverage coveragelimit"),
    newer(
        "time_sd",
        Kind::Time,
        "timestd timestdev timestddev leadtimesd leadtimestd leadtimestdev leadtimestddev leadtimesigma \
         leadtimestandarddeviation leadtimedeviation processingtimesd processingtimestd processingtimestddev \
         sdleadtime stdleadtime stdevleadtime stddevleadtime sdofleadtime stddevofleadtime \
         standarddeviationofleadtime stdevstagetime stddevstagetime",
    ),
    newer("time_values", Kind::Times, "leadtimevalues possibletimes possibleleadtimes"),
    newer("time_probabilities", Kind::Shares, "leadtimeprobabilities timeprobs probabilities"),
    newer(
        "review_period",
        Kind::Time,
        "reviewinterval reviewcycle reviewtime review ordercycle orderinterval",
    ),
    newer("fill_rate", Kind::Share, "targetfillrate fillratetarget itemfillrate"),
    newer(
        "order_quantity",
        Kind::Quantity,
        "orderqty lotsize fixedlotsize batchsize reorderquantity reorderqty eoq minimumorderquantity \
         minorderquantity minorderqty moq",
    ),
    newer("distribution", DISTRIBUTIONS, "demanddistribution"),
    newer("unit_cost", Kind::Money, "costperunit unitvalue standardcost stdcost itemcost standardprice"),
    newer(
        "current_safety_stock",
        Kind::Quantity,
        "currentss safetystocktoday safetystock safetystocklevel safetystockquantity safetystockqty",
    ),
    newer(
        "item",
        Kind::Id,
        "sku itemid itemnumber itemno itemcode product productid productnumber productcode material \
         partnumber part article",
    ),
    newer("location", Kind::Id, "locationid locationcode site plant warehouse facility"),
    newer("group", Kind::Id, "itemgroup productgroup productfamily family category segment"),
];

const ARCS: &[Key] = &[
    required(
        "from",
        Kind::Id,
        "source supplier origin upstream predecessor fromid fromstage fromnode sourcestage",
    ),
    required(
        "to",
        Kind::Id,
        "destination target customer downstream successor toid tostage tonode destinationstage",
    ),
    optional("units", Kind::Number, "quantity qty quantityper qtyper usage multiplier"),
    newer(
        "time",
        Kind::Time,
        "transittime transporttime transportationtime shippingtime traveltime transit transitleadtime leadtime duration",
    ),
];

const RETURNS: &[Key] = &[
    required("to", Kind::Id, "destination target toid tostage"),
    optional("by_product_of", Kind::Id, "byproduct"),
    optional("demand_of", Kind::Ids, ""),
    optional("fraction", Kind::Share, "share rate returnrate"),
    optional("mean", Kind::Flow, "avg average"),
    optional("sd", Kind::FlowDeviation, "std stdev stddev standarddeviation sigma"),
    required("time", Kind::Time, "leadtime processingtime returntime"),
];

const CORRELATIONS: &[Key] =
    &[required("between", Kind::Ids, "pair stages"), required("rho", Kind::Share, "correlation coefficient")];

const SETTINGS: &[Key] = &[
    optional("format", Kind::Number, ""),
    optional("name", Kind::Text, "title"),
    optional("source", Kind::Text, ""),
    optional("time_step", Kind::Step, ""),
    optional("order_delay", Kind::Flag, ""),
    optional("holding_rate", Kind::Share, "carryingrate"),
    newer("batch_variance", Kind::Flag, ""),
    newer("demand_at", Kind::Choice(&["ends", "all"]), ""),
    newer("period", Kind::Choice(&TIME_UNITS), "timeunit unitoftime"),
    newer("working_days_per_week", Kind::Number, "workdaysperweek businessdaysperweek"),
    newer("cost_per", Kind::Choice(&TIME_UNITS), ""),
    optional("defaults.service_level", Kind::Share, "servicelevel defaultservicelevel"),
    optional("defaults.safety_factor", Kind::Number, "safetyfactor defaultsafetyfactor"),
    newer("defaults.fill_rate", Kind::Share, "fillrate defaultfillrate"),
    newer("defaults.review_period", Kind::Time, "reviewperiod defaultreviewperiod"),
    newer("defaults.distribution", DISTRIBUTIONS, "distribution defaultdistribution"),
    required("customer_returns.rate", Kind::Share, ""),
    required("customer_returns.recovery_time_per_unit", Kind::Number, ""),
    optional("customer_returns.recycling_time", Kind::Time, ""),
    optional("customer_returns.recycle_to", Kind::Ids, ""),
];

/// The columns of the settings table.
pub(super) const SETTING_COLUMNS: &[Key] =
    &[required("key", Kind::Text, "setting parameter option"), required("value", Kind::Text, "")];

impl Part {
    pub const ALL: [Self; 5] = [Self::Stages, Self::Arcs, Self::Returns, Self::Correlations, Self::Settings];

    /// The part of `item`, and its number within that part.
    pub fn of(item: Item) -> (Self, usize) {
        match item {
            Item::Stage(index) => (Self::Stages, index),
            Item::Arc(index) => (Self::Arcs, index),
            Item::Return(index) => (Self::Returns, index),
            Item::Correlation(index) => (Self::Correlations, index),
            _ => (Self::Settings, 0),
        }
    }

    /// The list that has this key in YAML.
    pub fn list(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|&part| part != Self::Settings && part.name() == name)
    }

    /// The part that a sheet or CSV file of this name holds.
    pub fn table(name: &str) -> Option<Self> {
        Some(match simplified(name).as_str() {
            "stages" | "stage" | "nodes" => Self::Stages,
            "arcs" | "arc" | "edges" | "links" => Self::Arcs,
            "returns" | "return" => Self::Returns,
            "correlations" | "correlation" => Self::Correlations,
            "settings" | "setting" => Self::Settings,
            _ => return None,
        })
    }

    pub fn name(self) -> &'static str {
        ["stages", "arcs", "returns", "correlations", "settings"][self as usize]
    }

    pub fn keys(self) -> &'static [Key] {
        [STAGES, ARCS, RETURNS, CORRELATIONS, SETTINGS][self as usize]
    }

    pub fn most_entries(self) -> usize {
        [MAX_STAGES, MAX_ARCS, MAX_ENTRIES, MAX_ENTRIES, 1][self as usize]
    }

    pub fn key_number(self, path: &str) -> Option<usize> {
        self.keys().iter().position(|key| key.path == path)
    }
}

impl Key {
    /// `demand` for `demand.sd`.
    pub fn group(&self) -> Option<&'static str> {
        self.path.split_once('.').map(|(group, _)| group)
    }

    /// The heading of the key's column.
    pub fn column(&self) -> String {
        self.path.replace('.', "_")
    }

    pub fn is_number(&self) -> bool {
        self.kind != Kind::Times && self.has_unit()
            || matches!(self.kind, Kind::Number | Kind::Share | Kind::Money | Kind::Quantity)
    }

    pub fn is_flow(&self) -> bool {
        matches!(self.kind, Kind::Flow | Kind::FlowDeviation)
    }

    /// Whether its values may be stated in, or per, a unit of time.
    pub fn has_unit(&self) -> bool {
        self.is_flow() || matches!(self.kind, Kind::Time | Kind::ProcessingTime | Kind::Step | Kind::Times)
    }

    /// The key whose unit it has unless it states one: a deviation has that of its mean.
    pub fn follows(&self) -> Option<&'static str> {
        match self.path {
            "demand.sd" => Some("demand.mean"),
            "sd" => Some("mean"),
            "time_sd" | "time_values" => Some("time"),
            _ => None,
        }
    }

    /// For a list of numbers, the key by which each of them is read.
    pub fn item(&self) -> Option<Self> {
        let kind = match self.kind {
            Kind::Times => Kind::Time,
            Kind::Shares => Kind::Share,
            _ => return None,
        };
        Some(Self { kind, required: true, ..*self })
    }

    /// 0 if the [`simplified`] `word` is the key itself, and more if it is a synonym.
    pub fn rank(&self, word: &str) -> Option<usize> {
        if self.path.chars().filter(char::is_ascii_alphabetic).eq(word.chars()) {
            return Some(0);
        }
        let place = self.synonyms.split_whitespace().position(|synonym| synonym == word)?;
        // A table often has both a code and a name for each stage, or a lot size and a minimum.
        Some(if self.path == "id" || self.is_newer { 1 + place } else { 1 })
    }
}

/// The letters and digits of `name`, in lower case.
pub(super) fn simplified(name: &str) -> String {
    name.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
