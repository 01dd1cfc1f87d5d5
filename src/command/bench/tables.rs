//! A summary as a table, with a row for each method, instance or run.

use std::collections::BTreeSet;

use crate::bench::{Comparison, Ending, Outcome, Run, Score, Summary, Timer};
use crate::program::Size;
use crate::sheet::Cell;
use crate::text::{self, count};
use crate::{Cost, Periods};

pub struct Table {
    pub columns: Vec<Column>,
    /// Sentences that belong under the table.
    pub notes: Vec<String>,
}

pub struct Column {
    pub heading: String,
    pub entries: Vec<Entry>,
}

/// A value at full precision, and as it is shown.
#[derive(Clone)]
pub struct Entry {
    pub value: Cell,
    pub shown: String,
}

fn column<R>(heading: &str, rows: &[R], entry: impl Fn(&R) -> Entry) -> Column {
    Column { heading: heading.to_owned(), entries: rows.iter().map(entry).collect() }
}

/// A column that only fronts or suites fill. Other campaigns lack it even in CSV.
fn if_any(column: Column) -> Option<Column> {
    column.entries.iter().any(|entry| !entry.shown.is_empty()).then_some(column)
}

fn words(text: &str) -> Entry {
    Entry { value: text.into(), shown: text.to_owned() }
}

fn figure(value: Option<f64>, show: impl Fn(f64) -> String) -> Entry {
    Entry { value: value.into(), shown: value.map_or_else(String::new, show) }
}

fn whole(value: Option<f64>) -> Entry {
    figure(value, |value| format!("{value:.0}"))
}

/// A count of mishaps, which is shown only if there are any.
fn mishaps(count: usize) -> Entry {
    figure(Some(count as f64), |count| if count > 0.0 { count.to_string() } else { String::new() })
}

fn share(share: Option<f64>) -> Entry {
    // Adding 0 turns the -0 of a rounded share into 0.
    figure(share, |share| format!("{:.2}%", (1e4 * share).round() / 100.0 + 0.0))
}

fn money(cost: Option<Cost>) -> Entry {
    figure(cost.map(|cost| cost.0), text::number)
}

fn limit(limit: Option<Periods>) -> Entry {
    figure(limit.map(|limit| limit.0), |limit| limit.to_string())
}

pub fn seconds(time: f64) -> String {
    format!("{time:.3}")
}

/// The status of a run that was solved, and how any other ended.
pub fn verdict(outcome: &Outcome) -> String {
    if outcome.ending == Ending::Solved { outcome.status.to_string() } else { outcome.ending.to_string() }
}

pub fn by_method(summary: &Summary) -> Table {
    let scores = &summary.methods[..];
    let fastest = scores.iter().filter_map(|score| score.seconds).fold(f64::INFINITY, f64::min);
    let ratio = |score: &Score| score.seconds.map(|time| time / fastest).filter(|ratio| ratio.is_finite());
    let mut columns = vec![
        column("method", scores, |score| words(&score.method)),
        column("runs", scores, |score| whole(Some(score.runs as f64))),
        column("solved", scores, |score| whole(Some(score.solved as f64))),
        column("broken", scores, |score| mishaps(score.broken)),
        column("wrong", scores, |score| mishaps(score.wrong)),
        column("seconds", scores, |score| figure(score.seconds, seconds)),
        column("ratio", scores, |score| figure(ratio(score), |ratio| format!("{ratio:.1}"))),
        column("nodes", scores, |score| whole(score.nodes)),
        column("LP gap", scores, |score| share(score.lp_gap)),
        column("rows", scores, |score| whole(score.rows)),
        column("columns", scores, |score| whole(score.columns)),
        column("binaries", scores, |score| whole(score.binaries)),
        column("nonzeros", scores, |score| whole(score.nonzeros)),
    ];
    columns.extend(if_any(column("points proved", scores, |score| {
        whole(score.points_proved.map(|points| points as f64))
    })));
    columns.extend(if_any(column("hypervolume", scores, |score| share(score.hypervolume))));
    columns.extend(if_any(column("above best known", scores, |score| share(score.excess))));
    let (all, shift) = (count(summary.problems.len(), "problem"), summary.scoring.shift);
    let problems = match summary.problems.iter().filter(|problem| problem.is_complete()).count() {
        complete if complete == summary.problems.len() => all,
        complete => format!("the {complete} of {all} that every method has run"),
    };
    let means = format!(
        "Shifted geometric means over {problems}; the shift is {shift} s, and an unsolved run counts at its time limit."
    );
    Table { columns, notes: [vec![means], notes(summary)].concat() }
}

pub fn by_instance(summary: &Summary) -> Table {
    let problems = &summary.problems[..];
    let stages = |problem: &Comparison| problem.runs.iter().flatten().next().map(|run| run.stages as f64);
    let mut columns = vec![
        column("instance", problems, |problem| words(&problem.instance)),
        column("stages", problems, |problem| whole(stages(problem))),
        column("limit", problems, |problem| limit(problem.limit)),
        column("cost", problems, |problem| money(problem.best_cost())),
    ];
    columns.extend(if_any(column("problem", problems, |problem| {
        words(if problem.whole_front { "front" } else { "" })
    })));
    columns.extend(if_any(column("best known", problems, |problem| {
        money(problem.best_known.map(|known| known.cost))
    })));
    columns.extend(if_any(column("best bound", problems, |problem| {
        money(problem.best_known.map(|known| known.bound))
    })));
    for (index, score) in summary.methods.iter().enumerate() {
        columns.push(column(&score.method, problems, |problem| match &problem.runs[index] {
            None => words(""),
            Some(_) if is_wrong(summary, problem, score) => words("wrong"),
            Some(run) if run.outcome.ending == Ending::Solved => {
                figure(Some(summary.scoring.seconds(run)), seconds)
            }
            Some(run) => words(&verdict(&run.outcome)),
        }));
    }
    let legend = "The cost of the best plan, and the seconds of each method.".to_owned();
    Table { columns, notes: [vec![legend], notes(summary)].concat() }
}

pub fn by_run(summary: &Summary) -> Table {
    let mut runs: Vec<(&Comparison, &Score, &Run)> = Vec::new();
    for problem in &summary.problems {
        let pairs = summary.methods.iter().zip(&problem.runs);
        runs.extend(pairs.filter_map(|(score, run)| Some((problem, score, run.as_ref()?))));
    }
    let of_outcome = |heading, entry: &dyn Fn(&Outcome) -> Entry| {
        column(heading, &runs, |(_, _, run)| entry(&run.outcome))
    };
    let of_size = |heading, count: fn(Size) -> usize| {
        of_outcome(heading, &|outcome| whole(outcome.size.map(|size| count(size) as f64)))
    };
    let mut columns = vec![
        column("instance", &runs, |(problem, ..)| words(&problem.instance)),
        column("limit", &runs, |(problem, ..)| limit(problem.limit)),
        column("method", &runs, |(_, score, _)| words(&score.method)),
        of_outcome("status", &|outcome| words(&outcome.status.to_string())),
        of_outcome("ending", &|outcome| words(&outcome.ending.to_string())),
        column("wrong", &runs, |(problem, score, _)| mishaps(is_wrong(summary, problem, score).into())),
        column("seconds", &runs, |(_, _, run)| figure(Some(summary.scoring.seconds(run)), seconds)),
        of_outcome("cost", &|outcome| money(outcome.cost)),
        of_outcome("bound", &|outcome| money(outcome.bound)),
        of_outcome("LP bound", &|outcome| money(outcome.lp_bound)),
        of_outcome("nodes", &|outcome| whole(outcome.nodes.map(|nodes| nodes as f64))),
        of_size("rows", |size| size.rows),
        of_size("columns", |size| size.columns),
        of_size("binaries", |size| size.binaries),
        of_size("nonzeros", |size| size.nonzeros),
        of_outcome("reason", &|outcome| words(outcome.reason.as_deref().unwrap_or_default())),
    ];
    let proved = |outcome: &Outcome| whole(outcome.front.as_ref().map(|front| front.proved() as f64));
    columns.extend(if_any(of_outcome("points proved", &proved)));
    columns.extend(if_any(column("hypervolume", &runs, |(problem, _, run)| share(problem.hypervolume(run)))));
    Table { columns, notes: notes(summary) }
}

fn is_wrong(summary: &Summary, problem: &Comparison, score: &Score) -> bool {
    summary.disagreements.iter().any(|found| {
        let is_here =
            found.instance == problem.instance && (problem.whole_front || found.limit == problem.limit);
        is_here && found.method == score.method
    })
}

/// What the times were measured on, and the disagreements.
fn notes(summary: &Summary) -> Vec<String> {
    let runs = || summary.problems.iter().flat_map(|problem| problem.runs.iter().flatten());
    if runs().next().is_none() {
        return Vec::new();
    }
    let distinct = |fact: fn(&Run) -> String| Vec::from_iter(runs().map(fact).collect::<BTreeSet<_>>());
    let machines =
        distinct(|run| run.machine.processor.clone().unwrap_or_else(|| run.machine.platform.clone()));
    let limits = distinct(|run| run.task.method.time_limit.to_string());
    let versions = distinct(|run| match &run.versions.solver {
        Some(version) => format!("{} {version}", run.task.method.solver),
        None => {
            run.task.own.as_ref().map_or_else(|| run.task.method.solver.to_string(), |own| own.name.clone())
        }
    });
    let timer = if summary.scoring.timer == Timer::Cpu { "Processor" } else { "Wall-clock" };
    let (machines, limits, versions) = (machines.join(" and "), limits.join(" or "), versions.join(", "));
    let setting = format!("{timer} time on {machines}, with a limit of {limits} s; {versions}.");
    let disagreements = summary.disagreements.iter().map(|found| format!("Methods disagree: {found}."));
    [setting].into_iter().chain(disagreements).collect()
}
