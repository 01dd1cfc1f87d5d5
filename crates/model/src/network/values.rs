//! Checks of each value on its own, and of the keys that exclude or need each other.

use super::fault::{Fault, Item};
use super::instance::{Arc, CustomerReturns, Distribution, FORMAT, Instance, Return, Stage};

/// Larger numbers are slips, and their squares would drown every other figure.
const LARGEST: f64 = 1e15;
/// Probabilities may miss a sum of 1 by this much, as three times 0.333 does.
const PROBABILITY_ROUNDING: f64 = 2e-3;

pub(super) fn check(instance: &Instance) -> Vec<Fault> {
    let mut faults = Vec::new();
    Checker::new(&mut faults, Item::Settings, &String::new).settings(instance);
    for (index, stage) in instance.stages.iter().enumerate() {
        let subject = || format!("stage {:?}: ", stage.id);
        Checker::new(&mut faults, Item::Stage(index), &subject).stage(stage, instance);
    }
    for (index, arc) in instance.arcs.iter().enumerate() {
        let subject = || format!("arc {:?} -> {:?}: ", arc.from, arc.to);
        Checker::new(&mut faults, Item::Arc(index), &subject).arc(arc);
    }
    for (index, stream) in instance.returns.iter().enumerate() {
        let subject = || format!("return to {:?}: ", stream.to);
        Checker::new(&mut faults, Item::Return(index), &subject).stream(stream);
    }
    for (index, correlation) in instance.correlations.iter().enumerate() {
        let [a, b] = &correlation.between;
        let subject = || format!("correlation of {a:?} and {b:?}: ");
        let mut checker = Checker::new(&mut faults, Item::Correlation(index), &subject);
        checker.within("rho", Some(correlation.rho), |rho| rho.abs() <= 1.0, "give a number from -1 to 1");
    }
    faults
}

struct Checker<'a> {
    faults: &'a mut Vec<Fault>,
    item: Item,
    subject: &'a dyn Fn() -> String,
}

impl<'a> Checker<'a> {
    fn new(faults: &'a mut Vec<Fault>, item: Item, subject: &'a dyn Fn() -> String) -> Self {
        Self { faults, item, subject }
    }

    fn settings(&mut self, instance: &Instance) {
        if instance.format != FORMAT {
            let found = instance.format;
            self.fault("format", format!("format {found} is unknown; this release reads format {FORMAT}, so correct it or upgrade stockfront"));
        }
        self.positive("time_step", instance.time_step);
        self.amount("holding_rate", instance.holding_rate);
        if let Some(defaults) = instance.defaults {
            let keys = ["defaults.service_level", "defaults.safety_factor", "defaults.fill_rate"];
            self.target(keys, [defaults.service_level, defaults.safety_factor, defaults.fill_rate]);
            self.amount("defaults.review_period", defaults.review_period);
        }
        if let Some(returns) = &instance.customer_returns {
            self.customer_returns(returns);
        }
        if instance.stages.iter().all(|stage| stage.demand.is_none()) {
            self.fault("stages", "no stage has demand; give at least one stage a demand with mean and sd");
        }
    }

    fn customer_returns(&mut self, returns: &CustomerReturns) {
        let share = |rate| (0.0..=1.0).contains(&rate);
        self.within("customer_returns.rate", Some(returns.rate), share, "give a share from 0 to 1");
        self.amount("customer_returns.recovery_time_per_unit", Some(returns.recovery_time_per_unit));
        self.amount("customer_returns.recycling_time", returns.recycling_time);
        if returns.recycling_time.is_none() && !returns.recycle_to.is_empty() {
            self.fault(
                "customer_returns.recycle_to",
                "customer_returns has recycle_to but no recycling_time; add it",
            );
        }
    }

    fn stage(&mut self, stage: &Stage, instance: &Instance) {
        if stage.id.trim().is_empty() {
            self.fault("id", "the id is empty; give the stage a name");
        }
        self.stage_time(stage, instance);
        self.amount("review_period", stage.review_period);
        self.positive("order_quantity", stage.order_quantity);
        self.amount("unit_cost", stage.unit_cost);
        self.amount("current_safety_stock", stage.current_safety_stock);
        self.amount("holding_cost", stage.holding_cost);
        self.amount("added_cost", stage.added_cost);
        self.amount("inbound_service_time", stage.inbound_service_time);
        self.amount("max_service_time", stage.max_service_time);
        self.amount("max_coverage", stage.max_coverage);
        self.amount("demand.mean", stage.demand.map(|demand| demand.mean));
        self.amount("demand.sd", stage.demand.map(|demand| demand.sd));
        let targets = [stage.service_level, stage.safety_factor, stage.fill_rate];
        self.target(["service_level", "safety_factor", "fill_rate"], targets);
        match (stage.holding_cost, stage.added_cost) {
            (None, None) if stage.unit_cost.is_none() => {
                self.fault("", "there is no cost; give holding_cost or added_cost, or a unit_cost")
            }
            (Some(holding), Some(added)) => self.fault(
                "added_cost",
                format!("holding_cost {holding} and added_cost {added} exclude each other; keep one"),
            ),
            _ => {}
        }
        let defaults = instance.defaults.unwrap_or_default();
        let by_default = [defaults.service_level, defaults.safety_factor, defaults.fill_rate];
        if stage.demand.is_some() && targets.iter().chain(&by_default).all(Option::is_none) {
            self.fault("", "there is demand but no service target; give service_level or safety_factor, or a fill_rate, here or in defaults");
        }
    }

    fn stage_time(&mut self, stage: &Stage, instance: &Instance) {
        // A time that was left out is the mean of the listed ones, whose faults are reported below.
        let is_derived = stage.time.is_nan() || stage.time == stage.mean_time();
        if stage.time_values.is_none() || !is_derived {
            self.amount("time", Some(stage.time));
        }
        self.amount("time_sd", stage.time_sd);
        let sd = stage.time_sd.filter(|&sd| sd > 0.0);
        match (&stage.time_values, sd) {
            (Some(_), Some(sd)) => {
                self.fault("time_sd", format!("time_sd {sd} and time_values exclude each other; keep one"));
            }
            (Some(values), None) => self.listed_times(values, stage.time_probabilities.as_deref()),
            (None, _) if stage.time_probabilities.is_some() => {
                self.fault("time_probabilities", "there are time_probabilities but no time_values; add them");
            }
            (None, Some(sd)) if instance.distribution_of(stage) == Distribution::Mixture => self.fault(
                "time_sd",
                format!("time_sd {sd} does not go with the distribution mixture; list time_values instead, or give this stage another distribution"),
            ),
            (None, _) => {}
        }
    }

    fn listed_times(&mut self, values: &[f64], probabilities: Option<&[f64]>) {
        const KEY: &str = "time_probabilities";
        values.iter().for_each(|&value| self.amount("time_values", Some(value)));
        let count = values.len();
        match probabilities {
            _ if count == 0 => {
                self.fault("time_values", "time_values is empty; list the times, or remove it")
            }
            None if count == 1 => {}
            // A list that could not be read has no length to compare.
            _ if values.iter().any(|value| value.is_nan()) => {}
            None => self.fault(
                "time_values",
                format!("there are {count} time_values but no {KEY}; give one for each"),
            ),
            Some(shares) if shares.len() != count => {
                self.fault(
                    KEY,
                    format!("there are {count} time_values but {} {KEY}; give one for each", shares.len()),
                );
            }
            Some(shares) => {
                let (is_share, sum) = (|share: f64| (0.0..=1.0).contains(&share), shares.iter().sum::<f64>());
                if let Some(&wrong) = shares.iter().find(|&&share| !is_share(share)) {
                    self.fault(KEY, format!("{KEY} has {wrong}; give shares from 0 to 1"));
                } else if (sum - 1.0).abs() > PROBABILITY_ROUNDING {
                    let sum = (sum * 1e9).round() / 1e9;
                    self.fault(KEY, format!("{KEY} add up to {sum}; make them add up to 1"));
                }
            }
        }
    }

    fn arc(&mut self, arc: &Arc) {
        self.positive("units", arc.units);
        self.amount("time", arc.time);
    }

    fn stream(&mut self, stream: &Return) {
        self.amount("time", Some(stream.time));
        self.amount("fraction", stream.fraction);
        self.amount("mean", stream.mean);
        self.amount("sd", stream.sd);
        let independent = stream.mean.is_some() || stream.sd.is_some();
        let kinds = [stream.by_product_of.is_some(), stream.demand_of.is_some(), independent];
        if kinds.iter().filter(|&&given| given).count() != 1 {
            self.fault("", "give exactly one source: by_product_of, demand_of, or mean and sd");
        } else if independent && (stream.mean.is_none() || stream.sd.is_none()) {
            self.fault("", "an independent stream needs both mean and sd; add the missing one");
        } else if let (true, Some(fraction)) = (independent, stream.fraction) {
            self.fault(
                "fraction",
                format!("fraction {fraction} has no meaning beside mean and sd; remove it"),
            );
        } else if !independent && stream.fraction.is_none() {
            self.fault("", "there is no fraction; give the units returned per unit of the source");
        } else if stream.demand_of.as_ref().is_some_and(Vec::is_empty) {
            self.fault("demand_of", "demand_of is empty; list the stages whose demand comes back");
        }
    }

    /// A service level, a safety factor and a fill rate.
    fn target(&mut self, keys: [&'static str; 3], values: [Option<f64>; 3]) {
        self.high_share(keys[0], values[0]);
        self.amount(keys[1], values[1]);
        self.high_share(keys[2], values[2]);
        let mut given = keys.into_iter().zip(values).filter_map(|(key, value)| Some((key, value?)));
        if let (Some((first, a)), Some((second, b))) = (given.next(), given.next()) {
            self.fault(second, format!("{first} {a} and {second} {b} exclude each other; keep one"));
        }
    }

    fn high_share(&mut self, key: &'static str, level: Option<f64>) {
        let remedy = match level {
            Some(percent) if (50.0..100.0).contains(&percent) => {
                format!(
                    "give a share of at least 0.5 and below 1; for {percent}% write {}",
                    (percent * 1e8).round() / 1e10
                )
            }
            _ => "give a share of at least 0.5 and below 1".to_owned(),
        };
        self.within(key, level, |level| (0.5..1.0).contains(&level), &remedy);
    }

    fn amount(&mut self, key: &'static str, value: Option<f64>) {
        self.within(
            key,
            value,
            |value| (0.0..=LARGEST).contains(&value),
            "give a finite number from 0 to 1e15",
        );
    }

    fn positive(&mut self, key: &'static str, value: Option<f64>) {
        self.within(
            key,
            value,
            |value| value > 0.0 && value <= LARGEST,
            "give a finite number above 0, up to 1e15",
        );
    }

    fn within(&mut self, key: &'static str, value: Option<f64>, valid: impl Fn(f64) -> bool, remedy: &str) {
        match value {
            Some(value) if valid(value) => {}
            Some(value) if value.abs() > LARGEST => self.fault(key, format!("{key} is {value:e}; {remedy}")),
            Some(value) => self.fault(key, format!("{key} is {value}; {remedy}")),
            None => {}
        }
    }

    fn fault(&mut self, key: &'static str, text: impl AsRef<str>) {
        self.faults.push(Fault::new(self.item, key, (self.subject)() + text.as_ref()));
    }
}
