//! `stockfront::site` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::site as _;
use stockfront::*;

mod SiteError_ {
    use super::*;

    fn _parts(it: site::SiteError) {
        match it {
            site::SiteError::OutOfRange { name, value, range, .. } => {
                let _: String = name;
                let _: f64 = value;
                let _: &'static str = range;
            }
            site::SiteError::TooManyReturns(field_0) => {
                let _: String = field_0;
            }
            site::SiteError::BackorderCostTooLow(field_0) => {
                let _: String = field_0;
            }
            site::SiteError::CannotSimulate(field_0) => {
                let _: String = field_0;
            }
            site::SiteError::Unstable(field_0) => {
                let _: String = field_0;
            }
            site::SiteError::BadTransferFunction(field_0) => {
                let _: &'static str = field_0;
            }
            site::SiteError::NoBestGain(field_0) => {
                let _: &'static str = field_0;
            }
            site::SiteError::BadFile(field_0) => {
                let _: String = field_0;
            }
            site::SiteError::InScheme { name, fault, .. } => {
                let _: String = name;
                let _: Box<site::SiteError> = fault;
            }
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: site::SiteError,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + std::error::Error
    + std::fmt::Display {
        it
    }
    fn _traits_1<'a>(it: command::Error) -> impl From<site::SiteError> {
        it
    }
}
