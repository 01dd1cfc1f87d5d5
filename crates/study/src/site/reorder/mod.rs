//! The (s, Q) policy for new and recycled material of Wang and Koo (2010).
//!
//! A fixed share of demand is met from recycled material. Each of the two supplies is ordered in lots of
//! `Q` whenever its inventory position falls to its reorder point `s`. Costs are per year.
//!
//! ```
//! # mod stockfront { pub use {stockfront_input::*, stockfront_model::*, stockfront_solver::*, stockfront_study::*}; }
//! use stockfront::site::reorder::{SafetyRule, Schemes};
//!
//! let schemes = Schemes::parse(
//!     "schemes:
//!       - name: today
//!         annual_demand: 1000
//!         daily_demand_sd: 0
//!         carrying_rate: 0.2
//!         new: {price: 10, order_cost: 40, lead_time: 5, backorder_cost: 8}",
//! )?;
//! let outcomes = schemes.solve(SafetyRule::Optimal)?;
//! assert_eq!(outcomes[0].new.order_quantity, 200.0);
//! # Ok::<(), stockfront::site::SiteError>(())
//! ```

mod costs;
mod entries;
mod file;
mod outcome;
mod supply;

pub use costs::Costs;
pub use outcome::{Outcome, plot};
pub use supply::{Policy, SafetyRule};

use super::SiteError;
use supply::Supply;

/// Ways to supply one site, to be compared. They are valid once read.
#[derive(Clone, Debug)]
pub struct Schemes(Vec<Scheme>);

#[derive(Clone, Debug)]
struct Scheme {
    name: String,
    recycling_rate: f64,
    new: Supply,
    /// Absent at a recycling rate of 0.
    recycled: Option<Supply>,
}

impl Schemes {
    /// Reads the YAML or JSON of a schemes file.
    ///
    /// # Errors
    ///
    /// Malformed text, or a value that is missing or out of range.
    pub fn parse(text: &str) -> Result<Self, SiteError> {
        file::parse(text).map(Self)
    }

    /// The schemes without their given order quantities and safety stocks, so that all are optimised.
    #[must_use]
    pub fn without_given_quantities(mut self) -> Self {
        for supply in self.0.iter_mut().flat_map(|scheme| scheme.recycled.iter_mut().chain([&mut scheme.new]))
        {
            (supply.given_quantity, supply.given_safety_stock) = (None, None);
        }
        self
    }

    /// Chooses the quantities that are not given, and prices each scheme.
    ///
    /// # Errors
    ///
    /// A backorder cost too low for any safety factor, where no fill rate is required instead.
    pub fn solve(&self, rule: SafetyRule) -> Result<Vec<Outcome>, SiteError> {
        let solve = |scheme: &Scheme| {
            let recycled = scheme.recycled.map(|supply| supply.policy(rule)).transpose()?;
            Ok(Outcome::new(scheme, scheme.new.policy(rule)?, recycled))
        };
        self.0.iter().map(|scheme| solve(scheme).map_err(in_scheme(&scheme.name))).collect()
    }
}

fn in_scheme(name: &str) -> impl FnOnce(SiteError) -> SiteError {
    move |fault| SiteError::InScheme { name: name.to_owned(), fault: Box::new(fault) }
}
