//! What a planner's tables say: the items and locations, how each is supplied, and whose demand or
//! receipt a dated line is.

pub(crate) mod bills;
pub(crate) mod catalogue;
pub(crate) mod lanes;
mod names;
pub(crate) mod pairs;
pub(crate) mod quantities;
pub(crate) mod receipts;
pub(crate) mod supply;
pub(crate) mod tables;
pub(crate) mod values;
