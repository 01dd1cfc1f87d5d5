//! Errors and warnings, each with its place in a file.

use std::collections::HashMap;
use std::fmt;

use serde::Serialize;

use super::keys::Part;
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    /// The number that [`Origins::add`] gave its table; 0 for the table of the part that it belongs to.
    pub table: u32,
    pub line: u32,
    pub column: u32,
}

impl Position {
    pub const NONE: Self = Self::new(0, 0);

    pub const fn new(line: u32, column: u32) -> Self {
        Self { table: 0, line, column }
    }

    /// Another cell of the same table.
    pub fn cell(self, line: u32, column: u32) -> Self {
        Self { line, column, ..self }
    }

    pub fn or(self, other: Self) -> Self {
        if self == Self::NONE { other } else { self }
    }
}

/// What positions refer to.
#[derive(Clone, Debug)]
pub(super) enum Origin {
    Text { file: String },
    Csv { file: String },
    Sheet { file: String, sheet: String },
    Frame { name: String, columns: Vec<String> },
}

impl Origin {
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
            // The headings of a frame are not one of its rows.
            (Self::Frame { name, columns }, ..) => {
                let row = (line > 1).then(|| format!(", row {}", line - 1));
                let heading = column.checked_sub(1).and_then(|index| columns.get(index as usize));
                let column = heading.map(|heading| format!(", column {heading:?}"));
                format!("table {name}{}{}", row.unwrap_or_default(), column.unwrap_or_default())
            }
        };
        place.replace(char::is_control, "\u{fffd}")
    }
}

/// Where each part of an instance was read. A part without a table of its own is in the input itself.
#[derive(Clone, Debug)]
pub(super) struct Origins {
    input: Origin,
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
        self.others.push(origin);
        Position { table: self.others.len() as u32, ..Position::NONE }
    }

    /// The place in `part`, or with `None` in the input as a whole.
    pub fn place(&self, part: Option<Part>, at: Position) -> String {
        let other = at.table.checked_sub(1).and_then(|index| self.others.get(index as usize));
        other.or(self.table(part)).unwrap_or(&self.input).place(at)
    }

    fn table(&self, part: Option<Part>) -> Option<&Origin> {
        self.tables[part? as usize].as_ref()
    }
}

/// Why reading stopped, and in which table.
pub(super) struct Halt(pub Option<Part>, pub Unreadable);

impl From<Unreadable> for Halt {
    fn from(cause: Unreadable) -> Self {
        Self(None, cause)
    }
}

/// The part and the key that a remark is about; the key is empty for an entry as a whole.
type Subject = (Option<Part>, &'static str);

/// Remarks as they are found.
#[derive(Debug, Default)]
pub(super) struct Remarks {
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
        let remark = |((part, _), at, message)| Remark { place: origins.place(part, at), message };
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
