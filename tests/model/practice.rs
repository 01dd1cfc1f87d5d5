//! What random times, batches, fill rates and distributions mean for a network, and what they rule out.

use stockfront::Periods;
use stockfront::network::{Arc, Distribution, Instance, Item, Return, Stage};
use stockfront::plan::{Plan, Problem};
use stockfront::solver::{Budget, Enumeration, Native, Solver};

use crate::common::assert_close;

fn part() -> Stage {
    Stage::new("part", 4.0, 1.0)
}

fn shop() -> Stage {
    Stage::new("shop", 1.0, 5.0).demand(100.0, 25.0).safety_factor(2.0)
}

fn line(part: Stage, shop: Stage) -> Instance {
    Instance::default().stage(part).stage(shop).arc(Arc::new("part", "shop"))
}

fn times(pairs: [(f64, f64); 2]) -> [(Periods, Periods); 2] {
    pairs.map(|(inbound, service)| (Periods(inbound), Periods(service)))
}

#[test]
fn a_random_time_can_be_quoted_up_to_its_longest() {
    for (part, longest) in [(part().time_sd(0.6), 7.0), (part().listed_times([(3.0, 0.8), (8.0, 0.2)]), 8.0)]
    {
        let network = line(part, shop()).build().unwrap();
        let plan = |quoted| Plan::new(Problem::new(&network, None), &times([(0.0, quoted), (quoted, 0.0)]));
        assert_eq!(plan(longest).unwrap().stages(&network)[0].coverage, Periods(4.0 - longest));
        assert!(plan(longest + 1.0).unwrap_err().to_string().contains(&format!("at most {longest}")));
    }
}

#[test]
fn the_customer_covers_transport_and_reports_the_stock_that_no_plan_changes() {
    let mut instance = line(part(), shop().review_period(2.0).order_quantity(300.0)).batch_variance(false);
    instance.arcs[0] = Arc::new("part", "shop").units(2.0).time(1.5);
    let network = instance.build().unwrap();
    let plan = |inbound| Plan::new(Problem::new(&network, None), &times([(0.0, 4.0), (inbound, 0.0)]));
    assert!(plan(5.0).unwrap_err().to_string().contains("make it at least 6"));
    let plan = plan(6.0).unwrap();
    let shop = &plan.stages(&network)[1];
    assert_eq!((shop.coverage, shop.order_delay), (Periods(9.0), Periods(0.0)));
    assert_eq!((shop.cycle_stock, shop.pipeline_stock), (150.0 + 100.0, 100.0 + 300.0));
    assert_close(plan.cost().0, 5.0 * 2.0 * 25.0 * 3.0, 1e-12, "cost");
}

/// Half of this time is below 0, so its early stock falls while the stage waits.
#[test]
fn a_stage_orders_late_where_that_lowers_its_own_table() {
    let stage = Stage::new("shop", 0.0, 1.0).demand(100.0, 1.0).safety_factor(0.3).time_sd(3.0);
    let network = Instance::default().stage(stage).build().unwrap();
    let [native, enumerated] = [&Native as &dyn Solver, &Enumeration]
        .map(|solver| solver.solve(&network, None, &Budget::default()).unwrap());
    assert_eq!(native.plan(), enumerated.plan());
    assert!(native.plan().unwrap().stages(&network)[0].order_delay > Periods(2.0));
}

#[test]
fn a_fill_rate_or_another_distribution_forbids_late_orders() {
    assert!(line(part().time_sd(1.0), shop()).build().unwrap().order_delay());
    for part in [part().fill_rate(0.9), part().distribution(Distribution::Gamma)] {
        assert!(!line(part, shop()).order_delay(true).build().unwrap().order_delay());
    }
}

#[test]
fn a_late_supplier_of_steady_demands_inherits_their_largest_factor() {
    let safety_stock = |part: Stage| {
        let kiosk = Stage::new("kiosk", 1.0, 5.0).demand(100.0, 0.0).safety_factor(3.0);
        let instance = line(part, shop().demand(100.0, 0.0)).stage(kiosk).arc(Arc::new("part", "kiosk"));
        let network = instance.build().unwrap();
        let plan = Plan::new(Problem::new(&network, None), &[Default::default(); 3]).unwrap();
        plan.stages(&network)[0].safety_stock
    };
    assert_eq!(safety_stock(part()), 0.0);
    assert_close(safety_stock(part().listed_times([(3.0, 0.5), (5.0, 0.5)])), 3.0 * 200.0, 1e-12, "late");
}

#[test]
fn a_stages_own_target_beats_a_default_of_another_kind() {
    let cost = |instance: Instance| {
        Native.solve(&instance.build().unwrap(), None, &Budget::default()).unwrap().cost()
    };
    let own = line(part().service_level(0.9), shop());
    assert_eq!(cost(own.clone().fill_rate(0.999)), cost(own));
}

#[test]
fn a_single_listed_time_is_fixed_and_rounded_up_with_its_review_period() {
    let network = line(part().listed_times([(2.4, 1.0)]).review_period(0.4), shop()).build().unwrap();
    assert_eq!(network.horizon(), Periods(4.0));
}

#[test]
fn a_unit_cost_sets_the_holding_cost_and_stands_for_the_cumulative_cost() {
    let mut instance = line(part(), shop());
    instance.holding_rate = Some(0.25);
    (instance.stages[0].holding_cost, instance.stages[0].unit_cost) = (None, Some(8.0));
    (instance.stages[1].holding_cost, instance.stages[1].added_cost) = (None, Some(4.0));
    let network = instance.build().unwrap();
    let plan = Plan::new(Problem::new(&network, None), &[Default::default(); 2]).unwrap();
    assert_close(plan.cost().0, 2.0 * 100.0 + 3.0 * 50.0, 1e-12, "cost");
}

#[test]
fn values_and_combinations_that_are_ruled_out() {
    let changed = |change: fn(&mut Stage)| {
        let mut part = part();
        change(&mut part);
        line(part, shop())
    };
    let listed = |times: &[(f64, f64)]| line(part().listed_times(times.iter().copied()), shop());
    let taker = |part: Stage| line(part, shop()).stream(Return::by_product("part", "shop", 0.1, 1.0));
    let gamma = || part().distribution(Distribution::Gamma);
    let cases = [
        (line(part().time_sd(-1.0), shop()), "time_sd", "time_sd is -1"),
        (line(part().review_period(f64::NAN), shop()), "review_period", "is NaN"),
        (line(part().order_quantity(0.0), shop()), "order_quantity", "above 0"),
        (line(part().fill_rate(98.0), shop()), "fill_rate", "write 0.98"),
        (line(part().fill_rate(0.4), shop()), "fill_rate", "at least 0.5"),
        (
            line(part().time_sd(1.0).distribution(Distribution::Mixture), shop()),
            "time_sd",
            "list time_values",
        ),
        (line(gamma().safety_factor(40.0), shop()), "safety_factor", "at most 7"),
        (line(part(), shop().fill_rate(0.98)), "", "cannot inherit the fill_rate of \"shop\""),
        (listed(&[]), "time_values", "is empty"),
        (listed(&[(-1.0, 0.5), (3.0, 0.5)]), "time_values", "is -1"),
        (listed(&[(1.0, 0.5), (3.0, 0.4)]), "time_probabilities", "add up to 0.9"),
        (listed(&[(1.0, 80.0), (3.0, 20.0)]), "time_probabilities", "has 80"),
        (changed(|part| part.time_values = Some(vec![1.0, 2.0])), "time_values", "one for each"),
        (changed(|part| part.time_probabilities = Some(vec![1.0])), "time_probabilities", "no time_values"),
        (
            changed(|part| (part.time_values, part.time_sd) = (Some(vec![4.0]), Some(1.0))),
            "time_sd",
            "keep one",
        ),
        (
            changed(|part| (part.fill_rate, part.service_level) = (Some(0.9), Some(0.9))),
            "fill_rate",
            "keep one",
        ),
        (changed(|part| part.unit_cost = Some(-2.0)), "unit_cost", "is -2"),
        (taker(part().fill_rate(0.9)), "fill_rate", "return stream"),
        (taker(part()).fill_rate(0.9), "fill_rate", "of its own"),
        (taker(gamma()), "distribution", "the distribution normal"),
    ];
    for (instance, key, words) in cases {
        let faults = instance.build().expect_err(words).faults;
        let [fault] = faults.as_slice() else { panic!("{faults:#?}") };
        assert_eq!((fault.item, fault.key), (Item::Stage(0), key), "{fault}");
        assert!(fault.message.contains(words) && fault.message.starts_with("stage \"part\""), "{fault}");
    }
    let faults = line(part(), shop()).arc(Arc::new("part", "shop").time(-2.0)).build().unwrap_err().faults;
    assert_eq!((faults[0].item, faults[0].key), (Item::Arc(1), "time"));
}

#[test]
fn advice_names_the_stage_and_the_distribution_that_fits() {
    let shop = || shop().service_level(0.95);
    let rare_delay = || part().listed_times([(1.0, 0.97), (200.0, 0.03)]);
    let cases = [
        (
            line(part().listed_times([(3.0, 0.9), (12.0, 0.1)]), shop()),
            "(90.0% for 95.0%); distribution mixture",
        ),
        (line(rare_delay().distribution(Distribution::Mixture), shop()), "(200 periods in 3.0% of orders)"),
        (line(part(), shop().demand(0.5, 1.0)), "negative_binomial"),
        (
            line(part(), shop().demand(100.0, 150.0)),
            "stage \"shop\" (a deviation of 1.5 times the mean); distribution gamma",
        ),
        (line(part(), shop().order_quantity(900.0)), "batches downstream"),
    ];
    for (instance, words) in cases {
        let advice = instance.build().unwrap().advice();
        assert!(matches!(advice.as_slice(), [only] if only.message.contains(words)), "{advice:#?}");
    }
    assert_eq!(line(part(), shop()).build().unwrap().advice(), []);
}

#[test]
fn an_overruled_mean_and_a_forbidden_delay_are_told() {
    let keys = |instance: Instance| -> Vec<_> {
        instance.build().unwrap().adjustments().iter().map(|fault| fault.key).collect()
    };
    let mut instance =
        line(part().listed_times([(3.0, 0.5), (8.0, 0.5)]), shop().distribution(Distribution::Gamma));
    assert_eq!(keys(instance.clone()), [""; 0]);
    instance.stages[0].time = 4.0;
    let instance = instance.stream(Return::by_product("part", "shop", 0.1, 1.0));
    assert_eq!(keys(instance.clone()), ["time", "order_delay"]);
    assert_eq!(keys(instance.order_delay(false)), ["time"]);
}
