//! The keys of an instance: what each holds, and the other names that people give it.

use crate::network::{Item, MAX_ARCS, MAX_STAGES};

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
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Key {
    /// Dotted where nested, as in `demand.sd`.
    pub path: &'static str,
    pub kind: Kind,
    /// A nested key is required only when another of its group is given.
    pub required: bool,
    /// Headings that mean the same, in [`simplified`] form.
    synonyms: &'static str,
}

const fn required(path: &'static str, kind: Kind, synonyms: &'static str) -> Key {
    Key { path, kind, required: true, synonyms }
}

const fn optional(path: &'static str, kind: Kind, synonyms: &'static str) -> Key {
    Key { path, kind, required: false, synonyms }
}

const STAGES: &[Key] = &[
    required("id", Kind::Id, "stageid nodeid stage node stagename nodename name sku item"),
    required("time", Kind::Number, "leadtime processingtime processtime stagetime productiontime duration"),
    optional("holding_cost", Kind::Money, "holdingcosts unitholdingcost carryingcost holding"),
    optional("added_cost", Kind::Money, "addedcosts costadded stagecost addedvalue valueadded"),
    required(
        "demand.mean",
        Kind::Number,
        "demand mean meandemand avgdemand averagedemand demandavg demandaverage",
    ),
    required(
        "demand.sd",
        Kind::Number,
        "sd std stdev stddev standarddeviation sigma demandstd demandstdev demandstddev demandstandarddeviation \
         demandsigma sddemand stddemand stdevdemand stddevdemand sdofdemand stddevofdemand standarddeviationofdemand",
    ),
    optional("service_level", Kind::Share, "targetservicelevel cycleservicelevel csl"),
    optional("safety_factor", Kind::Number, "z zscore zvalue k"),
    optional("inbound_service_time", Kind::Number, "incomingservicetime supplierservicetime"),
    optional("max_service_time", Kind::Number, "maximumservicetime servicetimelimit"),
    optional("max_coverage", Kind::Number, "maximumcoverage coveragelimit"),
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
];

const RETURNS: &[Key] = &[
    required("to", Kind::Id, "destination target toid tostage"),
    optional("by_product_of", Kind::Id, "byproduct"),
    optional("demand_of", Kind::Ids, ""),
    optional("fraction", Kind::Share, "share rate returnrate"),
    optional("mean", Kind::Number, "avg average"),
    optional("sd", Kind::Number, "std stdev stddev standarddeviation sigma"),
    required("time", Kind::Number, "leadtime processingtime returntime"),
];

const CORRELATIONS: &[Key] =
    &[required("between", Kind::Ids, "pair stages"), required("rho", Kind::Share, "correlation coefficient")];

const SETTINGS: &[Key] = &[
    optional("format", Kind::Number, ""),
    optional("name", Kind::Text, "title"),
    optional("source", Kind::Text, ""),
    optional("time_step", Kind::Number, ""),
    optional("order_delay", Kind::Flag, ""),
    optional("holding_rate", Kind::Share, "carryingrate"),
    optional("defaults.service_level", Kind::Share, "servicelevel defaultservicelevel"),
    optional("defaults.safety_factor", Kind::Number, "safetyfactor defaultsafetyfactor"),
    required("customer_returns.rate", Kind::Share, ""),
    required("customer_returns.recovery_time_per_unit", Kind::Number, ""),
    optional("customer_returns.recycling_time", Kind::Number, ""),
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
            Item::Settings => (Self::Settings, 0),
            Item::Stage(index) => (Self::Stages, index),
            Item::Arc(index) => (Self::Arcs, index),
            Item::Return(index) => (Self::Returns, index),
            Item::Correlation(index) => (Self::Correlations, index),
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
        matches!(self.kind, Kind::Number | Kind::Share | Kind::Money)
    }

    /// 0 if the [`simplified`] `word` is the key itself, and more if it is a synonym.
    pub fn rank(&self, word: &str) -> Option<usize> {
        if self.path.chars().filter(char::is_ascii_alphabetic).eq(word.chars()) {
            return Some(0);
        }
        let place = self.synonyms.split_whitespace().position(|synonym| synonym == word)?;
        // A table often has both a code and a name for each stage; other synonyms are equals.
        Some(if self.path == "id" { 1 + place } else { 1 })
    }
}

/// The letters and digits of `name`, in lower case.
pub(super) fn simplified(name: &str) -> String {
    name.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
