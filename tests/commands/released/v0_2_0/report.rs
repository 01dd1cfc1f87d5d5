//! `stockfront::report` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::report as _;
use stockfront::*;

fn plan_dot(network: &network::Network, plan: &plan::Plan) -> String {
    report::plan_dot(network, plan)
}

fn plan_svg(network: &network::Network, plan: &plan::Plan) -> String {
    report::plan_svg(network, plan)
}

mod Report_ {
    use super::*;

    fn _parts<'a>(it: report::Report<'a>) {
        match it {
            report::Report { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: report::Report<'a>,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn new<'a>(network: &'a network::Network, front: &'a front::Front) -> report::Report<'a> {
        report::Report::new(network, front)
    }
    fn with_title<'a>(it: report::Report<'a>, title: impl Into<String>) -> report::Report<'a> {
        report::Report::with_title(it, title)
    }
    fn with_warnings<'a>(
        it: report::Report<'a>,
        warnings: impl IntoIterator<Item = String>,
    ) -> report::Report<'a> {
        report::Report::with_warnings(it, warnings)
    }
    fn with_comparison<'a>(
        it: report::Report<'a>,
        name: impl Into<String>,
        other: &'a front::Front,
    ) -> report::Report<'a> {
        report::Report::with_comparison(it, name, other)
    }
    fn html<'it, 'a>(it: &'it report::Report<'a>) -> String {
        report::Report::html(it)
    }
    fn front_svg<'it, 'a>(it: &'it report::Report<'a>) -> String {
        report::Report::front_svg(it)
    }
}
