//! `stockfront::bench` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::bench as _;
use stockfront::*;

mod Campaign_ {
    use super::*;

    fn _parts(it: bench::Campaign) {
        match it {
            bench::Campaign { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: bench::Campaign,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn new(methods: Vec<bench::Method>, limits: &[Periods]) -> bench::Campaign {
        bench::Campaign::new(methods, limits)
    }
    fn with_own(it: bench::Campaign, methods: &[bench::OwnMethod]) -> bench::Campaign {
        bench::Campaign::with_own(it, methods)
    }
    fn with_whole_fronts(it: bench::Campaign) -> bench::Campaign {
        bench::Campaign::with_whole_fronts(it)
    }
    fn add<'it>(it: &'it mut bench::Campaign, name: &str, network: &network::Network) -> Option<&'it str> {
        bench::Campaign::add(it, name, network)
    }
    fn jobs<'it>(it: &'it bench::Campaign, shard: bench::Shard) -> Vec<bench::Job<'it>> {
        bench::Campaign::jobs(it, shard)
    }
}

mod Job_ {
    use super::*;

    fn _parts<'a>(it: bench::Job<'a>) {
        match it {
            bench::Job { task, .. } => {
                let _: bench::Task = task;
            }
        }
    }
    fn _traits_0<'a>(
        it: bench::Job<'a>,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
}

mod Shard_ {
    use super::*;

    fn _parts(it: bench::Shard) {
        match it {
            bench::Shard { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: bench::Shard,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq
    + Default
    + std::str::FromStr<Err = &'static str> {
        it
    }
}

mod Disagreement_ {
    use super::*;

    fn _parts(it: bench::Disagreement) {
        match it {
            bench::Disagreement { instance, limit, method, bound, witness, cost, .. } => {
                let _: String = instance;
                let _: Option<Periods> = limit;
                let _: String = method;
                let _: Option<Cost> = bound;
                let _: String = witness;
                let _: Cost = cost;
            }
        }
    }
    fn _traits_0<'a>(
        it: bench::Disagreement,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + std::fmt::Display {
        it
    }
}

mod FrontOutcome_ {
    use super::*;

    fn _parts(it: bench::FrontOutcome) {
        match it {
            bench::FrontOutcome { points, .. } => {
                let _: Vec<bench::FrontPoint> = points;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: bench::FrontOutcome,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
    fn proved<'it>(it: &'it bench::FrontOutcome) -> usize {
        bench::FrontOutcome::proved(it)
    }
}

mod FrontPoint_ {
    use super::*;

    fn _parts(it: bench::FrontPoint) {
        match it {
            bench::FrontPoint { limit, cost, bound, proved, .. } => {
                let _: Periods = limit;
                let _: Option<Cost> = cost;
                let _: Option<Cost> = bound;
                let _: bool = proved;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: bench::FrontPoint,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

mod Contents_ {
    use super::*;

    fn _parts(it: bench::Contents) {
        match it {
            bench::Contents { runs, torn_line, .. } => {
                let _: Vec<bench::Run> = runs;
                let _: Option<usize> = torn_line;
            }
        }
    }
    fn _traits_0<'a>(
        it: bench::Contents,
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

mod Journal_ {
    use super::*;

    fn _parts(it: bench::Journal) {
        match it {
            bench::Journal { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: bench::Journal,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug {
        it
    }
    fn read(path: impl AsRef<std::path::Path>) -> Result<bench::Contents, bench::JournalError> {
        bench::Journal::read(path)
    }
    fn open(
        path: impl AsRef<std::path::Path>,
    ) -> Result<(bench::Journal, bench::Contents), bench::JournalError> {
        bench::Journal::open(path)
    }
    fn append<'it>(it: &'it bench::Journal, runs: &[bench::Run]) -> Result<(), bench::JournalError> {
        bench::Journal::append(it, runs)
    }
}

mod JournalError_ {
    use super::*;

    fn _parts(it: bench::JournalError) {
        match it {
            bench::JournalError { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: bench::JournalError,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::error::Error
    + std::fmt::Display {
        it
    }
    fn _traits_1<'a>(it: command::Error) -> impl From<bench::JournalError> {
        it
    }
}

mod Machine_ {
    use super::*;

    fn _parts(it: bench::Machine) {
        match it {
            bench::Machine { host, platform, processor, cores, .. } => {
                let _: Option<String> = host;
                let _: String = platform;
                let _: Option<String> = processor;
                let _: usize = cores;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: bench::Machine,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

fn serve() -> std::io::Result<()> {
    bench::serve()
}

mod Lineup_ {
    use super::*;

    fn _parts(it: bench::Lineup) {
        match it {
            bench::Lineup {
                solvers,
                formulations,
                encodings,
                breakpoints,
                big_ms,
                nonlinear,
                tighten,
                ..
            } => {
                let _: Vec<solver::SolverName> = solvers;
                let _: Vec<formulation::Formulation> = formulations;
                let _: Vec<formulation::Encoding> = encodings;
                let _: Vec<usize> = breakpoints;
                let _: Vec<f64> = big_ms;
                let _: bool = nonlinear;
                let _: bool = tighten;
            }
        }
    }
    fn _traits_0<'a>(
        it: bench::Lineup,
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
    fn methods<'it>(
        it: &'it bench::Lineup,
        time_limit: std::time::Duration,
        gap: f64,
        threads: usize,
    ) -> Result<Vec<bench::Method>, solver::SolveError> {
        bench::Lineup::methods(it, time_limit, gap, threads)
    }
}

mod Method_ {
    use super::*;

    fn _parts(it: bench::Method) {
        match it {
            bench::Method {
                solver,
                formulation,
                encoding,
                breakpoints,
                big_m,
                nonlinear,
                tighten,
                time_limit,
                gap,
                threads,
                ..
            } => {
                let _: solver::SolverName = solver;
                let _: Option<formulation::Formulation> = formulation;
                let _: Option<formulation::Encoding> = encoding;
                let _: Option<usize> = breakpoints;
                let _: Option<f64> = big_m;
                let _: bool = nonlinear;
                let _: bool = tighten;
                let _: f64 = time_limit;
                let _: f64 = gap;
                let _: usize = threads;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: bench::Method,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display {
        it
    }
}

mod OwnMethod_ {
    use super::*;

    fn _parts(it: bench::OwnMethod) {
        match it {
            bench::OwnMethod { name, command, .. } => {
                let _: String = name;
                let _: Vec<String> = command;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: bench::OwnMethod,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + PartialOrd
    + Ord
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::str::FromStr<Err = String> {
        it
    }
}

mod Ending_ {
    use super::*;

    fn _parts(it: bench::Ending) {
        match it {
            bench::Ending::Solved => {}
            bench::Ending::TimeLimit => {}
            bench::Ending::Refused => {}
            bench::Ending::Failed => {}
            bench::Ending::Crashed => {}
            bench::Ending::Killed => {}
            bench::Ending::Unproved => {}
            _ => {}
        }
    }
    fn _traits_0<'a, 'de>(
        it: bench::Ending,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::hash::Hash
    + serde::Serialize
    + serde::Deserialize<'de>
    + std::fmt::Display {
        it
    }
    fn is_breakdown(it: bench::Ending) -> bool {
        bench::Ending::is_breakdown(it)
    }
}

mod FORMAT_ {
    use super::*;

    const _: u32 = bench::FORMAT;
}

mod Outcome_ {
    use super::*;

    fn _parts(it: bench::Outcome) {
        match it {
            bench::Outcome {
                status,
                ending,
                reason,
                cost,
                bound,
                lp_bound,
                nodes,
                seconds,
                cpu_seconds,
                size,
                front,
                ..
            } => {
                let _: solver::Status = status;
                let _: bench::Ending = ending;
                let _: Option<String> = reason;
                let _: Option<Cost> = cost;
                let _: Option<Cost> = bound;
                let _: Option<Cost> = lp_bound;
                let _: Option<u64> = nodes;
                let _: f64 = seconds;
                let _: Option<f64> = cpu_seconds;
                let _: Option<program::Size> = size;
                let _: Option<bench::FrontOutcome> = front;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: bench::Outcome,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

mod Run_ {
    use super::*;

    fn _parts(it: bench::Run) {
        match it {
            bench::Run { format, instance, stages, task, outcome, versions, machine, unix_time, .. } => {
                let _: u32 = format;
                let _: String = instance;
                let _: usize = stages;
                let _: bench::Task = task;
                let _: bench::Outcome = outcome;
                let _: bench::Versions = versions;
                let _: bench::Machine = machine;
                let _: u64 = unix_time;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: bench::Run,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

mod Task_ {
    use super::*;

    fn _parts(it: bench::Task) {
        match it {
            bench::Task { digest, limit, method, own, whole_front, .. } => {
                let _: String = digest;
                let _: Option<Periods> = limit;
                let _: bench::Method = method;
                let _: Option<bench::OwnMethod> = own;
                let _: bool = whole_front;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: bench::Task,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
    fn key<'it>(it: &'it bench::Task) -> String {
        bench::Task::key(it)
    }
    fn method_name<'it>(it: &'it bench::Task) -> String {
        bench::Task::method_name(it)
    }
}

mod Versions_ {
    use super::*;

    fn _parts(it: bench::Versions) {
        match it {
            bench::Versions { stockfront, solver, .. } => {
                let _: String = stockfront;
                let _: Option<String> = solver;
            }
        }
    }
    fn _traits_0<'a, 'de>(
        it: bench::Versions,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + Eq
    + serde::Serialize
    + serde::Deserialize<'de> {
        it
    }
}

mod Score_ {
    use super::*;

    fn _parts(it: bench::Score) {
        match it {
            bench::Score {
                method,
                runs,
                solved,
                broken,
                wrong,
                seconds,
                nodes,
                lp_gap,
                rows,
                columns,
                binaries,
                nonzeros,
                points_proved,
                hypervolume,
                excess,
                ..
            } => {
                let _: String = method;
                let _: usize = runs;
                let _: usize = solved;
                let _: usize = broken;
                let _: usize = wrong;
                let _: Option<f64> = seconds;
                let _: Option<f64> = nodes;
                let _: Option<f64> = lp_gap;
                let _: Option<f64> = rows;
                let _: Option<f64> = columns;
                let _: Option<f64> = binaries;
                let _: Option<f64> = nonzeros;
                let _: Option<usize> = points_proved;
                let _: Option<f64> = hypervolume;
                let _: Option<f64> = excess;
            }
        }
    }
    fn _traits_0<'a>(
        it: bench::Score,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize {
        it
    }
}

mod Scoring_ {
    use super::*;

    fn _parts(it: bench::Scoring) {
        match it {
            bench::Scoring { timer, shift, .. } => {
                let _: bench::Timer = timer;
                let _: f64 = shift;
            }
        }
    }
    fn _traits_0<'a>(
        it: bench::Scoring,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + serde::Serialize
    + Default {
        it
    }
    fn seconds<'it>(it: &'it bench::Scoring, run: &bench::Run) -> f64 {
        bench::Scoring::seconds(it, run)
    }
}

mod Timer_ {
    use super::*;

    fn _parts(it: bench::Timer) {
        match it {
            bench::Timer::Wall => {}
            bench::Timer::Cpu => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: bench::Timer,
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
    + Eq
    + serde::Serialize {
        it
    }
}

mod Comparison_ {
    use super::*;

    fn _parts(it: bench::Comparison) {
        match it {
            bench::Comparison { instance, limit, runs, whole_front, best_known, .. } => {
                let _: String = instance;
                let _: Option<Periods> = limit;
                let _: Vec<Option<bench::Run>> = runs;
                let _: bool = whole_front;
                let _: Option<generate::BestKnown> = best_known;
            }
        }
    }
    fn _traits_0<'a>(
        it: bench::Comparison,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn is_complete<'it>(it: &'it bench::Comparison) -> bool {
        bench::Comparison::is_complete(it)
    }
    fn hypervolume<'it>(it: &'it bench::Comparison, run: &bench::Run) -> Option<f64> {
        bench::Comparison::hypervolume(it, run)
    }
    fn best_cost<'it>(it: &'it bench::Comparison) -> Option<Cost> {
        bench::Comparison::best_cost(it)
    }
}

mod Summary_ {
    use super::*;

    fn _parts(it: bench::Summary) {
        match it {
            bench::Summary { scoring, methods, problems, disagreements, .. } => {
                let _: bench::Scoring = scoring;
                let _: Vec<bench::Score> = methods;
                let _: Vec<bench::Comparison> = problems;
                let _: Vec<bench::Disagreement> = disagreements;
            }
        }
    }
    fn _traits_0<'a>(
        it: bench::Summary,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn new(runs: Vec<bench::Run>, scoring: bench::Scoring) -> bench::Summary {
        bench::Summary::new(runs, scoring)
    }
    fn profile_svg<'it>(it: &'it bench::Summary) -> String {
        bench::Summary::profile_svg(it)
    }
}

mod Worker_ {
    use super::*;

    fn _parts(it: bench::Worker) {
        match it {
            bench::Worker { lp_bound, .. } => {
                let _: bool = lp_bound;
            }
        }
    }
    fn _traits_0<'a>(
        it: bench::Worker,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn new(program: impl Into<std::path::PathBuf>, arguments: &[&str]) -> bench::Worker {
        bench::Worker::new(program, arguments)
    }
    fn run<'it>(
        it: &'it bench::Worker,
        job: &bench::Job<'_>,
        interrupt: &solver::Interrupt,
    ) -> std::io::Result<Option<bench::Run>> {
        bench::Worker::run(it, job, interrupt)
    }
}
