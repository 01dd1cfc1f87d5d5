//! `stockfront` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::*;

mod Cost_ {
    use super::*;

    fn _parts(it: Cost) {
        match it {
            Cost(field_0) => {
                let _: f64 = field_0;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: Cost,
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
    + PartialOrd
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display {
        it
    }
    fn _traits_1<'a>(it: sheet::Cell) -> impl From<Cost> {
        it
    }
}

mod Periods_ {
    use super::*;

    fn _parts(it: Periods) {
        match it {
            Periods(field_0) => {
                let _: f64 = field_0;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: Periods,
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
    + PartialOrd
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display {
        it
    }
    fn _traits_1<'a>(it: sheet::Cell) -> impl From<Periods> {
        it
    }
}
