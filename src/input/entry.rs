//! One stage, arc, return or correlation, or the settings, as any form of file gives it.

use std::mem::take;

use super::keys::{Key, Part};
use super::remark::Position;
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
    }

    /// Moves the values into `instance`.
    pub fn add_to(mut self, instance: &mut Instance) {
        match self.part {
            Part::Stages => instance.stages.push(self.stage()),
            Part::Arcs => instance.arcs.push(Arc {
                from: self.id("from"),
                to: self.id("to"),
                units: self.number("units"),
                ..Arc::default()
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

    fn stage(&mut self) -> Stage {
        Stage {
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
            ..Stage::default()
        }
    }

    fn settings(&mut self, instance: &mut Instance) {
        instance.name = self.text("name");
        instance.source = self.text("source");
        instance.time_step = self.number("time_step");
        instance.order_delay = self.get("order_delay").map(|(given, _)| *given == Given::Flag(true));
        instance.holding_rate = self.number("holding_rate");
        instance.defaults = self.has("defaults").then(|| Defaults {
            service_level: self.number("defaults.service_level"),
            safety_factor: self.number("defaults.safety_factor"),
            ..Defaults::default()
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

    fn take(&mut self, path: &str) -> Option<Given> {
        Some(take(&mut self.values[self.part.key_number(path)?].0)).filter(|given| *given != Given::Absent)
    }

    fn number(&mut self, path: &str) -> Option<f64> {
        self.take(path).map(|given| if let Given::Number(number) = given { number } else { f64::NAN })
    }

    fn needed(&mut self, path: &str) -> f64 {
        self.number(path).unwrap_or(f64::NAN)
    }

    fn text(&mut self, path: &str) -> Option<String> {
        self.take(path).map(|given| if let Given::Text(text) = given { text } else { String::new() })
    }

    fn id(&mut self, path: &str) -> String {
        self.text(path).unwrap_or_default()
    }

    fn ids(&mut self, path: &str) -> Option<Vec<String>> {
        self.take(path).map(|given| if let Given::Ids(ids) = given { ids } else { Vec::new() })
    }
}
