//! The options of each command, declared once.
//!
//! A request holds what a user may choose, checks it, and runs its command. The command line parses its
//! arguments into one, and Python its keywords. As JSON it is a flat object of the command's options, with
//! `_` for `-`; an option that is left out has its default, and an unknown one is refused.
//!
//! ```
//! use stockfront::command::request::{Control, ReadRequest, SolveRequest};
//!
//! let case = ReadRequest::default().run("instances/minner-1.yaml")?;
//! let request: SolveRequest = serde_json::from_str(r#"{"service_time": 2, "time_limit": 10}"#)?;
//! assert!(request.run(&case, &Control::default())?.solution().is_proved());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A network is read once, by a [`ReadRequest`], and can then serve many other requests. Where a result
//! goes, and in which form, is for the caller to say.

// The comment on a field is its help on the command line. A group holds no other group, as serde would
// then take the inner one's fields for unknown.

mod bench;
mod budget;
mod check;
mod compare;
mod control;
mod evaluate;
mod export;
mod front;
mod generate;
mod limits;
#[cfg(feature = "cli")]
pub(crate) mod parse;
mod plan;
mod read;
mod report;
mod sensitivity;
mod simulate;
mod site;
mod solve;
mod solver;
mod verify;

use serde::de::DeserializeOwned;

pub use bench::{BenchRequest, LineupGroup};
pub use budget::BudgetGroup;
pub use check::CheckRequest;
pub use compare::CompareRequest;
pub use control::Control;
pub use evaluate::EvaluateRequest;
pub use export::ExportRequest;
pub use front::FrontRequest;
pub use generate::GenerateRequest;
pub use limits::{LimitGroup, RangeGroup};
pub use plan::PlanInput;
pub use read::{ReadRequest, TimeStep};
pub use report::ReportRequest;
pub use sensitivity::SensitivityRequest;
pub use simulate::{SimulateRequest, SimulationGroup};
pub use site::{BullwhipRequest, PushRequest, ReorderRequest};
pub use solve::SolveRequest;
pub use solver::{ModelGroup, SolverGroup};
pub use verify::VerifyRequest;

use super::Error;
use crate::diagnostic::Diagnostic;

/// The options of one command. Each request also has a method `run`, which checks it first.
pub trait Request: Clone + DeserializeOwned {
    /// Takes out each option that the others leave without effect, and warns of it. A caller that does
    /// not do this has such an option refused.
    fn remove_unused(&mut self) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// The part of [`check`](Self::check) that no caller can waive.
    ///
    /// # Errors
    ///
    /// If a value is out of range, or options contradict each other.
    fn check_values(&self) -> Result<(), Error> {
        Ok(())
    }

    /// Refuses what is wrong whatever the network, which can be asked before one is read.
    ///
    /// # Errors
    ///
    /// If an option would have no effect, and as [`check_values`](Self::check_values).
    fn check(&self) -> Result<(), Error> {
        match self.clone().remove_unused().into_iter().next() {
            Some(unused) => Err(Error::Request(unused.message)),
            None => self.check_values(),
        }
    }
}
