//! What one running solve shows on standard error: a live line or a log, and how to stop it.

use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use stockfront::command::request::Control;
use stockfront::solver::Standing;
use stockfront::text::decimals_for;

use super::console::{is_quiet, note};

/// A quicker solve shows no live line, which would only flicker.
const LIVE_AFTER: Duration = Duration::from_millis(500);
/// By now a user wonders whether to wait.
const HINT_AFTER: Duration = Duration::from_secs(10);
const HINT: &str = "note: still solving; Ctrl-C stops and keeps the best plan so far";
/// The log has a row for each cheaper plan, and otherwise one so often.
const BETWEEN_ROWS: Duration = Duration::from_secs(1);
/// The live line's clock moves on this often, even if the solver says nothing.
const TICK: Duration = Duration::from_millis(250);

/// Makes `call` with its solve shown: as a log if `verbose`, or else as a line on a terminal.
pub fn watch<T>(control: Control, verbose: bool, call: impl FnOnce(&Control) -> T) -> T {
    if is_quiet() {
        return call(&control);
    }
    let (sender, standings) = channel();
    let watcher = move |standing| {
        let _ = sender.send(standing);
    };
    std::thread::scope(|scope| {
        scope.spawn(move || show(&standings, verbose));
        // Dropping the watcher closes the channel, which ends the display.
        call(&control.with_watcher(watcher))
    })
}

fn show(standings: &Receiver<Standing>, verbose: bool) {
    let line = if verbose { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
    let (began, mut log, mut latest, mut has_hinted) = (Instant::now(), Log::default(), None, false);
    loop {
        match standings.recv_timeout(TICK) {
            Ok(standing) => latest = Some(standing),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if let Some(standing) = latest.filter(|standing| verbose && log.is_due(standing)) {
            log.print(standing);
        }
        let elapsed = began.elapsed();
        if elapsed >= LIVE_AFTER {
            let figures = latest.map_or_else(|| "solving".to_owned(), |standing| standing.to_string());
            line.set_message(format!("{} s: {figures}", elapsed.as_secs()));
            line.tick();
        }
        if elapsed >= HINT_AFTER && !std::mem::replace(&mut has_hinted, true) {
            line.suspend(|| note(HINT));
        }
    }
    line.finish_and_clear();
    if let Some(standing) = latest.filter(|&standing| verbose && log.last != Some(standing)) {
        log.print(standing);
    }
}

#[derive(Default)]
struct Log {
    last: Option<Standing>,
}

impl Log {
    fn is_due(&self, standing: &Standing) -> bool {
        self.last
            .is_none_or(|last| standing.cost < last.cost || standing.elapsed >= last.elapsed + BETWEEN_ROWS)
    }

    /// A star marks a cheaper plan.
    fn print(&mut self, standing: Standing) {
        if self.last.is_none() {
            note(format_args!(
                "  {:>8} {:>8} {:>18} {:>18} {:>9}",
                "seconds", "nodes", "cost", "bound", "gap"
            ));
        }
        let mark = if self.last.is_none_or(|last| standing.cost < last.cost) { '*' } else { ' ' };
        let (Standing { elapsed, nodes, cost, bound, .. }, gap) = (standing, 100.0 * standing.gap());
        let (seconds, decimals) = (elapsed.as_secs_f64(), decimals_for(cost.0));
        note(format_args!(
            "{mark} {seconds:>8.2} {nodes:>8} {:>18.decimals$} {:>18.decimals$} {gap:>8.3}%",
            cost.0, bound.0
        ));
        self.last = Some(standing);
    }
}
