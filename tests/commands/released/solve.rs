//! Builds a network in code, and prints its cheapest plan: `cargo run --release --example solve`.

use stockfront::Periods;
use stockfront::network::{Arc, Instance, Return, Stage};
use stockfront::solver::{Budget, Native, Solver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let network = Instance::new("Pumps")
        .service_level(0.95)
        .stage(Stage::new("casting", 12.0, 2.0).inbound_service_time(3.0))
        .stage(Stage::new("assembly", 4.0, 9.0))
        .stage(Stage::new("north", 2.0, 11.0).demand(80.0, 20.0).service_level(0.99))
        .stage(Stage::new("south", 3.0, 11.0).demand(50.0, 15.0))
        .arc(Arc::new("casting", "assembly").units(2.0))
        .arc(Arc::new("assembly", "north"))
        .arc(Arc::new("assembly", "south"))
        .stream(Return::by_product("casting", "assembly", 0.1, 2.0))
        .build()?;

    let solution = Native.solve(&network, Some(Periods(2.0)), &Budget::default())?;
    let plan = solution.plan().ok_or("no plan keeps the limits")?;
    println!("{}: cost {:.2}", solution.status(), plan.cost());
    for stage in plan.stages(&network) {
        println!("{:8} quotes {:2} and holds {:5.1}", stage.id, stage.service_time, stage.safety_stock);
    }
    Ok(())
}
