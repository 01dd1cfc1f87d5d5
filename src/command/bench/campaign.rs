//! Running a campaign, or what is left of it.

use std::collections::HashMap;

use super::tables::{seconds, verdict};
use super::{Benchmark, SummaryOptions, append, open};
use crate::bench::{Campaign, Method, Run, Shard, Worker};
use crate::command::{Case, Error, Findings};
use crate::quantity::Periods;
use crate::remedy::{self, Wording};
use crate::solver::{Interrupt, check_limit};
use crate::text::{count, printable};

/// What a campaign runs on each network.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CampaignOptions {
    /// The methods, such as those of a [`Lineup`](crate::bench::Lineup).
    pub methods: Vec<Method>,
    /// The program that carries out each run.
    pub worker: Worker,
    /// The service-time limits. Without any, each stage keeps its own.
    pub limits: Vec<Periods>,
    /// The part of the campaign to run.
    pub shard: Shard,
    /// Whether to repeat the saved runs that broke down.
    pub retry: bool,
    /// Ends the campaign, with the runs so far.
    pub interrupt: Interrupt,
}

impl CampaignOptions {
    /// The whole campaign of `methods`, at each stage's own limit.
    pub fn new(methods: Vec<Method>, worker: Worker) -> Self {
        Self {
            methods,
            worker,
            limits: Vec::new(),
            shard: Shard::default(),
            retry: false,
            interrupt: Interrupt::default(),
        }
    }
}

/// Runs each method on each network, but for the runs that the journal holds. `log` gets a line for each run.
///
/// # Errors
///
/// If a limit is out of range, the journal cannot be used, or the worker cannot be started.
pub fn run(
    cases: &[Case],
    options: &CampaignOptions,
    summary: &SummaryOptions,
    log: &dyn Fn(&str),
) -> Result<Benchmark, Error> {
    options.limits.iter().try_for_each(|&limit| check_limit(Some(limit)))?;
    let (mut campaign, mut findings) =
        (Campaign::new(options.methods.clone(), &options.limits), Findings::default());
    for case in cases {
        findings.network_warnings.extend(case.warnings());
        if let Some(twin) = campaign.add(&case.label(), case.network()) {
            findings.warn(format_args!("{} is the same network as {twin}, so it is run once", case.label()));
        }
    }
    let (journal, saved) =
        summary.journal.as_ref().map(|path| open(path, &mut findings)).transpose()?.unzip();
    let mut saved: HashMap<String, Run> = (saved.into_iter().flatten())
        .filter(|run| !(options.retry && run.outcome.ending.is_breakdown()))
        .map(|run| (run.task.key(), run))
        .collect();
    let mut jobs = campaign.jobs(options.shard);
    let (total, mut runs) = (jobs.len(), Vec::new());
    jobs.retain(|job| saved.remove(&job.task.key()).map(|run| runs.push(run)).is_none());
    if !runs.is_empty() {
        log(&format!("resuming with {} of {} done", runs.len(), count(total, "run")));
    }

    for job in &jobs {
        let started = options.worker.run(job, &options.interrupt);
        let Some(run) = started.map_err(|cause| Error::Failed(format!("cannot start a run: {cause}")))?
        else {
            findings.warn(format_args!("interrupted with {} of {} done", runs.len(), count(total, "run")));
            break;
        };
        if let Some(journal) = &journal {
            append(journal, std::slice::from_ref(&run))?;
        }
        log(&format!("[{}/{total}] {}", runs.len() + 1, printable(&describe(&run, summary.wording))));
        runs.push(run);
    }
    Ok(Benchmark::new(runs, summary, findings))
}

fn describe(run: &Run, wording: Wording) -> String {
    let limit = run.task.limit.map_or_else(String::new, |limit| format!(" at {limit}"));
    let reason = run
        .outcome
        .reason
        .as_ref()
        .map_or_else(String::new, |reason| format!(" ({})", remedy::reword(reason, wording)));
    let (method, time) = (run.task.method, seconds(run.outcome.seconds));
    format!("{}{limit}, {method}: {} after {time} s{reason}", run.instance, verdict(&run.outcome))
}
