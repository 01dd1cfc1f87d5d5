//! Exit codes, and Ctrl-C.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::OnceLock;

use stockfront::input::InputError;
use stockfront::network::InvalidInstance;
use stockfront::solver::{Interrupt, SolveError};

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

static INTERRUPT: OnceLock<Interrupt> = OnceLock::new();

/// From the first call on, Ctrl-C raises this switch; a second Ctrl-C ends the process.
pub fn interrupt() -> Interrupt {
    let install = || {
        let interrupt = Interrupt::default();
        let switch = interrupt.clone();
        // Without a handler Ctrl-C still ends the process, so a failure here loses nothing else.
        let _ = ctrlc::set_handler(move || {
            if switch.is_raised() {
                std::process::exit(Exit::Interrupted as i32);
            }
            switch.raise();
        });
        interrupt
    };
    INTERRUPT.get_or_init(install).clone()
}

/// Prints the error, if there is one, and gives the exit code.
pub fn finish(outcome: anyhow::Result<Exit>) -> ExitCode {
    let exit = outcome.unwrap_or_else(|error| {
        complain(format_args!("{error:#}"));
        let mendable = error.is::<BadInput>()
            || error.is::<InputError>()
            || error.is::<InvalidInstance>()
            || matches!(error.downcast_ref(), Some(SolveError::Refused(_)));
        if mendable { Exit::BadInput } else { Exit::Failure }
    });
    let interrupted = INTERRUPT.get().is_some_and(Interrupt::is_raised);
    ExitCode::from(if interrupted { Exit::Interrupted } else { exit } as u8)
}

/// Prints an error, even with `--quiet`.
pub fn complain(message: impl Display) {
    let _ = writeln!(io::stderr(), "error: {}", super::console::with_options(message));
}
