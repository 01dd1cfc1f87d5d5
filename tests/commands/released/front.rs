//! Prints what each service time costs: `cargo run --release --example front`.

use stockfront::Periods;
use stockfront::front::Sweep;
use stockfront::solver::{Budget, Native};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let network = stockfront::input::read("instances/electronics.yaml")?;
    let sweep = Sweep::between(Periods(0.0), Periods(20.0)).with_step(Periods(2.0));
    for (limit, plan) in sweep.run(&network, &Native, &Budget::default())?.efficient() {
        println!("{limit:2} {:9.2}", plan.cost());
    }
    Ok(())
}
