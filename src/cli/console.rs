//! Notes, warnings and progress, on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use stockfront::command::{Ending, Findings};
use stockfront::diagnostic::{Diagnostic, Severity};
use stockfront::front::Progress;
use stockfront::remedy::{self, Remedy};

use super::exit::Exit;

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn set_quiet(quiet: bool) {
    QUIET.store(quiet, Ordering::Relaxed);
}

pub fn is_quiet() -> bool {
    QUIET.load(Ordering::Relaxed)
}

/// Prints a line to standard error, unless `--quiet` is given.
pub fn note(message: impl Display) {
    if !is_quiet() {
        let _ = writeln!(io::stderr(), "{message}");
    }
}

/// Prints a warning unless `--quiet` is given, and an error always.
pub fn show(diagnostic: &Diagnostic) {
    if diagnostic.severity == Severity::Error || !is_quiet() {
        let _ =
            writeln!(io::stderr(), "{}: {}", diagnostic.severity, diagnostic.worded(as_option_unless_typed));
    }
}

/// In an error that is a plain string, the name of a file can look like a remedy. The user has typed such a name.
pub fn as_option_unless_typed(remedy: &Remedy) -> String {
    let neutral = remedy.to_string();
    let is_typed = std::env::args_os().any(|argument| argument.to_string_lossy().contains(&neutral));
    if is_typed { neutral } else { as_option(remedy) }
}

pub fn as_option(remedy: &Remedy) -> String {
    let option = format!("--{}", remedy.setting.name().replace('_', "-"));
    match remedy.value.as_deref() {
        None => option,
        Some(value) if remedy::is_plain(value) => format!("{option} {value}"),
        Some(value) => format!("{option} '{}'", stockfront::text::printable(value).replace('\'', r"'\''")),
    }
}

/// Prints what a command has to say after its work, and gives the exit code.
pub fn conclude(findings: &Findings) -> Exit {
    findings.diagnostics().iter().for_each(show);
    match findings.ending {
        Ending::Done => Exit::Done,
        Ending::Infeasible => Exit::Infeasible,
        _ => Exit::Failure,
    }
}

/// A bar that shows on a terminal only, from the first call on, and clears itself when dropped.
pub fn progress_bar(unit: &'static str) -> impl Fn(Progress) + Send + Sync {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} {msg}, {elapsed}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = if is_quiet() { ProgressBar::hidden() } else { ProgressBar::no_length() };
    let bar = bar.with_style(style).with_message(unit);
    move |progress| {
        if bar.length().is_none() && !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(250));
        }
        bar.set_length(progress.total as u64);
        bar.set_position(progress.done as u64);
    }
}
