//! Runs an installed solver in a folder of its own, and stops it when the budget says so.

use std::fs::{self, File};
use std::io;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use wait_timeout::ChildExt;

use super::running::{self, Folder};
use crate::program::Program;
use crate::program::write::{Export, Format};
use crate::solver::backends::backend::{Answer, Verdict};
use crate::solver::{Clock, SolveError, Stop};

/// The name of the model in the solver's folder.
pub(super) const MODEL: &str = "model.mps";
const LOG: &str = "log.txt";

const POLL: Duration = Duration::from_millis(50);
/// How long a solver may overrun its time limit, to stop by itself and write its best solution.
const OVERTIME: Duration = Duration::from_secs(2);
/// The same after an interrupt. CBC first finishes its node and undoes its preprocessing.
const WIND_DOWN: Duration = Duration::from_secs(5);

/// An installed program.
pub(super) struct Tool {
    pub command: &'static str,
    /// The package that holds it on Debian and Ubuntu, and in Homebrew.
    pub packages: [&'static str; 2],
}

/// What a solver left behind.
pub(super) struct Output {
    command: &'static str,
    folder: Folder,
    status: ExitStatus,
    pub log: String,
    /// Why the budget had run out when the solver ended, if it had.
    pub stop: Option<Stop>,
}

impl Tool {
    /// The word after `label` in what the program prints for `argument`.
    pub fn version(&self, argument: &str, label: &str) -> Result<String, SolveError> {
        let output =
            Command::new(self.command).arg(argument).output().map_err(|cause| self.not_started(&cause))?;
        let text = String::from_utf8_lossy(&output.stdout);
        Ok(word_after(&text, label).unwrap_or("unknown").to_owned())
    }

    /// Writes `program` to [`MODEL`], and runs the solver with the arguments for the time that is left.
    pub fn run(
        &self,
        program: &Program,
        clock: &Clock,
        arguments: impl FnOnce(Option<Duration>) -> Vec<String>,
    ) -> Result<Output, SolveError> {
        let failed = |cause: io::Error| SolveError::Failed(format!("cannot run {}: {cause}", self.command));
        let prepare = || {
            let folder = Folder::new()?;
            Export::unmarked(program).write(Format::Mps, File::create(folder.path().join(MODEL))?)?;
            let log = File::create(folder.path().join(LOG))?;
            let mut command = Command::new(self.command);
            command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log);
            Ok((folder, command))
        };
        let (folder, mut command) = prepare().map_err(failed)?;
        command.args(arguments(clock.remaining()));
        let solver = folder.start(&mut command).map_err(|cause| self.not_started(&cause))?;
        let status = wait(solver, clock);
        folder.vacate();
        let status = status.map_err(failed)?;
        let log = String::from_utf8_lossy(&fs::read(folder.path().join(LOG)).map_err(failed)?).into_owned();
        Ok(Output { command: self.command, folder, status, log, stop: clock.stop() })
    }

    fn not_started(&self, cause: &io::Error) -> SolveError {
        let (command, [debian, homebrew]) = (self.command, self.packages);
        if cause.kind() == io::ErrorKind::NotFound {
            SolveError::Refused(format!(
                "the program `{command}` is not on the PATH; install it (`apt install {debian}` or `brew install {homebrew}`), or choose another solver"
            ))
        } else {
            SolveError::Failed(format!("cannot start `{command}`: {cause}"))
        }
    }
}

fn wait(mut child: Child, clock: &Clock) -> io::Result<ExitStatus> {
    let (mut stopped_at, mut interrupted) = (None, false);
    loop {
        if let Some(status) = child.wait_timeout(POLL)? {
            if status.code().is_none() {
                // Ctrl-C can end the solver before it raises our interrupt.
                std::thread::sleep(POLL);
            }
            return Ok(status);
        }
        let Some(stop) = clock.stop() else { continue };
        // Only Ctrl-C in a terminal reaches the solver by itself.
        if stop == Stop::Interrupt && !std::mem::replace(&mut interrupted, true) {
            running::interrupt(&child);
        }
        let patience = if stop == Stop::Interrupt { WIND_DOWN } else { OVERTIME };
        if stopped_at.get_or_insert_with(Instant::now).elapsed() >= patience {
            child.kill()?;
            return child.wait();
        }
    }
}

impl Output {
    /// A file that the solver wrote, if it ended in good order.
    pub fn file(&self, name: &str) -> Option<Vec<u8>> {
        self.unfinished_file(name).filter(|_| self.status.success())
    }

    /// A file that the solver may have been writing when it was ended.
    pub fn unfinished_file(&self, name: &str) -> Option<Vec<u8>> {
        fs::read(self.folder.path().join(name)).ok()
    }

    /// The answer of a solver that left none: it was stopped, or else it failed.
    pub fn without_answer(&self) -> Result<Answer, SolveError> {
        if let Some(stop) = self.stop.clone() {
            return Ok(Answer::bare(Verdict::Stopped(stop)));
        }
        let lines: Vec<&str> = self.log.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        let ending = lines[lines.len().saturating_sub(3)..].join(" / ");
        Err(SolveError::Failed(format!(
            "{} gave no answer ({}); its log ends: {ending:?}",
            self.command, self.status
        )))
    }
}

/// The word after the last `label` in `text`.
pub(super) fn word_after<'a>(text: &'a str, label: &str) -> Option<&'a str> {
    text.rsplit_once(label)?.1.split_whitespace().next()
}
