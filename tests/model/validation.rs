//! Bad instances: each is refused with its place, its value and a remedy.

use stockfront::network::{
    Arc, CustomerReturns, Instance, Item, MAX_HORIZON, MAX_STAGES, MAX_STREAMS, Return, Stage,
};

/// A valid instance with every kind of part.
fn pumps() -> Instance {
    Instance::new("Pumps")
        .service_level(0.95)
        .stage(Stage::new("casting", 12.0, 2.0))
        .stage(Stage::new("assembly", 4.0, 9.0))
        .stage(Stage::new("north", 2.0, 11.0).demand(80.0, 20.0))
        .stage(Stage::new("south", 3.0, 11.0).demand(50.0, 15.0))
        .arc(Arc::new("casting", "assembly").units(2.0))
        .arc(Arc::new("assembly", "north"))
        .arc(Arc::new("assembly", "south"))
        .stream(Return::by_product("casting", "assembly", 0.1, 2.0))
        .stream(Return::share_of_demand("assembly", ["north", "south"], 0.05, 9.0))
        .stream(Return::independent("north", 4.0, 2.0, 1.5))
        .customer_returns(CustomerReturns::new(0.1, 0.4).recycle_to(["casting"], 11.0))
        .correlation("north", "south", 0.3)
}

fn changed(change: impl FnOnce(&mut Instance)) -> Instance {
    let mut instance = pumps();
    change(&mut instance);
    instance
}

/// Expects exactly one fault, at this place and with these words.
#[track_caller]
fn refused(instance: Instance, item: Item, key: &str, words: &[&str]) {
    let faults = instance.build().expect_err(key).faults;
    let [fault] = faults.as_slice() else { panic!("{faults:#?}") };
    assert_eq!((fault.item, fault.key), (item, key), "{fault}");
    assert!(words.iter().all(|word| fault.message.contains(word)), "{fault}");
}

#[test]
fn the_starting_point_is_valid_and_raises_no_doubt() {
    let network = pumps().build().unwrap();
    assert_eq!((network.adjustments(), network.doubts(), network.stream_count()), (vec![], vec![], 6));
}

#[test]
fn negative_and_non_finite_numbers() {
    type Setter = fn(&mut Instance, f64);
    let numbers: [(Item, &str, Setter); 19] = [
        (Item::Settings, "time_step", |i, x| i.time_step = Some(x)),
        (Item::Settings, "customer_returns.rate", |i, x| i.customer_returns.as_mut().unwrap().rate = x),
        (Item::Settings, "customer_returns.recovery_time_per_unit", |i, x| {
            i.customer_returns.as_mut().unwrap().recovery_time_per_unit = x
        }),
        (Item::Settings, "customer_returns.recycling_time", |i, x| {
            i.customer_returns.as_mut().unwrap().recycling_time = Some(x)
        }),
        (Item::Settings, "defaults.safety_factor", |i, x| *i = i.clone().safety_factor(x)),
        (Item::Stage(1), "time", |i, x| i.stages[1].time = x),
        (Item::Stage(1), "holding_cost", |i, x| i.stages[1].holding_cost = Some(x)),
        (Item::Stage(0), "added_cost", |i, x| {
            (i.stages[0].holding_cost, i.stages[0].added_cost) = (None, Some(x))
        }),
        (Item::Stage(1), "safety_factor", |i, x| i.stages[1].safety_factor = Some(x)),
        (Item::Stage(1), "inbound_service_time", |i, x| i.stages[1].inbound_service_time = Some(x)),
        (Item::Stage(1), "max_service_time", |i, x| i.stages[1].max_service_time = Some(x)),
        (Item::Stage(1), "max_coverage", |i, x| i.stages[1].max_coverage = Some(x)),
        (Item::Stage(2), "demand.mean", |i, x| i.stages[2].demand.as_mut().unwrap().mean = x),
        (Item::Stage(2), "demand.sd", |i, x| i.stages[2].demand.as_mut().unwrap().sd = x),
        (Item::Arc(2), "units", |i, x| i.arcs[2].units = Some(x)),
        (Item::Return(0), "fraction", |i, x| i.returns[0].fraction = Some(x)),
        (Item::Return(1), "time", |i, x| i.returns[1].time = x),
        (Item::Return(2), "sd", |i, x| i.returns[2].sd = Some(x)),
        (Item::Correlation(0), "rho", |i, x| i.correlations[0].rho = x),
    ];
    for (item, key, set) in numbers {
        for (value, shown) in [(-2.5, "-2.5"), (f64::NAN, "NaN"), (f64::INFINITY, "inf"), (1e300, "1e300")] {
            refused(
                changed(|instance| set(instance, value)),
                item,
                key,
                &[&format!("{key} is {shown}; give")],
            );
        }
    }
    refused(pumps().time_step(0.0), Item::Settings, "time_step", &["above 0"]);
    refused(
        changed(|i| i.arcs[0].units = Some(0.0)),
        Item::Arc(0),
        "units",
        &["\"casting\" -> \"assembly\""],
    );
}

#[test]
fn service_levels_outside_a_half_to_one() {
    for level in [0.49, 1.0, -1.0, f64::NAN] {
        refused(
            pumps().service_level(level),
            Item::Settings,
            "defaults.service_level",
            &["at least 0.5 and below 1"],
        );
    }
    let percent = changed(|i| i.stages[3].service_level = Some(97.5));
    refused(percent, Item::Stage(3), "service_level", &["\"south\"", "for 97.5% write 0.975"]);
    assert!(pumps().service_level(0.5).build().is_ok());
}

#[test]
fn unknown_ids_suggest_the_near_miss() {
    let slip = || "Asembly".to_owned();
    let words = ["\"Asembly\"", "did you mean \"assembly\"?"];
    refused(changed(|i| i.arcs[1].from = slip()), Item::Arc(1), "from", &words);
    refused(changed(|i| i.arcs[0].to = slip()), Item::Arc(0), "to", &words);
    refused(changed(|i| i.returns[2].to = slip()), Item::Return(2), "to", &words);
    refused(changed(|i| i.returns[0].by_product_of = Some(slip())), Item::Return(0), "by_product_of", &words);
    refused(changed(|i| i.returns[1].demand_of = Some(vec![slip()])), Item::Return(1), "demand_of", &words);
    refused(changed(|i| i.correlations[0].between[1] = slip()), Item::Correlation(0), "between", &words);
    let recycling = pumps().customer_returns(CustomerReturns::new(0.0, 1.0).recycle_to([slip()], 1.0));
    refused(recycling, Item::Settings, "customer_returns.recycle_to", &words);
    refused(pumps().arc(Arc::new("casting", "warehouse")), Item::Arc(3), "to", &["add the stage"]);
    let long = "x".repeat(300);
    let untyped = pumps().stage(Stage::new(&long, 1.0, 1.0)).arc(Arc::new("casting", long + "y"));
    refused(untyped, Item::Arc(3), "to", &["add the stage"]);
}

#[test]
fn duplicates() {
    refused(pumps().stage(Stage::new("north", 1.0, 1.0)), Item::Stage(4), "id", &["\"north\"", "3 and 5"]);
    refused(pumps().correlation("south", "north", 0.1), Item::Correlation(1), "between", &["twice"]);
    refused(pumps().correlation("south", "south", 0.1), Item::Correlation(1), "between", &["twice"]);
    let twice = Return::share_of_demand("casting", ["north", "north"], 0.1, 1.0);
    refused(pumps().stream(twice), Item::Return(3), "demand_of", &["\"north\" twice"]);
}

#[test]
fn a_cycle_is_printed_and_points_to_returns() {
    let cycle = "\"casting\" -> \"assembly\" -> \"south\" -> \"casting\"";
    refused(pumps().arc(Arc::new("south", "casting")), Item::Arc(3), "", &[cycle, "under returns"]);
    refused(pumps().arc(Arc::new("north", "north")), Item::Arc(3), "", &["\"north\" -> \"north\""]);
}

#[test]
fn returns_beyond_the_need_name_the_stage_where_the_excess_starts() {
    let flooded = pumps().stream(Return::independent("south", 500.0, 1.0, 1.0));
    refused(flooded, Item::Stage(3), "", &["\"south\"", "average 503.75", "needs only 50"]);
    let exactly = Instance::default().safety_factor(1.0).stage(Stage::new("a", 1.0, 1.0).demand(0.3, 1.0));
    let tenth = || Return::independent("a", 0.1, 1.0, 1.0);
    assert!(exactly.stream(tenth()).stream(tenth()).stream(tenth()).build().is_ok());
}

#[test]
fn by_products_that_cancel_out() {
    let twins = ["a", "b"].into_iter().zip(["b", "a"]).fold(
        Instance::default().safety_factor(1.0),
        |all, (id, other)| {
            all.stage(Stage::new(id, 1.0, 1.0).demand(5.0, 1.0))
                .stream(Return::by_product(id, other, 1.0, 0.0))
        },
    );
    let error = twins.build().unwrap_err().to_string();
    assert!(error.contains("cancel out") && error.contains("\"a\"") && error.contains("\"b\""), "{error}");
}

#[test]
fn a_horizon_of_too_many_steps() {
    let single =
        |time: f64| Instance::default().safety_factor(1.0).stage(Stage::new("a", time, 1.0).demand(1.0, 1.0));
    assert!(single(MAX_HORIZON as f64).build().is_ok());
    refused(single(10_001.0), Item::Stage(0), "time", &["10001 time steps", "10000", "larger time_step"]);
    refused(single(1e15).time_step(1e-300), Item::Stage(0), "time", &["over 100000000 time steps"]);
    let slow = single(1.0).stream(Return::independent("a", 0.1, 1.0, 1e9));
    refused(slow.clone(), Item::Stage(0), "time", &["set order_delay to false"]);
    assert!(slow.order_delay(false).build().is_ok());
}

#[test]
fn impossible_correlations() {
    let triangle = |rho: f64| {
        let instance =
            changed(|i| i.correlations.clear()).stage(Stage::new("west", 1.0, 1.0).demand(9.0, 1.0));
        instance
            .correlation("north", "south", rho)
            .correlation("north", "west", rho)
            .correlation("south", "west", rho)
    };
    refused(
        triangle(-0.51),
        Item::Correlation(0),
        "rho",
        &["\"north\", \"south\", \"west\"", "cannot all hold"],
    );
    assert!(triangle(-0.5).build().is_ok() && triangle(1.0).build().is_ok());
    refused(
        pumps().correlation("north", "casting", 0.1),
        Item::Correlation(1),
        "between",
        &["has no demand"],
    );
}

#[test]
fn no_demand_and_an_unknown_format() {
    refused(Instance::default(), Item::Settings, "stages", &["no stage has demand"]);
    refused(
        Instance::default().stage(Stage::new("a", 1.0, 1.0)),
        Item::Settings,
        "stages",
        &["no stage has demand"],
    );
    refused(changed(|i| i.format = 2), Item::Settings, "format", &["format 2 is unknown", "upgrade"]);
}

#[test]
fn keys_that_need_or_exclude_each_other() {
    refused(changed(|i| i.stages[0].holding_cost = None), Item::Stage(0), "", &["no cost"]);
    refused(changed(|i| i.stages[0].added_cost = Some(1.0)), Item::Stage(0), "added_cost", &["keep one"]);
    let mixed = changed(|i| (i.stages[1].holding_cost, i.stages[1].added_cost) = (None, Some(1.0)));
    refused(mixed, Item::Stage(1), "added_cost", &["its input \"casting\""]);
    let untargeted = changed(|i| (i.defaults, i.stages[2].safety_factor) = (None, Some(2.0)));
    refused(untargeted, Item::Stage(3), "", &["no service target"]);
    refused(changed(|i| i.returns[0].mean = Some(1.0)), Item::Return(0), "", &["exactly one source"]);
    refused(changed(|i| i.returns[0].fraction = None), Item::Return(0), "", &["no fraction"]);
    refused(changed(|i| i.returns[2].sd = None), Item::Return(2), "", &["both mean and sd"]);
    refused(pumps().stage(Stage::new(" ", 1.0, 1.0)), Item::Stage(4), "id", &["empty"]);
}

#[test]
fn sizes_beyond_the_limits() {
    let large = changed(|i| i.stages.resize(MAX_STAGES + 1, Stage::default()));
    refused(large, Item::Settings, "stages", &["100001 stages", "100000"]);
    let crowded =
        changed(|i| i.returns = vec![Return::independent("assembly", 0.0, 1.0, 1.0); MAX_STREAMS + 1]);
    refused(crowded, Item::Stage(1), "", &["201 return streams"]);
}

#[test]
fn all_faults_come_at_once() {
    let instance =
        changed(|i| i.stages[0].time = -1.0).arc(Arc::new("x", "north")).arc(Arc::new("north", "casting"));
    let items: Vec<Item> = instance.build().unwrap_err().faults.iter().map(|fault| fault.item).collect();
    assert_eq!(items, [Item::Stage(0), Item::Arc(3), Item::Arc(4)]);
}

#[test]
fn doubts_name_what_is_legal_but_odd() {
    let odd = changed(|i| i.stages[3].holding_cost = Some(1.0)).stage(Stage::new("idle", 1.0, 1.0));
    let doubts = odd.arc(Arc::new("assembly", "north")).build().unwrap().doubts();
    let places: Vec<_> = doubts.iter().map(|doubt| (doubt.item, doubt.key)).collect();
    assert_eq!(places, [(Item::Stage(4), ""), (Item::Arc(3), ""), (Item::Stage(3), "holding_cost")]);
}
