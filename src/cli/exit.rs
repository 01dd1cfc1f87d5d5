//! Exit codes.

use std::fmt::Display;
use std::io::{self, Write};

use stockfront::input::InputError;
use stockfront::solver::SolveError;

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

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct BadInput(String);

/// An error that the user can mend: it exits with 2.
pub fn bad_input(message: impl Display) -> anyhow::Error {
    BadInput(message.to_string()).into()
}

/// Prints the error, if there is one, and gives the exit code.
pub fn finish(outcome: anyhow::Result<Exit>) -> u8 {
    let exit = outcome.unwrap_or_else(|error| {
        complain(format_args!("{error:#}"));
        let mendable = error.is::<BadInput>()
            || error.is::<InputError>()
            || error.downcast_ref().is_some_and(stockfront::command::Error::is_bad_input)
            || matches!(error.downcast_ref(), Some(SolveError::Refused(_)));
        if mendable { Exit::BadInput } else { Exit::Failure }
    });
    signals::exit_code().unwrap_or(exit as u8)
}

/// Prints an error, even with `--quiet`.
pub fn complain(message: impl Display) {
    let _ = writeln!(io::stderr(), "error: {}", super::console::with_options(message));
}
