//! Decides where a supply chain with returns should hold safety stock.
//!
//! Each stage of a chain promises its customers a *service time*, and holds the safety stock that
//! the promise needs. stockfront finds the promises that cost least, and proves it. This is the
//! guaranteed-service model, with by-products and customer returns.
//!
//! # Build a network and solve it
//!
//! ```
//! use stockfront::network::{Arc, Instance, Return, Stage};
//! use stockfront::solver::{Budget, Native, Solver, Status};
//!
//! let network = Instance::new("Pumps")
//!     .service_level(0.95)
//!     .stage(Stage::new("casting", 12.0, 2.0))
//!     .stage(Stage::new("assembly", 4.0, 9.0).demand(80.0, 20.0))
//!     .arc(Arc::new("casting", "assembly"))
//!     .stream(Return::by_product("casting", "assembly", 0.1, 2.0))
//!     .build()?;
//!
//! let solution = Native.solve(&network, None, &Budget::default())?;
//! assert_eq!(solution.status(), Status::Optimal);
//! for stage in solution.plan().ok_or("no plan")?.stages(&network) {
//!     println!("{} quotes {} and holds {:.0}", stage.id, stage.service_time, stage.safety_stock);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Read a file and sweep its front
//!
//! ```
//! use stockfront::front::Sweep;
//! use stockfront::solver::{Budget, Native};
//!
//! let network = stockfront::input::read("instances/minner-1.yaml")?;
//! let front = Sweep::default().run(&network, &Native, &Budget::default())?;
//! assert!(front.complete);
//! for (limit, plan) in front.efficient() {
//!     println!("a service time of {limit} costs {:.2}", plan.cost());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Export the model
//!
//! ```
//! use stockfront::Periods;
//! use stockfront::formulation::ModelOptions;
//! use stockfront::plan::Problem;
//! use stockfront::program::write::{Export, Format};
//! use stockfront::solver::{Budget, linear_model};
//!
//! let network = stockfront::input::read("instances/minner-1.yaml")?;
//! let problem = Problem::new(&network, Some(Periods(2.0)));
//! let model = linear_model(problem, &ModelOptions::default(), &Budget::default())?;
//! let mut lp = Vec::new();
//! Export::new(model.program(), &network).write(Format::Lp, &mut lp)?;
//! assert!(String::from_utf8(lp)?.contains("Minimize"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Run a command
//!
//! Each command of the `stockfront` program is one call in [`command`], with its JSON and its tables.
//!
//! # Good to know
//!
//! - A cost is always the exact price of its plan, and `optimal` always means proved.
//! - Infeasibility and time-outs are a [`solver::Status`], not errors.
//! - The cargo feature `highs` links the MILP solver HiGHS in. The default solver does not need it.
//! - The default feature `cli` builds the `stockfront` command. The library does not need it.
//! - Messages name settings as [remedies](remedy), which a caller can word in its own terms.
//! - Items hidden from this documentation serve the `stockfront` command, and may change in any release.
//!   So may the implementations of `clap` and `schemars` traits.

// The command line uses the library by its name, as any other program would.
#[cfg(feature = "cli")]
extern crate self as stockfront;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod command;

#[doc(inline)]
pub use stockfront_input::{input, sheet};
#[doc(hidden)]
pub use stockfront_model::text;
#[doc(inline)]
pub use stockfront_model::{Cost, Periods, diagnostic, generate, network, plan, remedy};
#[doc(inline)]
pub use stockfront_solver::{formulation, front, program, solver};
#[doc(inline)]
pub use stockfront_study::{analysis, bench, plan_file, report, simulate, site};
