//! `stockfront::remedy` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::remedy as _;
use stockfront::*;

mod Setting_ {
    use super::*;

    fn _parts(it: remedy::Setting) {
        match it {
            remedy::Setting::Chain => {}
            remedy::Setting::Charset => {}
            remedy::Setting::Column => {}
            remedy::Setting::Dates => {}
            remedy::Setting::Decimal => {}
            remedy::Setting::DemandAt => {}
            remedy::Setting::HoldingRate => {}
            remedy::Setting::Instance => {}
            remedy::Setting::Set => {}
            remedy::Setting::StageTimes => {}
            remedy::Setting::TimeStep => {}
            remedy::Setting::WithoutReturns => {}
            remedy::Setting::From => {}
            remedy::Setting::Gap => {}
            remedy::Setting::ServiceTime => {}
            remedy::Setting::Step => {}
            remedy::Setting::TimeLimit => {}
            remedy::Setting::To => {}
            remedy::Setting::BigM => {}
            remedy::Setting::Breakpoints => {}
            remedy::Setting::Encoding => {}
            remedy::Setting::Formulation => {}
            remedy::Setting::Nonlinear => {}
            remedy::Setting::Relax => {}
            remedy::Setting::Solver => {}
            remedy::Setting::Tighten => {}
            remedy::Setting::All => {}
            remedy::Setting::By => {}
            remedy::Setting::Candidates => {}
            remedy::Setting::Cycles => {}
            remedy::Setting::Format => {}
            remedy::Setting::Reprice => {}
            remedy::Setting::Targets => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: remedy::Setting,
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
    + std::hash::Hash
    + std::fmt::Display {
        it
    }
    fn _traits_1<'a>(it: remedy::Remedy) -> impl From<remedy::Setting> {
        it
    }
    const _: &[remedy::Setting] = remedy::Setting::ALL;
    fn name(it: remedy::Setting) -> &'static str {
        remedy::Setting::name(it)
    }
    fn to(it: remedy::Setting, value: impl std::fmt::Display) -> remedy::Remedy {
        remedy::Setting::to(it, value)
    }
}

mod Remedy_ {
    use super::*;

    fn _parts(it: remedy::Remedy) {
        match it {
            remedy::Remedy { setting, value, .. } => {
                let _: remedy::Setting = setting;
                let _: Option<String> = value;
            }
        }
    }
    fn _traits_0<'a>(
        it: remedy::Remedy,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::hash::Hash
    + From<remedy::Setting>
    + std::fmt::Display {
        it
    }
}

mod Wording_ {
    use super::*;

    fn _alias(it: remedy::Wording) -> fn(&remedy::Remedy) -> String {
        it
    }
}

fn is_plain(value: &str) -> bool {
    remedy::is_plain(value)
}

fn named_in(message: &str) -> Vec<remedy::Remedy> {
    remedy::named_in(message)
}

fn reword(message: &str, word: impl Fn(&remedy::Remedy) -> String) -> String {
    remedy::reword(message, word)
}
