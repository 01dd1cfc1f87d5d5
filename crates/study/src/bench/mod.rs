//! Benchmarks: instances times methods, each run in a process of its own.
//!
//! A [`Campaign`] lists the tasks, a [`Worker`] turns each into a [`Run`], a [`Journal`] keeps the
//! runs, and a [`Summary`] compares the methods.
//!
//! ```
//! # mod stockfront { pub use {stockfront_input::*, stockfront_model::*, stockfront_solver::*, stockfront_study::*}; }
//! # std::env::set_current_dir("../..").unwrap();
//! use stockfront::bench::{Journal, Scoring, Summary};
//!
//! let runs = Journal::read("tests/data/format-1/bench.jsonl")?.runs;
//! let summary = Summary::new(runs, Scoring::default());
//! assert!(summary.disagreements.is_empty());
//! for score in &summary.methods {
//!     println!("{} solved {} of {}", score.method, score.solved, score.runs);
//! }
//! # Ok::<(), stockfront::bench::JournalError>(())
//! ```

mod campaign;
mod disagreement;
mod front;
mod journal;
mod machine;
mod measure;
mod method;
mod own;
mod profile;
mod run;
mod score;
mod summary;
mod worker;

#[doc(hidden)]
pub use campaign::Job;
pub use campaign::{Campaign, Shard};
pub use disagreement::Disagreement;
pub use front::{FrontOutcome, FrontPoint};
pub use journal::{Contents, Journal, JournalError};
pub use machine::Machine;
pub use measure::serve;
pub use method::{Lineup, Method};
pub use own::OwnMethod;
pub use run::{Ending, FORMAT, Outcome, Run, Task, Versions};
pub use score::{Score, Scoring, Timer};
pub use summary::{Comparison, Summary};
pub use worker::Worker;
