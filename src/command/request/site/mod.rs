//! The options of the single-site models. Each model checks the ranges of its own figures.

mod bullwhip;
mod push;
mod reorder;

pub use bullwhip::BullwhipRequest;
pub use push::PushRequest;
pub use reorder::ReorderRequest;
