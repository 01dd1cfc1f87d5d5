//! `stockfront::generate` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::generate as _;
use stockfront::*;

mod Practice_ {
    use super::*;

    fn _parts(it: generate::Practice) {
        match it {
            generate::Practice {
                random_times, reviews, lots, transport, fill_rate, distribution, ..
            } => {
                let _: f64 = random_times;
                let _: f64 = reviews;
                let _: f64 = lots;
                let _: f64 = transport;
                let _: Option<f64> = fill_rate;
                let _: Option<network::Distribution> = distribution;
            }
        }
    }
    fn _traits_0<'a>(
        it: generate::Practice,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default
    + PartialEq {
        it
    }
}

mod BestKnown_ {
    use super::*;

    fn _parts(it: generate::BestKnown) {
        match it {
            generate::BestKnown { cost, bound, .. } => {
                let _: Cost = cost;
                let _: Cost = bound;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: generate::BestKnown,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
    fn for_network(network: &network::Network) -> Option<generate::BestKnown> {
        generate::BestKnown::for_network(network)
    }
}

mod Suite_ {
    use super::*;

    fn _parts(it: generate::Suite) {
        match it {
            generate::Suite::Small1 => {}
            generate::Suite::Layered1 => {}
            generate::Suite::Dense1 => {}
            generate::Suite::Returns1 => {}
            generate::Suite::Practice1 => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: generate::Suite,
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
    + std::fmt::Display {
        it
    }
    const _: &[generate::Suite] = generate::Suite::ALL;
    fn networks(it: generate::Suite) -> Vec<(String, network::Network)> {
        generate::Suite::networks(it)
    }
}

mod Shape_ {
    use super::*;

    fn _parts(it: generate::Shape) {
        match it {
            generate::Shape::Serial => {}
            generate::Shape::Assembly => {}
            generate::Shape::Distribution => {}
            generate::Shape::Tree => {}
            generate::Shape::Layered => {}
            generate::Shape::Dense => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: generate::Shape,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq {
        it
    }
}

mod Costs_ {
    use super::*;

    fn _parts(it: generate::Costs) {
        match it {
            generate::Costs::Rising => {}
            generate::Costs::Cumulative => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: generate::Costs,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default
    + PartialEq
    + Eq {
        it
    }
}

mod Recipe_ {
    use super::*;

    fn _parts(it: generate::Recipe) {
        match it {
            generate::Recipe {
                shape,
                stages,
                layers,
                density,
                returns,
                max_time,
                costs,
                practice,
                seed,
                ..
            } => {
                let _: generate::Shape = shape;
                let _: usize = stages;
                let _: usize = layers;
                let _: f64 = density;
                let _: f64 = returns;
                let _: u32 = max_time;
                let _: generate::Costs = costs;
                let _: generate::Practice = practice;
                let _: u64 = seed;
            }
        }
    }
    fn _traits_0<'a>(
        it: generate::Recipe,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq {
        it
    }
    fn new(shape: generate::Shape, stages: usize) -> generate::Recipe {
        generate::Recipe::new(shape, stages)
    }
    fn network<'it>(it: &'it generate::Recipe) -> Result<network::Network, generate::InvalidRecipe> {
        generate::Recipe::network(it)
    }
}

mod InvalidRecipe_ {
    use super::*;

    fn _parts(it: generate::InvalidRecipe) {
        match it {
            generate::InvalidRecipe { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: generate::InvalidRecipe,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::error::Error
    + std::fmt::Display {
        it
    }
    fn _traits_1<'a>(it: command::Error) -> impl From<generate::InvalidRecipe> {
        it
    }
}
