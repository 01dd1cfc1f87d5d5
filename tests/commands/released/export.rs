//! Prints a model for another solver: `cargo run --release --example export > model.lp`.

use stockfront::formulation::ModelOptions;
use stockfront::plan::Problem;
use stockfront::program::write::{Export, Format};
use stockfront::solver::{Budget, linear_model};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let network = stockfront::input::read("instances/minner-1.yaml")?;
    let model = linear_model(Problem::new(&network, None), &ModelOptions::default(), &Budget::default())?;
    Export::new(model.program(), &network).write(Format::Lp, std::io::stdout().lock())?;
    Ok(())
}
