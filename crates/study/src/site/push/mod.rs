//! The periodic-review push policy of Mahadevan, Pyke and Fleischmann (2003).
//!
//! Demand and returns are Poisson. At each review all returns go to remanufacturing, and new units are
//! ordered to raise the inventory position to the order-up-to level.
//!
//! ```
//! # mod stockfront { pub use {stockfront_input::*, stockfront_model::*, stockfront_solver::*, stockfront_study::*}; }
//! use stockfront::Periods;
//! use stockfront::site::push::{BackorderCost, PushSite, Simulation};
//!
//! let site = PushSite {
//!     demand_rate: 10.0,
//!     return_rate: 4.0,
//!     manufacturing_time: Periods(4.0),
//!     remanufacturing_time: Periods(2.0),
//!     review_period: Periods(5.0),
//!     holding_cost: 0.8,
//!     returned_holding_cost: 0.4,
//!     backorder_cost: BackorderCost::PerUnit(16.0),
//! };
//! let estimates = site.estimates()?;
//! let curve = site.simulate(Simulation::default())?;
//! assert!(curve.at(estimates.heuristic_3).cost.0 < 1.01 * curve.best().cost.0);
//! # Ok::<(), stockfront::site::SiteError>(())
//! ```

mod curve;
mod estimates;
mod simulation;

use stockfront_model::Periods;

pub use curve::{CostCurve, LevelCost};
pub use estimates::Estimates;
pub use simulation::Simulation;

use super::error::{SiteError, not_negative, positive, short};

/// The most demand in a review period and a lead time. The simulation keeps a table about this long.
const MOST_UNITS: f64 = 1e6;

/// A site under the push policy. Rates and holding costs are per period.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PushSite {
    /// Units demanded per period.
    pub demand_rate: f64,
    /// Units returned per period: fewer than are demanded.
    pub return_rate: f64,
    /// The lead time of new units.
    pub manufacturing_time: Periods,
    /// The lead time of remanufacturing.
    pub remanufacturing_time: Periods,
    /// The time from one review to the next.
    pub review_period: Periods,
    /// The cost of holding a serviceable unit.
    pub holding_cost: f64,
    /// The cost of holding a returned unit until the next review.
    pub returned_holding_cost: f64,
    /// The cost of demand that has to wait.
    pub backorder_cost: BackorderCost,
}

/// How backorders are charged.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum BackorderCost {
    /// Once for each unit that has to wait.
    PerUnit(f64),
    /// For each unit and each period that it waits.
    PerUnitAndPeriod(f64),
}

impl PushSite {
    /// The bounds on the best order-up-to level and the three heuristics, without simulation.
    ///
    /// # Errors
    ///
    /// A value out of range, returns at or above demand, or a backorder cost too low for any safety factor.
    pub fn estimates(&self) -> Result<Estimates, SiteError> {
        self.check()?;
        Ok(Estimates::of(self))
    }

    /// The cost of every order-up-to level, from one simulation in continuous time.
    ///
    /// # Errors
    ///
    /// Those of [`estimates`](Self::estimates), a site too slow to settle, or one where stock never pays.
    pub fn simulate(&self, simulation: Simulation) -> Result<CostCurve, SiteError> {
        self.check()?;
        CostCurve::new(*self, simulation.run(self)?)
    }

    fn longest_time(&self) -> f64 {
        self.manufacturing_time.0.max(self.remanufacturing_time.0)
    }

    fn check(&self) -> Result<(), SiteError> {
        let demand = positive("the demand rate", self.demand_rate)?;
        let returns = not_negative("the return rate", self.return_rate)?;
        not_negative("the manufacturing time", self.manufacturing_time.0)?;
        not_negative("the remanufacturing time", self.remanufacturing_time.0)?;
        let review = positive("the review period", self.review_period.0)?;
        let cycle_holding = review * positive("the holding cost", self.holding_cost)?;
        not_negative("the returned holding cost", self.returned_holding_cost)?;
        if returns >= demand {
            return Err(SiteError::TooManyReturns(format!("return rate {returns}, demand rate {demand}")));
        }
        match self.backorder_cost {
            BackorderCost::PerUnitAndPeriod(cost) => {
                positive("the backorder cost per day", cost).map(drop)?
            }
            BackorderCost::PerUnit(cost) if not_negative("the backorder cost", cost)? <= cycle_holding => {
                return Err(SiteError::BackorderCostTooLow(format!(
                    "it is {cost}, but must be above {}, the cost of holding a unit for one review period",
                    short(cycle_holding)
                )));
            }
            BackorderCost::PerUnit(_) => {}
        }
        let units = demand * (review + self.longest_time());
        if units > MOST_UNITS {
            return Err(SiteError::CannotSimulate(format!(
                "demand over the review period and the longer lead time is {} units, and the most is \
                 {MOST_UNITS}; count in batches, such as pallets",
                short(units)
            )));
        }
        Ok(())
    }
}
