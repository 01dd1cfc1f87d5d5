//! Files: which tables a folder, a workbook or a set of frames holds, and the values of a YAML text.
//!
//! Nothing here looks at a heading or a key. The module `sheet` turns the bytes of a table into cells.

pub(crate) mod book;
pub(crate) mod folder;
pub(crate) mod topic;
pub(crate) mod yaml;
