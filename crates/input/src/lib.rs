//! Networks from files, workbooks and data frames, and back.
//!
//! Programs use it through the crate `stockfront`. Hidden items serve the other layers, and are no promise.
//!
//! Input flows one way, and a module imports only from those above it in this list:
//!
//! 1. [`sheet`]: the cells of a CSV file or a workbook.
//! 2. `remark`: errors and warnings, each with its place.
//! 3. `files`: the tables of a folder or a workbook, and the values of a YAML text.
//! 4. `rows`: headings matched to keys, and cells read as typed values.
//! 5. `meaning`: what the rows say, as entries of an instance or as items, bills, lanes and sales.
//! 6. `estimates`: the statistics of demand and lead times, on plain series.
//! 7. `network`: the checked network, with the caller's changes.
//! 8. `write`: an instance as YAML, JSON or tables, and its schema.
//! 9. [`input`]: the functions that programs call, which run these steps.

mod estimates;
mod files;
pub mod input;
mod meaning;
mod network;
mod remark;
mod rows;
pub mod sheet;
mod write;
