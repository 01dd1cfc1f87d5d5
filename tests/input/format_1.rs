//! Files of format 1 stay readable. The fixtures are never changed.

use stockfront::input::{self, ReadOptions};
use stockfront::network::{Arc, CustomerReturns, Instance, Return, Stage};

use super::fixture;

fn expected() -> Instance {
    let north = "Zürich|north";
    let mut stages = [
        Stage::new("007", 12.0, 0.0),
        Stage::new("7", 4.5, 0.0),
        Stage::new(north, 2.0, 11.0).demand(1500.0, 200.0),
        Stage::new("=A1", 0.0, 11.5).demand(50.0, 15.0),
    ];
    let [casting, assembly, shop, outlet] = &mut stages;
    (casting.holding_cost, casting.added_cost, casting.inbound_service_time) = (None, Some(8.0), Some(3.0));
    (assembly.holding_cost, assembly.added_cost, assembly.safety_factor) = (None, Some(20.0), Some(1.645));
    (assembly.max_coverage, assembly.max_service_time) = (Some(10.0), Some(5.0));
    (shop.service_level, outlet.max_service_time) = (Some(0.99), Some(1.0));
    let mut returns = CustomerReturns::default();
    (returns.rate, returns.recovery_time_per_unit) = (0.1, 0.04);
    (returns.recycling_time, returns.recycle_to) = (Some(11.0), vec!["007".to_owned(), "7".to_owned()]);
    let mut instance = Instance::new("Pumps")
        .service_level(0.95)
        .arc(Arc::new("007", "7").units(2.0))
        .arc(Arc::new("7", north))
        .arc(Arc::new("7", "=A1"))
        .stream(Return::by_product("007", "7", 0.1, 2.0))
        .stream(Return::share_of_demand("7", [north, "=A1"], 0.05, 9.0))
        .stream(Return::independent(north, 4.0, 2.0, 1.5))
        .correlation("=A1", north, -0.3);
    (instance.source, instance.stages) = (Some("made up".to_owned()), stages.into());
    (instance.time_step, instance.order_delay, instance.holding_rate) = (Some(0.5), Some(false), Some(0.25));
    instance.customer_returns = Some(returns);
    instance
}

/// LibreOffice saved the xls and ods files.
#[test]
fn every_form_gives_every_field() {
    for name in ["instance.yaml", "instance.json", "csv", "instance.xlsx", "instance.xls", "instance.ods"] {
        let loaded =
            input::load(fixture(name), &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(loaded.network.instance(), &expected(), "{name}");
        assert_eq!(loaded.warnings, [], "{name}");
    }
}

/// It excludes `defaults.service_level`, so the fixtures cannot hold it.
#[test]
fn a_default_safety_factor_is_read() {
    let text = std::fs::read_to_string(fixture("instance.yaml")).unwrap();
    let network = input::from_yaml(&text.replace("{service_level: 0.95}", "{safety_factor: 2}")).unwrap();
    assert_eq!(network.instance().defaults.unwrap().safety_factor, Some(2.0));
}
