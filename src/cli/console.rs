//! Notes, warnings and progress, on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use indicatif::{ProgressBar, ProgressStyle};
use stockfront::remedy::{self, Remedy};

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn set_quiet(quiet: bool) {
    QUIET.store(quiet, Ordering::Relaxed);
}

/// Prints a line to standard error, unless `--quiet` is given.
pub fn note(message: impl Display) {
    if !QUIET.load(Ordering::Relaxed) {
        let _ = writeln!(io::stderr(), "{message}");
    }
}

pub fn warn(message: impl Display) {
    note(format_args!("warning: {}", with_options(message)));
}

/// A message of the library, with its remedies as options.
pub fn with_options(message: impl Display) -> String {
    remedy::reword(&message.to_string(), as_option)
}

fn as_option(remedy: &Remedy) -> String {
    let option = format!("--{}", remedy.setting.name().replace('_', "-"));
    match remedy.value.as_deref() {
        None => option,
        Some(value) if remedy::is_plain(value) => format!("{option} {value}"),
        Some(value) => format!("{option} '{}'", stockfront::text::printable(value).replace('\'', r"'\''")),
    }
}

/// A bar that shows on a terminal only, and clears itself when dropped.
pub fn progress_bar(unit: &'static str) -> ProgressBar {
    if QUIET.load(Ordering::Relaxed) {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} {msg}, {elapsed}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::no_length().with_style(style).with_message(unit)
}
