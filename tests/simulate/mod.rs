//! The simulator, as a library and as a command.

mod basic;
mod command;
mod history;
mod practice;

use stockfront::Periods;
use stockfront::network::Network;
use stockfront::plan::Plan;
use stockfront::simulate::{Service, Simulation};
use stockfront::solver::Native;

fn cheapest(network: &Network, limit: Option<f64>) -> Option<Plan> {
    crate::common::proved(&Native, network, limit.map(Periods)).plan().cloned()
}

fn simulate(network: &Network, change: impl FnOnce(&mut Simulation)) -> Service {
    let mut simulation = Simulation::default();
    simulation.confidence = 0.999;
    change(&mut simulation);
    simulation.run(network, &cheapest(network, None).unwrap()).unwrap()
}
