//! The rows of the planning tables. Small tables are held whole, and a history or a forecast is streamed.

pub(crate) mod columns;
pub(crate) mod date;
pub(crate) mod lines;
pub(crate) mod marks;
pub(crate) mod settings;
pub(crate) mod typed;
