//! The commands of the [single-site models](crate::site).

mod bullwhip;
mod push;
mod reorder;

pub use bullwhip::{Bullwhip, bullwhip};
pub use push::{Push, push};
pub use reorder::{Reorder, read_schemes, reorder};
