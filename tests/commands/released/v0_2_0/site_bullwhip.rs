//! `stockfront::site::bullwhip` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::site::bullwhip as _;
use stockfront::*;

fn variance_ratio(numerator: &[f64], denominator: &[f64]) -> Result<f64, site::SiteError> {
    site::bullwhip::variance_ratio(numerator, denominator)
}

mod BullwhipSite_ {
    use super::*;

    fn _parts(it: site::bullwhip::BullwhipSite) {
        match it {
            site::bullwhip::BullwhipSite { tp, tr, return_fraction } => {
                let _: Periods = tp;
                let _: Periods = tr;
                let _: f64 = return_fraction;
            }
        }
    }
    fn _traits_0<'a>(
        it: site::bullwhip::BullwhipSite,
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
    fn variances<'it>(
        it: &'it site::bullwhip::BullwhipSite,
        ti: Periods,
        tw: Periods,
    ) -> Result<site::bullwhip::Variances, site::SiteError> {
        site::bullwhip::BullwhipSite::variances(it, ti, tw)
    }
    fn optimize<'it>(
        it: &'it site::bullwhip::BullwhipSite,
        tw: Option<Periods>,
    ) -> Result<site::bullwhip::Variances, site::SiteError> {
        site::bullwhip::BullwhipSite::optimize(it, tw)
    }
    fn plot<'it>(
        it: &'it site::bullwhip::BullwhipSite,
        ti: Periods,
        tw: Periods,
    ) -> Result<String, site::SiteError> {
        site::bullwhip::BullwhipSite::plot(it, ti, tw)
    }
}

mod Variances_ {
    use super::*;

    fn _parts(it: site::bullwhip::Variances) {
        match it {
            site::bullwhip::Variances { ti, tw, inventory_variance, bullwhip, .. } => {
                let _: Periods = ti;
                let _: Periods = tw;
                let _: f64 = inventory_variance;
                let _: f64 = bullwhip;
            }
        }
    }
    fn _traits_0<'a>(
        it: site::bullwhip::Variances,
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
    fn sum<'it>(it: &'it site::bullwhip::Variances) -> f64 {
        site::bullwhip::Variances::sum(it)
    }
}
