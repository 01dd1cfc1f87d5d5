//! Meaning: what the rows say about a supply chain.
//!
//! The reader of each form hands entries to a [draft]: stages, arcs, returns, correlations and settings.
//! [Planning tables](planning) say what each item is made of, where it comes from, and who buys it.

pub(crate) mod change;
pub(crate) mod draft;
pub(crate) mod entry;
pub(crate) mod options;
pub(crate) mod peers;
pub(crate) mod places;
pub(crate) mod planned;
pub(crate) mod planning;
pub(crate) mod table;
pub(crate) mod willems;
pub(crate) mod yaml;
