//! One stage, arc, return or correlation, or the settings, as any form of file gives it.

use serde::de::DeserializeOwned;

use super::keys::{Key, Part};
use super::remark::Position;
use super::units::Unit;
use crate::network::{Arc, Correlation, CustomerReturns, Defaults, Demand, Instance, Return, Stage};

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
            Part::Arcs => instance.arcs.push(Arc {
                from: self.id("from"),
                to: self.id("to"),
                units: self.number("units"),
                time: self.number("time"),
            }),
            Part::Returns => instance.returns.push(Return {
                to: self.id("to"),
                by_product_of: self.text("by_product_of"),
                demand_of: self.ids("demand_of"),
                fraction: self.number("fraction"),
                mean: self.number("mean"),
                sd: self.number("sd"),
                time: self.needed("time"),
            }),
            Part::Correlations => instance.correlations.push(Correlation {
                between: self.ids("between").and_then(|ids| ids.try_into().ok()).unwrap_or_default(),
                rho: self.needed("rho"),
            }),
            Part::Settings => self.settings(instance),
        }
    }

    fn stage(&self) -> Stage {
        let stage = Stage {
            id: self.id("id"),
            time: self.needed("time"),
            holding_cost: self.number("holding_cost"),
            added_cost: self.number("added_cost"),
            service_level: self.number("service_level"),
            safety_factor: self.number("safety_factor"),
            demand: self.number("demand.mean").map(|mean| Demand { mean, sd: self.needed("demand.sd") }),
            inbound_service_time: self.number("inbound_service_time"),
            max_service_time: self.number("max_service_time"),
            max_coverage: self.number("max_coverage"),
            time_sd: self.number("time_sd"),
            time_values: self.numbers("time_values"),
            time_probabilities: self.numbers("time_probabilities"),
            review_period: self.number("review_period"),
            fill_rate: self.number("fill_rate"),
            order_quantity: self.number("order_quantity"),
            distribution: self.choice("distribution"),
            unit_cost: self.number("unit_cost"),
            current_safety_stock: self.number("current_safety_stock"),
            item: self.text("item"),
            location: self.text("location"),
            group: self.text("group"),
        };
        if self.get("time").is_some() { stage } else { Stage { time: stage.mean_time(), ..stage } }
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
        instance.defaults = self.has("defaults").then(|| Defaults {
            service_level: self.number("defaults.service_level"),
            safety_factor: self.number("defaults.safety_factor"),
            fill_rate: self.number("defaults.fill_rate"),
            review_period: self.number("defaults.review_period"),
            distribution: self.choice("defaults.distribution"),
        });
        instance.customer_returns = self.has("customer_returns").then(|| CustomerReturns {
            rate: self.needed("customer_returns.rate"),
            recovery_time_per_unit: self.needed("customer_returns.recovery_time_per_unit"),
            recycling_time: self.number("customer_returns.recycling_time"),
            recycle_to: self.ids("customer_returns.recycle_to").unwrap_or_default(),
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
