//! Errors and warnings, each with its place in a file.

pub(crate) mod log;

use std::collections::HashMap;
use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};
use stockfront_model::network::keys::Part;

use crate::sheet::read::{Unreadable, column_letters};

/// One slip repeated down a column must not bury the other remarks.
const MOST_OF_A_KIND: usize = 50;

/// An error in a file, or a warning about it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Remark {
    /// The file, with the line or the sheet and cell: `pumps.xlsx, sheet stages, cell C4`.
    pub place: String,
    /// The value, the cause and the remedy.
    pub message: String,
    /// The place in parts, if it is in a table or in a value in memory.
    #[serde(skip)]
    pub cell: Option<TableCell>,
}

/// The place of a [`Remark`], for a program to use.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TableCell {
    /// The name of the sheet, CSV file, frame or list.
    pub table: String,
    /// The row as a spreadsheet numbers it; in a frame or a list, counted from 0.
    pub row: Option<u32>,
    /// The letters of the column; in a frame or a list, its heading or key.
    pub column: Option<String>,
}

impl Remark {
    /// A remark on something that is no cell.
    pub(crate) fn new(place: impl fmt::Display, message: impl Into<String>) -> Self {
        Self { place: place.to_string(), message: message.into(), cell: None }
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.message)
    }
}

/// Why a file is not a network.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct InputError {
    /// The faults, in the order of the file; never empty.
    pub faults: Vec<Remark>,
    /// What was guessed or left unread on the way, which often holds the cause.
    pub warnings: Vec<Remark>,
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let [fault] = self.faults.as_slice() {
            fault.fmt(f)?;
        } else {
            f.write_str("the input has these faults:")?;
            self.faults.iter().try_for_each(|fault| write!(f, "\n  {fault}"))?;
        }
        if !self.warnings.is_empty() {
            f.write_str("\nthese notes may show the cause:")?;
        }
        self.warnings.iter().try_for_each(|warning| write!(f, "\n  {warning}"))
    }
}

/// A line and column, or a row and column. They count from 1, and 0 stands for the whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "Bare", into = "Bare")]
#[doc(hidden)]
pub struct Position {
    /// The number that [`Origins::add`] gave its table; 0 for the table of the part that it belongs to.
    pub table: u16,
    /// The table is a frame. Only a position that [`Origins::add`] gave knows this.
    in_frame: bool,
    pub line: u32,
    pub column: u32,
}

/// A packed network has a position for each of its values, so they go without the names of their fields.
type Bare = (u16, u32, u32);

impl From<Bare> for Position {
    fn from((table, line, column): Bare) -> Self {
        Self { table, ..Self::new(line, column) }
    }
}

impl From<Position> for Bare {
    fn from(at: Position) -> Self {
        (at.table, at.line, at.column)
    }
}

impl Position {
    pub const NONE: Self = Self::new(0, 0);

    pub const fn new(line: u32, column: u32) -> Self {
        Self { table: 0, in_frame: false, line, column }
    }

    /// Another cell of the same table.
    pub fn cell(self, line: u32, column: u32) -> Self {
        Self { line, column, ..self }
    }

    /// The number by which a message names this row, beside the one that it is about.
    pub fn row(self) -> u32 {
        if self.in_frame { self.line.saturating_sub(FIRST_OF_FRAME) } else { self.line }
    }

    pub fn or(self, other: Self) -> Self {
        if self == Self::NONE { other } else { self }
    }
}

/// What positions refer to.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Origin {
    Text { file: String },
    Csv { file: String },
    Sheet { file: String, sheet: String },
    Frame { name: String, columns: Vec<String> },
    // For each line of the value's text, the way to what it holds, such as `stages[2].time`.
    Value { name: String, paths: Vec<String> },
}

/// The line of a frame's row 0. Its headings are line 1, as they would be in a sheet.
const FIRST_OF_FRAME: u32 = 2;

impl Origin {
    /// The number by which the user knows the row on this line.
    fn row(&self, line: u32) -> Option<u32> {
        if let Self::Frame { .. } = self {
            line.checked_sub(FIRST_OF_FRAME)
        } else {
            (line > 0).then_some(line)
        }
    }

    fn cell(&self, Position { line, column, .. }: Position) -> Option<TableCell> {
        let (row, letters) = (self.row(line), (column > 0).then(|| column_letters(column)));
        let (table, row, column) = match self {
            Self::Text { .. } => return None,
            Self::Csv { file } => (Path::new(file).file_stem()?.to_str()?, row, letters),
            Self::Sheet { sheet, .. } => (sheet.as_str(), row, letters),
            Self::Frame { name, columns } => (name.as_str(), row, nth(columns, column).cloned()),
            Self::Value { paths, .. } => {
                let (list, rest) = nth(paths, line)?.split_once('[')?;
                let (index, key) = rest.split_once(']')?;
                (list, index.parse().ok(), key.strip_prefix('.').map(str::to_owned))
            }
        };
        Some(TableCell { table: table.to_owned(), row, column })
    }

    fn place(&self, Position { line, column, .. }: Position) -> String {
        let letters = column_letters(column);
        let place = match (self, line, column) {
            (Self::Text { file } | Self::Csv { file }, 0, _) => file.clone(),
            (Self::Text { file } | Self::Csv { file }, _, 0) => format!("{file}, line {line}"),
            (Self::Text { file }, ..) => format!("{file}, line {line}, column {column}"),
            (Self::Csv { file }, ..) => format!("{file}, line {line}, cell {letters}{line}"),
            (Self::Sheet { file, sheet }, 0, _) => format!("{file}, sheet {sheet}"),
            (Self::Sheet { file, sheet }, _, 0) => format!("{file}, sheet {sheet}, row {line}"),
            (Self::Sheet { file, sheet }, ..) => format!("{file}, sheet {sheet}, cell {letters}{line}"),
            (Self::Frame { name, columns }, ..) => {
                let row = self.row(line).map(|row| format!(", row {row}"));
                let column = nth(columns, column).map(|heading| format!(", column {heading:?}"));
                format!("table {name}{}{}", row.unwrap_or_default(), column.unwrap_or_default())
            }
            (Self::Value { name, paths }, ..) => match nth(paths, line).filter(|path| !path.is_empty()) {
                Some(path) => format!("{name}, at {path}"),
                None => name.clone(),
            },
        };
        place.replace(char::is_control, "\u{fffd}")
    }
}

/// Counts from 1, as positions do.
fn nth(texts: &[String], number: u32) -> Option<&String> {
    texts.get(number.checked_sub(1)? as usize)
}

/// Where each part of an instance was read. A part without a table of its own is in the input itself.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Origins {
    pub input: Origin,
    tables: [Option<Origin>; 5],
    /// Tables that hold values of several parts.
    others: Vec<Origin>,
}

impl Origins {
    pub fn new(input: &str) -> Self {
        Self {
            input: Origin::Text { file: input.to_owned() },
            tables: Default::default(),
            others: Vec::new(),
        }
    }

    pub fn set(&mut self, part: Part, origin: Origin) {
        self.tables[part as usize] = Some(origin);
    }

    /// Adds a table that is not that of one part, and gives its place.
    pub fn add(&mut self, origin: Origin) -> Position {
        let in_frame = matches!(origin, Origin::Frame { .. });
        self.others.push(origin);
        Position { table: self.others.len() as u16, in_frame, ..Position::NONE }
    }

    /// A remark on a place in `part`, or with `None` in the input as a whole.
    pub fn remark(&self, part: Option<Part>, at: Position, message: String) -> Remark {
        let other = at.table.checked_sub(1).and_then(|index| self.others.get(index as usize));
        let origin = other.or(self.table(part)).unwrap_or(&self.input);
        Remark { place: origin.place(at), message, cell: origin.cell(at) }
    }

    fn table(&self, part: Option<Part>) -> Option<&Origin> {
        self.tables[part? as usize].as_ref()
    }
}

/// Why reading stopped, and in which table.
pub(crate) struct Halt(pub Option<Part>, pub Unreadable);

impl From<Unreadable> for Halt {
    fn from(cause: Unreadable) -> Self {
        Self(None, cause)
    }
}

/// The part and the key that a remark is about; the key is empty for an entry as a whole.
type Subject = (Option<Part>, &'static str);

/// Remarks as they are found.
#[derive(Debug, Default)]
pub(crate) struct Remarks {
    kept: Vec<(Subject, Position, String)>,
    /// How many remarks there are on each subject, and where the last one is.
    counts: HashMap<Subject, (usize, Position)>,
}

impl Remarks {
    pub fn add(&mut self, part: Part, key: &'static str, at: Position, message: impl Into<String>) {
        self.add_on((Some(part), key), at, message.into());
    }

    /// Adds a remark on the input as a whole.
    pub fn add_general(&mut self, message: impl Into<String>) {
        self.add_at(Position::NONE, message);
    }

    /// Adds a remark whose position says in which table it is.
    pub fn add_at(&mut self, at: Position, message: impl Into<String>) {
        self.add_on((None, ""), at, message.into());
    }

    pub fn add_halt(&mut self, Halt(part, cause): Halt) {
        self.kept.push(((part, ""), Position::new(cause.line, 0), cause.message));
    }

    pub fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }

    /// The remarks in the order of the input.
    pub fn placed(mut self, origins: &Origins) -> Vec<Remark> {
        for (subject, (count, last)) in self.counts {
            if count > MOST_OF_A_KIND {
                let key = if subject.1.is_empty() { "other entries" } else { subject.1 };
                let more = count - MOST_OF_A_KIND;
                self.kept.push((
                    subject,
                    last,
                    format!("the last of {more} more remarks on {key}, not shown"),
                ));
            }
        }
        self.kept.sort_by_key(|&((part, key), at, _)| {
            (origins.table(part).and(part).map(|part| part as usize), at, key)
        });
        let remark = |((part, _), at, message)| origins.remark(part, at, message);
        self.kept.into_iter().map(remark).collect()
    }

    fn add_on(&mut self, subject: Subject, at: Position, message: String) {
        let (count, last) = self.counts.entry(subject).or_default();
        (*count, *last) = (*count + 1, at.max(*last));
        if *count <= MOST_OF_A_KIND {
            self.kept.push((subject, at, message));
        }
    }
}
