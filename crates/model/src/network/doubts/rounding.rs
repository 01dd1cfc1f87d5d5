//! The warning that the grid has made times longer.

use crate::network::fault::{Fault, Item};
use crate::network::time_step::exact_steps;
use crate::network::{MAX_HORIZON, Network};
use crate::quantity::Periods;
use crate::remedy::Setting;

/// One warning for all the processing and transport times that the grid rounds up.
pub(in crate::network) fn rounded_times(network: &Network) -> Option<Fault> {
    let (instance, grid) = (network.instance(), network.grid());
    let mut off_grid = instance.fixed_times().filter(|&(_, time)| grid.exact(Periods(time)).is_none());
    let (item, time) = off_grid.next()?;
    let subject = match item {
        Item::Stage(index) => {
            let stage = &instance.stages[index];
            let review = if instance.review_period_of(stage) > 0.0 { " plus review_period" } else { "" };
            format!("stage {:?}: time{review}", stage.id)
        }
        Item::Arc(index) => {
            format!("arc {:?} -> {:?}: time", instance.arcs[index].from, instance.arcs[index].to)
        }
        _ => "time".to_owned(),
    };
    let others = match off_grid.count() {
        0 => String::new(),
        1 => ", and so is 1 more time".to_owned(),
        more => format!(", and so are {more} more times"),
    };
    let (step, rounded) = (grid.step(), grid.periods(grid.round_up(Periods(time))));
    let message = format!(
        "{subject} {time} is rounded up to {rounded}, a multiple of the time step {step}{others}; {}",
        remedy(network)
    );
    Some(Fault::new(item, "time", message))
}

fn remedy(network: &Network) -> String {
    let auto = Setting::TimeStep.to("auto");
    // Building the network again is slow, and only needed near the limit.
    let surely_fits = |step: f64| network.horizon().0 / step <= MAX_HORIZON as f64 / 2.0;
    match exact_steps(network.instance()).find(|&step| surely_fits(step) || network.instance().accepts(step))
    {
        Some(step) => format!("a time_step of {step} would keep every time exact, and {auto} takes it"),
        None if surely_fits(network.time_step().0) => {
            format!("a smaller time_step would round less, and {auto} takes the smallest that fits")
        }
        None => format!("a much smaller time_step would pass the limit of {MAX_HORIZON} steps"),
    }
}
