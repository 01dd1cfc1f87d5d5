//! Where the cause of a diagnostic is.

use serde::{Deserialize, Serialize};

use super::Message;

/// Where the cause of an error or a warning is, as far as that is known. The default is nowhere.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Place {
    /// The place for a person to read, such as `pumps.xlsx, sheet stages, cell C4`, or the setting
    /// that gave the value. Empty where the message itself says it.
    pub name: Message,
    /// The file.
    pub file: Option<String>,
    /// The line of a text file, counted from 1.
    pub line: Option<u32>,
    /// The name of the sheet, CSV file, frame or list.
    pub table: Option<String>,
    /// The table's row as a spreadsheet numbers it; in a frame or a list, counted from 0.
    pub row: Option<u32>,
    /// The letters of the table's column; in a frame or a list, its heading or key.
    pub column: Option<String>,
    /// The part of the instance.
    pub item: Option<Item>,
    /// The key of that part, dotted where nested (`demand.sd`).
    pub key: Option<String>,
}

/// A part of an instance. The lists count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(tag = "part", content = "index", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Item {
    /// Everything outside the four lists.
    Settings,
    /// An entry of `stages`.
    Stage(usize),
    /// An entry of `arcs`.
    Arc(usize),
    /// An entry of `returns`.
    Return(usize),
    /// An entry of `correlations`.
    Correlation(usize),
}
