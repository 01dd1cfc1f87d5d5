//! `stockfront::command::site` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::command::site as _;
use stockfront::*;

mod Bullwhip_ {
    use super::*;

    fn _parts(it: command::site::Bullwhip) {
        match it {
            command::site::Bullwhip { site, variances, sum, .. } => {
                let _: site::bullwhip::BullwhipSite = site;
                let _: site::bullwhip::Variances = variances;
                let _: f64 = sum;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::site::Bullwhip,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + serde::Serialize
    + command::Answer {
        it
    }
    fn svg<'it>(it: &'it command::site::Bullwhip) -> Result<String, command::Error> {
        command::site::Bullwhip::svg(it)
    }
}

fn bullwhip(
    site: site::bullwhip::BullwhipSite,
    ti: Option<Periods>,
    tw: Option<Periods>,
) -> Result<command::site::Bullwhip, command::Error> {
    command::site::bullwhip(site, ti, tw)
}

mod Push_ {
    use super::*;

    fn _parts(it: command::site::Push) {
        match it {
            command::site::Push { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::site::Push,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + serde::Serialize
    + command::Answer {
        it
    }
    fn estimates<'it>(it: &'it command::site::Push) -> site::push::Estimates {
        command::site::Push::estimates(it)
    }
    fn curve<'it>(it: &'it command::site::Push) -> &'it site::push::CostCurve {
        command::site::Push::curve(it)
    }
    fn svg<'it>(it: &'it command::site::Push) -> String {
        command::site::Push::svg(it)
    }
}

fn push(
    site: site::push::PushSite,
    simulation: site::push::Simulation,
    given: &[i64],
) -> Result<command::site::Push, command::Error> {
    command::site::push(site, simulation, given)
}

mod Reorder_ {
    use super::*;

    fn _parts(it: command::site::Reorder) {
        match it {
            command::site::Reorder { schemes, .. } => {
                let _: Vec<site::reorder::Outcome> = schemes;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::site::Reorder,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + serde::Serialize
    + command::Answer {
        it
    }
    fn svg<'it>(it: &'it command::site::Reorder) -> String {
        command::site::Reorder::svg(it)
    }
}

fn read_schemes(source: impl std::io::Read) -> Result<site::reorder::Schemes, command::Error> {
    command::site::read_schemes(source)
}

fn reorder(
    schemes: &site::reorder::Schemes,
    rule: site::reorder::SafetyRule,
) -> Result<command::site::Reorder, command::Error> {
    command::site::reorder(schemes, rule)
}
