//! The (s, Q) policy against Wang and Koo's Table 3, and against a search over its cost function.

use crate::common::assert_close;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};
use statrs::distribution::{Continuous, ContinuousCDF, Normal};
use stockfront::site::SiteError;
use stockfront::site::reorder::{Outcome, Policy, SafetyRule, Schemes};

fn read(relative: &str) -> String {
    std::fs::read_to_string(crate::common::path(relative)).unwrap()
}

fn wang_koo() -> Schemes {
    Schemes::parse(&read("instances/site/wang-koo.yaml")).unwrap()
}

/// The values of A-9 for one supply.
#[derive(Clone, Copy, Debug)]
struct Supply {
    demand: f64,
    sd: f64,
    holding: f64,
    per_order: f64,
    backorder: f64,
}

const USUAL: Supply = Supply { demand: 1200.0, sd: 30.0, holding: 2.0, per_order: 50.0, backorder: 6.0 };

impl Supply {
    fn short(&self, k: f64) -> f64 {
        self.sd * (Normal::standard().pdf(k) - k * Normal::standard().sf(k))
    }

    fn cost(&self, quantity: f64, k: f64) -> f64 {
        self.demand / quantity * (self.per_order + self.backorder * self.short(k))
            + (quantity / 2.0 + k * self.sd) * self.holding
    }

    fn outcome(&self, more: Value, rule: SafetyRule) -> Result<Outcome, SiteError> {
        let new = json!({"price": self.holding, "order_cost": self.per_order, "lead_time": 4, "backorder_cost": self.backorder});
        let defaults = json!({"annual_demand": self.demand, "daily_demand_sd": self.sd / 2.0, "carrying_rate": 1, "new": new});
        let file = json!({"defaults": defaults, "schemes": [{"new": more}]});
        Ok(Schemes::parse(&file.to_string())?.solve(rule)?.remove(0))
    }

    fn solve(&self, more: Value) -> Policy {
        self.outcome(more, SafetyRule::Optimal).unwrap().new
    }

    /// No neighbour that reaches `fill_rate` is cheaper, and the reported cost is the policy's own.
    #[track_caller]
    fn assert_optimal(&self, policy: &Policy, fill_rate: f64) {
        let (quantity, k) = (policy.order_quantity, policy.safety_factor.unwrap());
        let least = self.cost(quantity, k);
        assert_close(policy.costs.inventory(), least, 1e-9, format_args!("{self:?}"));
        assert!(policy.fill_rate >= fill_rate - 1e-12, "{self:?}: {policy:?}");
        for step in [1e-4, 1e-3, 1e-2] {
            for (i, j) in (-8..=8).flat_map(|i| (-8..=8).map(move |j| (i, j))).filter(|&pair| pair != (0, 0))
            {
                let (quantity, k) = (quantity * (1.0 + step * f64::from(i)), k + step * f64::from(j));
                let allowed = 1.0 - self.short(k) / quantity >= fill_rate;
                assert!(
                    !allowed || self.cost(quantity, k) > least,
                    "{self:?}: ({quantity}, {k}) beats {policy:?}"
                );
            }
        }
    }
}

fn random_supplies() -> impl Iterator<Item = Supply> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    (0..100).map(move |_| Supply {
        demand: random.random_range(1e3..1e5),
        sd: random.random_range(1.0..100.0),
        holding: random.random_range(0.1..10.0),
        per_order: random.random_range(1.0..200.0),
        backorder: random.random_range(5.0..100.0),
    })
}

#[test]
fn four_cost_lines_match_table_3() {
    let (outcomes, table) =
        (wang_koo().solve(SafetyRule::Optimal).unwrap(), read("tests/data/site/wang-koo-table-3.csv"));
    assert_eq!((outcomes.len(), table.lines().count()), (8, 9));
    let mut largest = 0.0f64;
    for (outcome, row) in outcomes.iter().zip(table.lines().skip(1)) {
        let (name, printed) = row.split_once(',').unwrap();
        assert_eq!(outcome.name, name);
        let ours = [
            outcome.costs.material_cost,
            outcome.costs.order_cost,
            outcome.costs.holding_cost,
            outcome.costs.recycling_cost,
        ];
        for (ours, printed) in ours.into_iter().zip(printed.split(',')) {
            largest = largest.max((ours - printed.parse::<f64>().unwrap()).abs());
            assert!(largest <= 0.02, "{name}: {ours}, printed {printed}");
        }
    }
    println!("the largest difference is {largest:.3}");
}

#[test]
fn the_optimum_of_each_scheme_beats_its_neighbours() {
    for outcome in wang_koo().without_given_quantities().solve(SafetyRule::Optimal).unwrap() {
        let supply = |share: f64, days: f64, value: f64, per_order| Supply {
            demand: 9000.0 * share,
            sd: 5.5 * share * days.sqrt(),
            holding: 0.85 * value,
            per_order,
            backorder: 25.0,
        };
        let (rate, days) =
            (outcome.recycling_rate, if outcome.name.contains(['c', 'd']) { 2.0 } else { 7.0 });
        supply(1.0 - rate, days, 16.75, 22.5).assert_optimal(&outcome.new, 0.0);
        supply(rate, 1.2, 1.25, 2.5 + 25.0 * rate).assert_optimal(&outcome.recycled.unwrap(), 0.0);
        assert_close(
            outcome.new.reorder_point - outcome.new.safety_stock,
            25.0 * (1.0 - rate) * days,
            1e-12,
            "mean",
        );
    }
}

#[test]
fn random_optima_beat_their_neighbours_and_equation_1() {
    for supply in random_supplies() {
        let optimum = supply.solve(json!({}));
        supply.assert_optimal(&optimum, 0.0);
        let paper = supply.outcome(json!({}), SafetyRule::Paper).unwrap().new;
        let ratio = paper.order_quantity * supply.holding / (supply.demand * supply.backorder);
        assert_close(Normal::standard().pdf(paper.safety_factor.unwrap()) / ratio, 1.0, 1e-9, "A-6");
        assert!(paper.costs.inventory() > optimum.costs.inventory());
    }
}

#[test]
fn a_fill_rate_is_met_at_least_cost() {
    for supply in random_supplies() {
        for (backorder, rate) in
            [(0.0, 0.6), (0.0, 0.98), (supply.backorder, 0.9), (supply.backorder, 0.99999)]
        {
            let supply = Supply { backorder, ..supply };
            supply.assert_optimal(&supply.solve(json!({"fill_rate": rate})), rate);
        }
    }
}

#[test]
fn given_quantities_are_kept_and_the_rest_is_chosen() {
    let both = USUAL.solve(json!({"order_quantity": 100, "safety_stock": 15}));
    assert_close(both.costs.inventory(), USUAL.cost(100.0, 0.5), 1e-12, "both given");

    let lot = USUAL.solve(json!({"order_quantity": 100}));
    let stock = USUAL.solve(json!({"safety_stock": 15}));
    assert_eq!((lot.order_quantity, stock.safety_stock), (100.0, 15.0));
    for step in [-0.001, 0.001] {
        assert!(USUAL.cost(100.0, lot.safety_factor.unwrap() + step) > lot.costs.inventory());
        assert!(USUAL.cost(stock.order_quantity + step, 0.5) > stock.costs.inventory());
    }
    for given in ["order_quantity", "safety_stock"] {
        assert_close(USUAL.solve(json!({given: 15, "fill_rate": 0.9999})).fill_rate, 0.9999, 1e-12, given);
    }
    let missed = USUAL
        .outcome(json!({"order_quantity": 100, "safety_stock": 15, "fill_rate": 0.99}), SafetyRule::Optimal);
    assert_eq!(missed.unwrap().missed_fill_rates(), [("new", both.fill_rate, 0.99)]);
}

#[test]
fn an_uncertain_lead_time_adds_its_variance() {
    let policy = Supply { demand: 3650.0, ..USUAL }.solve(json!({"lead_time_sd": 4}));
    assert_close(policy.safety_stock / policy.safety_factor.unwrap(), 50.0, 1e-12, "√(30² + (10 · 4)²)");
}

#[test]
fn certain_demand_gives_the_economic_order_quantity() {
    let policy = Supply { sd: 0.0, per_order: 75.0, ..USUAL }.solve(json!({}));
    assert_eq!((policy.order_quantity, policy.safety_stock, policy.safety_factor), (300.0, 0.0, None));
}

#[test]
fn cheap_backorders_leave_no_safety_factor() {
    for (backorder, rule) in
        [(0.0, SafetyRule::Optimal), (0.45, SafetyRule::Optimal), (1.0, SafetyRule::Paper)]
    {
        let error = Supply { backorder, ..USUAL }.outcome(json!({}), rule).unwrap_err();
        assert!(error.to_string().contains("too low for any safety factor"), "{error}");
    }
}

#[test]
fn faults_in_a_file_are_named() {
    let good = read("instances/site/wang-koo.yaml");
    for (from, to, message) in [
        ("format: 1", "format: 2\nnovelty: 1", "format 2"),
        (
            "carrying_rate",
            "carying_rate",
            "line 9: unknown key \"carying_rate\"; did you mean \"carrying_rate\"?",
        ),
        ("0.85", "high", "line 9: carrying_rate is \"high\"; give a number"),
        ("price: 670", "price: 670, price: 1", "line 12: price is given twice"),
        ("{order_quantity: 666.40}", "666.40", "line 17: this needs keys and values"),
        ("schemes:", "---\nschemes:", "a second document"),
        ("  carrying_rate: 0.85\n", "", "scheme \"original\": carrying_rate is missing"),
        ("recycling_rate: 0.5", "recycling_rate: 50", "scheme \"a\": returns are at or above demand"),
        ("lead_time: 1.2", "lead_time: -1", "recycled.lead_time is -1, but must be 0 or more"),
        ("fill_rate: 0.98", "fill_rate: 98", "scheme \"ab\": new.fill_rate is 98"),
        ("1.2, backorder_cost: 25", "1.2", "recycled.backorder_cost or recycled.fill_rate is missing"),
        ("name: ab", "name: a", "two schemes are named \"a\""),
        ("9000", "1e300", "annual_demand is 1e300"),
    ] {
        let error = Schemes::parse(&good.replace(from, to)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn every_way_to_write_the_same_yaml_gives_the_same_schemes() {
    let good = read("instances/site/wang-koo.yaml");
    let costs = |text: &str| -> Vec<f64> {
        let outcomes = Schemes::parse(text).unwrap().solve(SafetyRule::Optimal).unwrap();
        outcomes.iter().map(|outcome| outcome.total_cost).collect()
    };
    for (from, to) in [
        ("# The plastics", "\u{feff}---\n# The plastics"),
        ("\n", "\r\n"),
        ("9000", "9_000"),
        ("9000", "0x2328"),
        ("9000", "\"9e3\""),
        ("format: 1", "format:"),
        ("format: 1", "format: !!null null\n<<:"),
        ("price: 670,", "<<: [[{price: 670}, {price: 1}], {price: 2}],"),
        ("name: original", "name: 2024\n    recycling_rate: ~"),
        ("price: 670,", "<<: {price: 670, lead_time: 1},"),
        ("recycling_cost: 25\n  new: {", "recycling_cost: &cost 25\n  new: {<<: {backorder_cost: *cost}, "),
    ] {
        assert_eq!(costs(&good.replace(from, to)), costs(&good), "{to}");
    }
}
