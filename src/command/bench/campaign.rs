//! Running a campaign, or what is left of it.

use std::collections::HashMap;

use super::tables::{seconds, verdict};
use super::{Benchmark, SummaryOptions, append, open};
use crate::Periods;
use crate::bench::{Campaign, Method, OwnMethod, Run, Shard, Worker};
use crate::command::{Case, Error, Findings};
use crate::generate::Suite;
use crate::network::Network;
use crate::remedy::{self, Setting, Wording};
use crate::solver::{Interrupt, check_limit};
use crate::text::{count, printable};

/// What a campaign runs on each network.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CampaignOptions {
    /// The methods, such as those of a [`Lineup`](crate::bench::Lineup).
    pub methods: Vec<Method>,
    /// Programs that compete with them, on the same budget.
    pub own_methods: Vec<OwnMethod>,
    /// Suites whose networks are run beside the given ones.
    pub suites: Vec<Suite>,
    /// Whether each run is a whole front, in place of one limit.
    pub whole_fronts: bool,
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
            own_methods: Vec::new(),
            suites: Vec::new(),
            whole_fronts: false,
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
/// If a limit is out of range, an own method is not found, the journal cannot be used, or the worker cannot be started.
pub fn run(
    cases: &[Case],
    options: &CampaignOptions,
    summary: &SummaryOptions,
    log: &dyn Fn(&str),
) -> Result<Benchmark, Error> {
    let mut findings = Findings::default();
    let campaign = campaign(cases, options, &mut findings)?;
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

fn campaign(cases: &[Case], options: &CampaignOptions, findings: &mut Findings) -> Result<Campaign, Error> {
    options.limits.iter().try_for_each(|&limit| check_limit(Some(limit)))?;
    options.own_methods.iter().try_for_each(OwnMethod::check).map_err(Error::Refused)?;
    let mut campaign = Campaign::new(options.methods.clone(), &options.limits).with_own(&options.own_methods);
    if options.whole_fronts {
        if !options.limits.is_empty() {
            return Err(Error::Refused(format!(
                "a whole front has every limit; leave out {}",
                Setting::ServiceTime
            )));
        }
        campaign = campaign.with_whole_fronts();
    }
    cases.iter().for_each(|case| findings.add_network(case, case.brief_warnings()));
    let mut add = |name: &str, network: &Network| {
        if let Some(twin) = campaign.add(name, network) {
            findings.warn(format_args!("{name} is the same network as {twin}, so it is run once"));
        }
    };
    cases.iter().for_each(|case| add(&case.label(), case.network()));
    options.suites.iter().flat_map(|suite| suite.networks()).for_each(|(name, network)| add(&name, &network));
    Ok(campaign)
}

fn describe(run: &Run, wording: Wording) -> String {
    let limit = run.task.limit.map_or_else(String::new, |limit| format!(" at {limit}"));
    let reason = run
        .outcome
        .reason
        .as_ref()
        .map_or_else(String::new, |reason| format!(" ({})", remedy::reword(reason, wording)));
    let (method, time) = (run.task.method_name(), seconds(run.outcome.seconds));
    format!("{}{limit}, {method}: {} after {time} s{reason}", run.instance, verdict(&run.outcome))
}
