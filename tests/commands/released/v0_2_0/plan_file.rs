//! `stockfront::plan_file` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::plan_file as _;
use stockfront::*;

mod PlanFileError_ {
    use super::*;

    fn _parts(it: plan_file::PlanFileError) {
        match it {
            plan_file::PlanFileError::Unreadable { path, reason } => {
                let _: std::path::PathBuf = path;
                let _: String = reason;
            }
            plan_file::PlanFileError::Infeasible(field_0) => {
                let _: plan::InvalidPlan = field_0;
            }
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: plan_file::PlanFileError,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + std::error::Error
    + std::fmt::Display
    + From<plan::InvalidPlan> {
        it
    }
    fn _traits_1<'a>(it: command::Error) -> impl From<plan_file::PlanFileError> {
        it
    }
}

mod StatedStock_ {
    use super::*;

    fn _parts(it: plan_file::StatedStock) {
        match it {
            plan_file::StatedStock { safety_stock, base_stock, .. } => {
                let _: Option<f64> = safety_stock;
                let _: Option<f64> = base_stock;
            }
        }
    }
    fn _traits_0<'a>(
        it: plan_file::StatedStock,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default
    + PartialEq {
        it
    }
}

fn read(
    path: impl AsRef<std::path::Path>,
    network: &network::Network,
    limit: Option<Periods>,
) -> Result<plan::Plan, plan_file::PlanFileError> {
    plan_file::read(path, network, limit)
}

mod PlanFile_ {
    use super::*;

    fn _parts(it: plan_file::PlanFile) {
        match it {
            plan_file::PlanFile { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: plan_file::PlanFile,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn open(path: impl AsRef<std::path::Path>) -> Result<plan_file::PlanFile, plan_file::PlanFileError> {
        plan_file::PlanFile::open(path)
    }
    fn from_reader(
        source: impl std::io::Read,
        name: &str,
    ) -> Result<plan_file::PlanFile, plan_file::PlanFileError> {
        plan_file::PlanFile::from_reader(source, name)
    }
    fn path<'it>(it: &'it plan_file::PlanFile) -> &'it std::path::Path {
        plan_file::PlanFile::path(it)
    }
    fn plan<'it>(
        it: &'it plan_file::PlanFile,
        network: &network::Network,
        limit: Option<Periods>,
    ) -> Result<plan::Plan, plan_file::PlanFileError> {
        plan_file::PlanFile::plan(it, network, limit)
    }
    fn stocks<'it>(
        it: &'it plan_file::PlanFile,
        network: &network::Network,
        limit: Option<Periods>,
    ) -> Result<Vec<plan_file::StatedStock>, plan_file::PlanFileError> {
        plan_file::PlanFile::stocks(it, network, limit)
    }
    fn warnings<'it>(
        it: &'it plan_file::PlanFile,
        network: &network::Network,
        limit: Option<Periods>,
    ) -> Vec<String> {
        plan_file::PlanFile::warnings(it, network, limit)
    }
}
