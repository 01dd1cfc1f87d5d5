//! What reading finds. A diagnostic that hits many rows or pairs becomes one line, with a count and examples.

use stockfront_model::diagnostic::Message;
use stockfront_model::message;
use stockfront_model::text::count;

use super::position::Position;

/// Enough to recognise a pattern by.
const EXAMPLES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    /// The tables are no network.
    Fault,
    /// Every command shows it.
    Warning,
    /// Only a check shows it.
    Doubt,
}

/// A kind of diagnostic, which reads `what (2 nouns: example, example); remedy`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DiagnosticKind {
    level: Level,
    what: &'static str,
    noun: &'static str,
    remedy: &'static str,
}

pub(crate) const fn fault(what: &'static str, noun: &'static str, remedy: &'static str) -> DiagnosticKind {
    DiagnosticKind { level: Level::Fault, what, noun, remedy }
}

pub(crate) const fn warning(what: &'static str, noun: &'static str, remedy: &'static str) -> DiagnosticKind {
    DiagnosticKind { level: Level::Warning, what, noun, remedy }
}

pub(crate) const fn doubt(what: &'static str, noun: &'static str, remedy: &'static str) -> DiagnosticKind {
    DiagnosticKind { level: Level::Doubt, what, noun, remedy }
}

struct Tally {
    kind: DiagnosticKind,
    first: Position,
    count: usize,
    examples: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Log {
    lines: Vec<(Level, Position, Message)>,
    tallies: Vec<Tally>,
    /// The faults of cells: the first of each column, and the number of the others.
    cells: Vec<(Position, Message, usize)>,
}

/// The cause is in the log.
pub(crate) struct Stop;

impl Log {
    pub fn add(&mut self, level: Level, at: Position, message: impl Into<Message>) {
        self.lines.push((level, at, message.into()));
    }

    pub fn warn(&mut self, at: Position, message: impl Into<Message>) {
        self.add(Level::Warning, at, message);
    }

    pub fn fail(&mut self, at: Position, message: impl Into<Message>) -> Stop {
        self.add(Level::Fault, at, message);
        Stop
    }

    /// The fault of one cell. Those after the first few of its column are only counted.
    pub fn fail_cell<M: Into<Message>>(&mut self, at: Position, message: impl FnOnce() -> M) {
        let is_alike = |first: Position| (first.table, first.column) == (at.table, at.column);
        match self.cells.iter_mut().filter(|(first, ..)| is_alike(*first)).nth(EXAMPLES - 1) {
            Some((.., others)) => *others += 1,
            None => self.cells.push((at, message().into(), 0)),
        }
    }

    /// Counts one more case of `kind` in the table of `at`.
    pub fn count(&mut self, kind: DiagnosticKind, at: Position) {
        self.count_as(kind, at, String::new);
    }

    /// As [`count`](Self::count), with what to show if this case is among the first.
    pub fn count_as(&mut self, kind: DiagnosticKind, at: Position, example: impl FnOnce() -> String) {
        let found = self.tallies.iter().position(|tally| tally.first.table == at.table && tally.kind == kind);
        let index = found.unwrap_or_else(|| {
            self.tallies.push(Tally { kind, first: at, count: 0, examples: Vec::new() });
            self.tallies.len() - 1
        });
        let tally = &mut self.tallies[index];
        tally.count += 1;
        if tally.count <= EXAMPLES {
            tally.examples.extend(Some(example()).filter(|example| !example.is_empty()));
        }
    }

    /// Stops if there is a fault, as the next step would only add its consequences.
    pub fn go_on(&self) -> Result<(), Stop> {
        let levels = self.lines.iter().map(|line| line.0);
        let mut levels = levels.chain(self.tallies.iter().map(|tally| tally.kind.level));
        if self.cells.is_empty() && levels.all(|level| level != Level::Fault) { Ok(()) } else { Err(Stop) }
    }

    pub fn into_lines(mut self) -> Vec<(Level, Position, Message)> {
        for (at, message, others) in self.cells {
            let others = if others == 0 { String::new() } else { format!(" (and {others} more below it)") };
            self.lines.push((Level::Fault, at, message.and(others)));
        }
        for Tally { kind, first, count: cases, examples } in self.tallies {
            let mut message = format!("{} ({}", kind.what, count(cases, kind.noun));
            if !examples.is_empty() {
                message +=
                    &format!(": {}{}", examples.join(", "), if cases > EXAMPLES { ", ..." } else { "" });
            }
            message += if kind.remedy.is_empty() { ")" } else { "); " };
            self.lines.push((kind.level, first, message![message, kind.remedy]));
        }
        self.lines
    }
}
