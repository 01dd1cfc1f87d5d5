//! Inventory models of one site that remanufactures. They share nothing with the network model.
//!
//! - [`push`]: the order-up-to level of a site that remanufactures all its returns at each review.
//! - [`reorder`]: order quantities and reorder points for new and for recycled material.
//! - [`bullwhip`]: how returns change the variance of stock and of orders.

pub mod bullwhip;
mod error;
mod numeric;
pub mod push;
pub mod reorder;

pub use error::SiteError;
