//! `stockfront::program` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::program as _;
use stockfront::*;

mod Program_ {
    use super::*;

    fn _parts(it: program::Program) {
        match it {
            program::Program { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: program::Program,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default {
        it
    }
    fn size<'it>(it: &'it program::Program) -> program::Size {
        program::Program::size(it)
    }
}

mod Size_ {
    use super::*;

    fn _parts(it: program::Size) {
        match it {
            program::Size { rows, columns, binaries, nonzeros, .. } => {
                let _: usize = rows;
                let _: usize = columns;
                let _: usize = binaries;
                let _: usize = nonzeros;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: program::Size,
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
    + Eq
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display {
        it
    }
}
