//! `stockfront::analysis` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::analysis as _;
use stockfront::*;

mod Alternative_ {
    use super::*;

    fn _parts(it: analysis::Alternative) {
        match it {
            analysis::Alternative {
                name, outcome, extra_cost, stock_value, stages, stocked_stages, ..
            } => {
                let _: String = name;
                let _: analysis::Outcome = outcome;
                let _: Option<f64> = extra_cost;
                let _: Option<f64> = stock_value;
                let _: usize = stages;
                let _: usize = stocked_stages;
            }
        }
    }
    fn _traits_0<'a>(
        it: analysis::Alternative,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize {
        it
    }
}

mod StageChange_ {
    use super::*;

    fn _parts(it: analysis::StageChange) {
        match it {
            analysis::StageChange { stage, before, after, safety_stock_change, cost_change, .. } => {
                let _: analysis::Labels = stage;
                let _: analysis::Held = before;
                let _: analysis::Held = after;
                let _: f64 = safety_stock_change;
                let _: f64 = cost_change;
            }
        }
    }
    fn _traits_0<'a>(
        it: analysis::StageChange,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize {
        it
    }
}

mod Improvement_ {
    use super::*;

    fn _parts(it: analysis::Improvement) {
        match it {
            analysis::Improvement { stage, lever, before, after, estimate, saving, outcome, .. } => {
                let _: analysis::Labels = stage;
                let _: analysis::Lever = lever;
                let _: f64 = before;
                let _: f64 = after;
                let _: f64 = estimate;
                let _: Option<f64> = saving;
                let _: analysis::Outcome = outcome;
            }
        }
    }
    fn _traits_0<'a>(
        it: analysis::Improvement,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize {
        it
    }
}

mod Lever_ {
    use super::*;

    fn _parts(it: analysis::Lever) {
        match it {
            analysis::Lever::ShorterTime => {}
            analysis::Lever::NoDelays => {}
            analysis::Lever::SteadierDemand => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: analysis::Lever,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq
    + serde::Serialize {
        it
    }
    fn name(it: analysis::Lever) -> &'static str {
        analysis::Lever::name(it)
    }
}

mod SensitivityOptions_ {
    use super::*;

    fn _parts(it: analysis::SensitivityOptions) {
        match it {
            analysis::SensitivityOptions { candidates, targets, .. } => {
                let _: Option<usize> = candidates;
                let _: Vec<f64> = targets;
            }
        }
    }
    fn _traits_0<'a>(
        it: analysis::SensitivityOptions,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Default {
        it
    }
}

mod TargetCost_ {
    use super::*;

    fn _parts(it: analysis::TargetCost) {
        match it {
            analysis::TargetCost { target, outcome, extra_cost, .. } => {
                let _: f64 = target;
                let _: analysis::Outcome = outcome;
                let _: Option<f64> = extra_cost;
            }
        }
    }
    fn _traits_0<'a>(
        it: analysis::TargetCost,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize {
        it
    }
}

mod Held_ {
    use super::*;

    fn _parts(it: analysis::Held) {
        match it {
            analysis::Held { safety_stock, stock_value, cost, .. } => {
                let _: f64 = safety_stock;
                let _: Option<f64> = stock_value;
                let _: Cost = cost;
            }
        }
    }
    fn _traits_0<'a>(
        it: analysis::Held,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize {
        it
    }
}

mod Label_ {
    use super::*;

    fn _parts(it: analysis::Label) {
        match it {
            analysis::Label::Item => {}
            analysis::Label::Location => {}
            analysis::Label::Group => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: analysis::Label,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq
    + serde::Serialize
    + std::fmt::Display
    + std::str::FromStr<Err = String> {
        it
    }
    const _: &[analysis::Label] = analysis::Label::ALL;
    fn name(it: analysis::Label) -> &'static str {
        analysis::Label::name(it)
    }
}

mod Labels_ {
    use super::*;

    fn _parts(it: analysis::Labels) {
        match it {
            analysis::Labels { id, item, location, group, .. } => {
                let _: String = id;
                let _: Option<String> = item;
                let _: Option<String> = location;
                let _: Option<String> = group;
            }
        }
    }
    fn _traits_0<'a>(
        it: analysis::Labels,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize {
        it
    }
    fn get<'it>(it: &'it analysis::Labels, label: analysis::Label) -> Option<&'it str> {
        analysis::Labels::get(it, label)
    }
}

mod Sum_ {
    use super::*;

    fn _parts(it: analysis::Sum) {
        match it {
            analysis::Sum { name, stages, held, .. } => {
                let _: Option<String> = name;
                let _: usize = stages;
                let _: analysis::Held = held;
            }
        }
    }
    fn _traits_0<'a>(
        it: analysis::Sum,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize {
        it
    }
}

mod Outcome_ {
    use super::*;

    fn _parts(it: analysis::Outcome) {
        match it {
            analysis::Outcome { status, cost, bound, reason, .. } => {
                let _: Option<solver::Status> = status;
                let _: Option<Cost> = cost;
                let _: Option<Cost> = bound;
                let _: Option<String> = reason;
            }
        }
    }
    fn _traits_0<'a>(
        it: analysis::Outcome,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default
    + PartialEq
    + serde::Serialize {
        it
    }
    fn is_open<'it>(it: &'it analysis::Outcome) -> bool {
        analysis::Outcome::is_open(it)
    }
}
