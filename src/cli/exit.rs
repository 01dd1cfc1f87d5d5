//! Exit codes.

use stockfront::command::Error;
use stockfront::diagnostic::{Diagnostic, Message};

use super::console::{as_option_unless_typed, show};
use super::signals;
pub use super::signals::interrupt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    Failure = 1,
    BadInput = 2,
    Infeasible = 3,
    Interrupted = 130,
}

/// An error that the user can mend: it exits with 2.
pub fn bad_input(message: impl Into<Message>) -> anyhow::Error {
    Error::Request(message.into()).into()
}

/// Prints the error, if there is one, and gives the exit code.
pub fn finish(outcome: anyhow::Result<Exit>) -> u8 {
    let exit = outcome.unwrap_or_else(|error| {
        let (text, is_bad_input) = match error.downcast_ref::<Error>() {
            Some(error) => (error.worded(as_option_unless_typed), error.is_bad_input()),
            None => (format!("{error:#}"), false),
        };
        show(&Diagnostic::error(text));
        if is_bad_input { Exit::BadInput } else { Exit::Failure }
    });
    signals::exit_code().unwrap_or(exit as u8)
}
