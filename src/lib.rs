//! Decides where a supply chain with returns should hold safety stock.
//!
//! Each stage of a chain promises its customers a *service time*, and holds the safety stock that
//! the promise needs. stockfront finds the promises that cost least, and proves it. This is the
//! guaranteed-service model, with by-products and customer returns.
//!
//! # What most programs need
//!
//! | To | Use |
//! |---|---|
//! | Build a network in code | An [`Instance`](network::Instance) of [`Stage`](network::Stage)s, [`Arc`](network::Arc)s and [`Return`](network::Return)s, perhaps with a [`Distribution`](network::Distribution). Its `build` gives a checked [`Network`](network::Network), or an [`InvalidInstance`](network::InvalidInstance). |
//! | Read one from a file | [`input::read`], or [`input::load`] for options and warnings. Both fail with an [`InputError`](input::InputError). |
//! | Solve it | [`Native`](solver::Native), or any other [`Solver`](solver::Solver) from a [`SolverChoice`](solver::SolverChoice), within a [`Budget`](solver::Budget). A [`SolveError`](solver::SolveError) means that it gave no answer at all. |
//! | Read the answer | The [`Solution`](solver::Solution) has a [`Status`](solver::Status) and a [`Plan`](plan::Plan), and that a [`StagePlan`](plan::StagePlan) for each stage. |
//! | Price times of your own | [`Plan::new`](plan::Plan::new), for a [`Problem`](plan::Problem): a network under one service-time limit. |
//! | Trade service time against cost | A [`Sweep`](front::Sweep) gives a [`Front`](front::Front) of [`Point`](front::Point)s. |
//!
//! Times are [`Periods`], and money is a [`Cost`]. The other modules are for [further work](#further-work).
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
//! # Further work
//!
//! | To | See |
//! |---|---|
//! | Run any command of the `stockfront` program, with its JSON, tables and warnings | [`command`] |
//! | Check a plan's service, or draw it | [`simulate`], [`report`] |
//! | Write a model for another solver, and read its answer | [`formulation`], [`program`], [`plan_file`] |
//! | Draw random networks, and compare methods | [`generate`], [`bench`](mod@bench) |
//! | Size one site with returns | [`site`] |
//!
//! # Good to know
//!
//! - A cost is always the exact price of its plan, and `optimal` always means proved.
//! - Infeasibility and time-outs are a [`solver::Status`], not errors.
//! - The cargo feature `highs` links the MILP solver HiGHS in. The default solver does not need it.
//! - The default feature `cli` builds the `stockfront` command. The library does not need it.
//! - Messages name settings as [remedies](remedy), which a caller can word in its own terms.
//! - What a release has documented stays callable in later ones, even where it is no longer shown. Other
//!   hidden items serve stockfront's own layers, and may change in any release. So may the implementations
//!   of `clap` and `schemars` traits. Depend on this crate, and not on the `stockfront-*` crates behind it.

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
