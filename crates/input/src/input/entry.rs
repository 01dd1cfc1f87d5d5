//! One stage, arc, return or correlation, or the settings, as any form of file gives it.

use serde::de::DeserializeOwned;
use stockfront_model::network::{
    Arc, Correlation, CustomerReturns, Defaults, Demand, Instance, Return, Stage,
};

use super::keys::{Key, Part};
use super::remark::Position;
use super::units::Unit;

/// The value of one key.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Given {
    #[default]
    Absent,
    /// Its fault has been reported. It counts as given, so that no further fault follows from it.
    Faulty,
    Text(String),
    Ids(Vec<String>),
    Flag(bool),
    Number(f64),
    /// A time or a flow that is yet to be converted to the period.
    Measured(f64, Unit),
    /// Numbers, with or without units.
    List(Vec<Given>),
}

impl Given {
    /// Its number, in whichever unit; NaN if it is none.
    pub fn number(&self) -> f64 {
        if let Self::Number(number) | Self::Measured(number, _) = self { *number } else { f64::NAN }
    }

    pub fn unit(&self) -> Option<Unit> {
        match self {
            Self::Measured(_, unit) => Some(*unit),
            Self::List(items) => items.iter().filter_map(Self::unit).min(),
            _ => None,
        }
    }

    /// Gives `unit` to the numbers that have none.
    pub fn assume(&mut self, unit: Unit) {
        match self {
            Self::Number(number) => *self = Self::Measured(*number, unit),
            Self::List(items) => items.iter_mut().for_each(|item| item.assume(unit)),
            _ => {}
        }
    }
}

/// The values of one entry, in the order of its part's keys.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub part: Part,
    pub at: Position,
    pub values: Vec<(Given, Position)>,
}

impl Entry {
    pub fn new(part: Part, at: Position) -> Self {
        Self { part, at, values: vec![Default::default(); part.keys().len()] }
    }

    pub fn get(&self, path: &str) -> Option<&(Given, Position)> {
        self.values.get(self.part.key_number(path)?).filter(|(given, _)| *given != Given::Absent)
    }

    /// Whether the key with this number must be given, and is not.
    pub fn lacks(&self, number: usize) -> bool {
        let key = &self.part.keys()[number];
        key.required
            && self.values[number].0 == Given::Absent
            && key.group().is_none_or(|group| self.has(group))
            && (key.path != "time" || self.get("time_values").is_none())
    }

    /// Changes the value of a key, and keeps its place.
    pub fn replace(&mut self, path: &str, given: Given) {
        if let Some(number) = self.part.key_number(path) {
            self.values[number].0 = given;
        }
    }

    /// Gives a key a value, unless it has one.
    pub fn fill(&mut self, path: &str, given: Given) {
        if self.get(path).is_none() {
            self.replace(path, given);
        }
    }

    /// Copies the values into `instance`.
    pub fn add_to(&self, instance: &mut Instance) {
        match self.part {
            Part::Stages => instance.stages.push(self.stage()),
            Part::Arcs => instance.arcs.push({
                let mut arc = Arc::default();
                arc.from = self.id("from");
                arc.to = self.id("to");
                arc.units = self.number("units");
                arc.time = self.number("time");
                arc
            }),
            Part::Returns => instance.returns.push({
                let mut stream = Return::default();
                stream.to = self.id("to");
                stream.by_product_of = self.text("by_product_of");
                stream.demand_of = self.ids("demand_of");
                stream.fraction = self.number("fraction");
                stream.mean = self.number("mean");
                stream.sd = self.number("sd");
                stream.time = self.needed("time");
                stream
            }),
            Part::Correlations => instance.correlations.push({
                let mut correlation = Correlation::default();
                correlation.between =
                    self.ids("between").and_then(|ids| ids.try_into().ok()).unwrap_or_default();
                correlation.rho = self.needed("rho");
                correlation
            }),
            Part::Settings => self.settings(instance),
        }
    }

    fn stage(&self) -> Stage {
        let mut stage = Stage::default();
        stage.id = self.id("id");
        stage.time = self.needed("time");
        stage.holding_cost = self.number("holding_cost");
        stage.added_cost = self.number("added_cost");
        stage.service_level = self.number("service_level");
        stage.safety_factor = self.number("safety_factor");
        stage.demand = self.number("demand.mean").map(|mean| Demand::new(mean, self.needed("demand.sd")));
        stage.inbound_service_time = self.number("inbound_service_time");
        stage.max_service_time = self.number("max_service_time");
        stage.max_coverage = self.number("max_coverage");
        stage.time_sd = self.number("time_sd");
        stage.time_values = self.numbers("time_values");
        stage.time_probabilities = self.numbers("time_probabilities");
        stage.review_period = self.number("review_period");
        stage.fill_rate = self.number("fill_rate");
        stage.order_quantity = self.number("order_quantity");
        stage.distribution = self.choice("distribution");
        stage.unit_cost = self.number("unit_cost");
        stage.current_safety_stock = self.number("current_safety_stock");
        stage.item = self.text("item");
        stage.location = self.text("location");
        stage.group = self.text("group");
        if self.get("time").is_none() {
            stage.time = stage.mean_time();
        }
        stage
    }

    fn settings(&self, instance: &mut Instance) {
        instance.name = self.text("name");
        instance.source = self.text("source");
        instance.time_step = self.number("time_step");
        instance.order_delay = self.flag("order_delay");
        instance.holding_rate = self.number("holding_rate");
        instance.batch_variance = self.flag("batch_variance");
        instance.demand_at = self.choice("demand_at");
        instance.period = self.choice("period");
        instance.working_days_per_week = self.number("working_days_per_week");
        instance.cost_per = self.choice("cost_per");
        instance.defaults = self.has("defaults").then(|| {
            let mut defaults = Defaults::default();
            defaults.service_level = self.number("defaults.service_level");
            defaults.safety_factor = self.number("defaults.safety_factor");
            defaults.fill_rate = self.number("defaults.fill_rate");
            defaults.review_period = self.number("defaults.review_period");
            defaults.distribution = self.choice("defaults.distribution");
            defaults
        });
        instance.customer_returns = self.has("customer_returns").then(|| {
            let mut returns = CustomerReturns::default();
            returns.rate = self.needed("customer_returns.rate");
            returns.recovery_time_per_unit = self.needed("customer_returns.recovery_time_per_unit");
            returns.recycling_time = self.number("customer_returns.recycling_time");
            returns.recycle_to = self.ids("customer_returns.recycle_to").unwrap_or_default();
            returns
        });
    }

    fn has(&self, group: &str) -> bool {
        let given =
            |(key, (given, _)): (&Key, &(Given, _))| *given != Given::Absent && key.group() == Some(group);
        self.part.keys().iter().zip(&self.values).any(given)
    }

    pub fn number(&self, path: &str) -> Option<f64> {
        self.get(path).map(|(given, _)| given.number())
    }

    pub fn numbers(&self, path: &str) -> Option<Vec<f64>> {
        self.get(path).map(|(given, _)| match given {
            Given::List(items) => items.iter().map(Given::number).collect(),
            _ => vec![f64::NAN],
        })
    }

    pub fn text(&self, path: &str) -> Option<String> {
        self.get(path)
            .map(|(given, _)| if let Given::Text(text) = given { text.clone() } else { String::new() })
    }

    /// The variant that has the name of the choice.
    pub fn choice<T: DeserializeOwned>(&self, path: &str) -> Option<T> {
        serde_json::from_value(self.text(path)?.into()).ok()
    }

    fn needed(&self, path: &str) -> f64 {
        self.number(path).unwrap_or(f64::NAN)
    }

    fn flag(&self, path: &str) -> Option<bool> {
        self.get(path).map(|(given, _)| *given == Given::Flag(true))
    }

    fn id(&self, path: &str) -> String {
        self.text(path).unwrap_or_default()
    }

    fn ids(&self, path: &str) -> Option<Vec<String>> {
        self.get(path).map(|(given, _)| if let Given::Ids(ids) = given { ids.clone() } else { Vec::new() })
    }
}
