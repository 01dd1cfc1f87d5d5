//! `stockfront::command::bench` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::command::bench as _;
use stockfront::*;

mod CampaignOptions_ {
    use super::*;

    fn _parts(it: command::bench::CampaignOptions) {
        match it {
            command::bench::CampaignOptions {
                methods,
                own_methods,
                suites,
                whole_fronts,
                worker,
                limits,
                shard,
                retry,
                interrupt,
                ..
            } => {
                let _: Vec<bench::Method> = methods;
                let _: Vec<bench::OwnMethod> = own_methods;
                let _: Vec<generate::Suite> = suites;
                let _: bool = whole_fronts;
                let _: bench::Worker = worker;
                let _: Vec<Periods> = limits;
                let _: bench::Shard = shard;
                let _: bool = retry;
                let _: solver::Interrupt = interrupt;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::bench::CampaignOptions,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn new(methods: Vec<bench::Method>, worker: bench::Worker) -> command::bench::CampaignOptions {
        command::bench::CampaignOptions::new(methods, worker)
    }
}

fn run(
    cases: &[command::Case],
    options: &command::bench::CampaignOptions,
    summary: &command::bench::SummaryOptions,
    log: &dyn Fn(&str),
) -> Result<command::bench::Benchmark, command::Error> {
    command::bench::run(cases, options, summary, log)
}

mod Rows_ {
    use super::*;

    fn _parts(it: command::bench::Rows) {
        match it {
            command::bench::Rows::Method => {}
            command::bench::Rows::Instance => {}
            command::bench::Rows::Run => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: command::bench::Rows,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default
    + PartialEq
    + Eq {
        it
    }
}

mod SummaryOptions_ {
    use super::*;

    fn _parts(it: command::bench::SummaryOptions) {
        match it {
            command::bench::SummaryOptions { journal, scoring, rows, wording, .. } => {
                let _: Option<std::path::PathBuf> = journal;
                let _: bench::Scoring = scoring;
                let _: command::bench::Rows = rows;
                let _: remedy::Wording = wording;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::bench::SummaryOptions,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default {
        it
    }
}

mod Benchmark_ {
    use super::*;

    fn _parts(it: command::bench::Benchmark) {
        match it {
            command::bench::Benchmark { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::bench::Benchmark,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + serde::Serialize
    + command::Answer {
        it
    }
    fn summary<'it>(it: &'it command::bench::Benchmark) -> &'it bench::Summary {
        command::bench::Benchmark::summary(it)
    }
    fn markdown<'it>(it: &'it command::bench::Benchmark) -> String {
        command::bench::Benchmark::markdown(it)
    }
    fn latex<'it>(it: &'it command::bench::Benchmark) -> String {
        command::bench::Benchmark::latex(it)
    }
}

fn summary(
    files: &[std::path::PathBuf],
    options: &command::bench::SummaryOptions,
    log: &dyn Fn(&str),
) -> Result<command::bench::Benchmark, command::Error> {
    command::bench::summary(files, options, log)
}
