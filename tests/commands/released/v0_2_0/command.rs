//! `stockfront::command` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::command as _;
use stockfront::*;

mod Answer_ {
    use super::*;

    fn _supertraits(it: impl command::Answer) -> impl serde::Serialize {
        it
    }
    #[derive(serde::Serialize)]
    struct Least;
    impl command::Answer for Least {
        fn text(self: &Self) -> String {
            unimplemented!()
        }
        fn sheet(self: &Self) -> sheet::Sheet {
            unimplemented!()
        }
        fn findings(self: &Self) -> &command::Findings {
            unimplemented!()
        }
    }
    #[derive(serde::Serialize)]
    struct Most;
    impl command::Answer for Most {
        fn text(self: &Self) -> String {
            unimplemented!()
        }
        fn sheet(self: &Self) -> sheet::Sheet {
            unimplemented!()
        }
        fn sheets(self: &Self) -> Vec<sheet::Sheet> {
            unimplemented!()
        }
        fn findings(self: &Self) -> &command::Findings {
            unimplemented!()
        }
    }
    fn text<'it, Own: command::Answer>(it: &'it Own) -> String {
        command::Answer::text(it)
    }
    fn sheet<'it, Own: command::Answer>(it: &'it Own) -> sheet::Sheet {
        command::Answer::sheet(it)
    }
    fn sheets<'it, Own: command::Answer>(it: &'it Own) -> Vec<sheet::Sheet> {
        command::Answer::sheets(it)
    }
    fn findings<'it, Own: command::Answer>(it: &'it Own) -> &'it command::Findings {
        command::Answer::findings(it)
    }
}

mod Ending_ {
    use super::*;

    fn _parts(it: command::Ending) {
        match it {
            command::Ending::Done => {}
            command::Ending::Infeasible => {}
            command::Ending::Failed => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Ending,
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

mod Findings_ {
    use super::*;

    fn _parts(it: command::Findings) {
        match it {
            command::Findings { ending, network_warnings, warnings, errors, .. } => {
                let _: command::Ending = ending;
                let _: Vec<input::Remark> = network_warnings;
                let _: Vec<String> = warnings;
                let _: Vec<String> = errors;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::Findings,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + Default
    + PartialEq {
        it
    }
}

mod Case_ {
    use super::*;

    fn _parts(it: command::Case) {
        match it {
            command::Case { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Case,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + From<input::Loaded>
    + From<network::Network> {
        it
    }
    fn load(
        path: impl AsRef<std::path::Path>,
        options: &input::ReadOptions,
    ) -> Result<command::Case, command::Error> {
        command::Case::load(path, options)
    }
    fn changed<'it>(
        it: &'it command::Case,
        changes: &[input::Change],
    ) -> Result<command::Case, command::Error> {
        command::Case::changed(it, changes)
    }
    fn with_path(it: command::Case, path: impl Into<std::path::PathBuf>) -> command::Case {
        command::Case::with_path(it, path)
    }
    fn with_wording(it: command::Case, wording: remedy::Wording) -> command::Case {
        command::Case::with_wording(it, wording)
    }
    fn network<'it>(it: &'it command::Case) -> &'it network::Network {
        command::Case::network(it)
    }
    fn history<'it>(it: &'it command::Case) -> Option<&'it input::History> {
        command::Case::history(it)
    }
    fn sourcing<'it>(it: &'it command::Case) -> &'it [input::Sourcing] {
        command::Case::sourcing(it)
    }
    fn path<'it>(it: &'it command::Case) -> Option<&'it std::path::Path> {
        command::Case::path(it)
    }
    fn warnings<'it>(it: &'it command::Case) -> Vec<input::Remark> {
        command::Case::warnings(it)
    }
    fn scenario_names(cases: Vec<command::Case>) -> Vec<(String, command::Case)> {
        command::Case::scenario_names(cases)
    }
    fn pack<'it>(it: &'it command::Case) -> Vec<u8> {
        command::Case::pack(it)
    }
    fn unpack(bytes: &[u8]) -> Result<command::Case, command::Error> {
        command::Case::unpack(bytes)
    }
}

mod Checked_ {
    use super::*;

    fn _parts(it: command::Checked) {
        match it {
            command::Checked {
                name,
                stages,
                stages_with_demand,
                arcs,
                return_streams,
                correlations,
                time_step,
                horizon,
                order_delay,
                history,
                supply,
                feasible,
                conflict,
                warnings,
                ..
            } => {
                let _: Option<String> = name;
                let _: usize = stages;
                let _: usize = stages_with_demand;
                let _: usize = arcs;
                let _: usize = return_streams;
                let _: usize = correlations;
                let _: Periods = time_step;
                let _: Periods = horizon;
                let _: bool = order_delay;
                let _: Option<String> = history;
                let _: Vec<input::Sourcing> = supply;
                let _: bool = feasible;
                let _: Option<plan::Conflict> = conflict;
                let _: Vec<input::Remark> = warnings;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::Checked,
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
}

fn check(case: &command::Case, limit: Option<Periods>) -> Result<command::Checked, command::Error> {
    command::check(case, limit)
}

mod Compared_ {
    use super::*;

    fn _parts(it: command::Compared) {
        match it {
            command::Compared { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Compared,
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
    fn plans<'it>(it: &'it command::Compared) -> &'it [analysis::Alternative] {
        command::Compared::plans(it)
    }
    fn changes<'it>(
        it: &'it command::Compared,
    ) -> impl Iterator<Item = (&'it str, &'it str, &'it analysis::StageChange)> {
        command::Compared::changes(it)
    }
    fn with_view(it: command::Compared, view: command::View) -> Result<command::Compared, command::Error> {
        command::Compared::with_view(it, view)
    }
}

fn compare(
    case: &command::Case,
    unchanged: Option<&command::Case>,
    limit: Option<Periods>,
    engine: &command::Engine,
) -> Result<command::Compared, command::Error> {
    command::compare(case, unchanged, limit, engine)
}

fn compare_scenarios(
    scenarios: &[(String, command::Case)],
    limit: Option<Periods>,
    engine: &command::Engine,
) -> Result<command::Compared, command::Error> {
    command::compare_scenarios(scenarios, limit, engine)
}

mod Document_ {
    use super::*;

    fn _parts(it: command::Document) {
        match it {
            command::Document { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Document,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + serde::Serialize {
        it
    }
    fn case<'it>(it: &'it command::Document) -> &'it command::Case {
        command::Document::case(it)
    }
    fn sheets<'it>(it: &'it command::Document) -> std::io::Result<Vec<sheet::Sheet>> {
        command::Document::sheets(it)
    }
    fn write<'it>(
        it: &'it command::Document,
        form: command::Form,
        out: &mut dyn std::io::Write,
    ) -> std::io::Result<()> {
        command::Document::write(it, form, out)
    }
    fn save<'it>(
        it: &'it command::Document,
        path: &std::path::Path,
        form: Option<command::Form>,
    ) -> Result<(), command::Error> {
        command::Document::save(it, path, form)
    }
}

mod Form_ {
    use super::*;

    fn _parts(it: command::Form) {
        match it {
            command::Form::Yaml => {}
            command::Form::Json => {}
            command::Form::Csv => {}
            command::Form::Xlsx => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Form,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq {
        it
    }
    fn of(path: &std::path::Path, given: Option<command::Form>) -> Result<command::Form, command::Error> {
        command::Form::of(path, given)
    }
}

fn convert(case: &command::Case) -> command::Document {
    command::convert(case)
}

fn generate(recipe: &generate::Recipe) -> Result<command::Document, command::Error> {
    command::generate(recipe)
}

fn generate_suite(
    suite: generate::Suite,
    folder: &std::path::Path,
    form: Option<command::Form>,
) -> Result<Vec<std::path::PathBuf>, command::Error> {
    command::generate_suite(suite, folder, form)
}

fn init() -> command::Document {
    command::init()
}

mod Engine_ {
    use super::*;

    fn _parts(it: command::Engine) {
        match it {
            command::Engine { .. } => {}
        }
    }
    fn _traits_0<'a>(it: command::Engine) -> impl Sync + Unpin + Default {
        it
    }
    fn new(solver: Box<dyn solver::Solver>, budget: solver::Budget) -> command::Engine {
        command::Engine::new(solver, budget)
    }
    fn with_progress(
        it: command::Engine,
        progress: impl Fn(front::Progress) + Sync + 'static,
    ) -> command::Engine {
        command::Engine::with_progress(it, progress)
    }
    fn solver<'it>(it: &'it command::Engine) -> &'it dyn solver::Solver {
        command::Engine::solver(it)
    }
    fn budget<'it>(it: &'it command::Engine) -> &'it solver::Budget {
        command::Engine::budget(it)
    }
}

mod Error_ {
    use super::*;

    fn _parts(it: command::Error) {
        match it {
            command::Error::Input(field_0) => {
                let _: input::InputError = field_0;
            }
            command::Error::Instance(field_0) => {
                let _: network::InvalidInstance = field_0;
            }
            command::Error::Solve(field_0) => {
                let _: solver::SolveError = field_0;
            }
            command::Error::Model(field_0) => {
                let _: formulation::ModelError = field_0;
            }
            command::Error::Plan(field_0) => {
                let _: plan::InvalidPlan = field_0;
            }
            command::Error::PlanFile(field_0) => {
                let _: plan_file::PlanFileError = field_0;
            }
            command::Error::Recipe(field_0) => {
                let _: generate::InvalidRecipe = field_0;
            }
            command::Error::Journal(field_0) => {
                let _: bench::JournalError = field_0;
            }
            command::Error::Simulation { network, fault, .. } => {
                let _: String = network;
                let _: simulate::SimulationError = fault;
            }
            command::Error::Site(field_0) => {
                let _: site::SiteError = field_0;
            }
            command::Error::Refused(field_0) => {
                let _: String = field_0;
            }
            command::Error::Write { path, cause, .. } => {
                let _: std::path::PathBuf = path;
                let _: std::io::Error = cause;
            }
            command::Error::Failed(field_0) => {
                let _: String = field_0;
            }
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Error,
    ) -> impl Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::error::Error
    + std::fmt::Display
    + From<input::InputError>
    + From<network::InvalidInstance>
    + From<solver::SolveError>
    + From<formulation::ModelError>
    + From<plan::InvalidPlan>
    + From<plan_file::PlanFileError>
    + From<generate::InvalidRecipe>
    + From<bench::JournalError>
    + From<site::SiteError> {
        it
    }
    fn is_bad_input<'it>(it: &'it command::Error) -> bool {
        command::Error::is_bad_input(it)
    }
    fn remedies<'it>(it: &'it command::Error) -> Vec<remedy::Remedy> {
        command::Error::remedies(it)
    }
}

mod Evaluated_ {
    use super::*;

    fn _parts(it: command::Evaluated) {
        match it {
            command::Evaluated { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Evaluated,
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
    fn case<'it>(it: &'it command::Evaluated) -> &'it command::Case {
        command::Evaluated::case(it)
    }
    fn plan<'it>(it: &'it command::Evaluated) -> Option<&'it plan::Plan> {
        command::Evaluated::plan(it)
    }
    fn violations<'it>(it: &'it command::Evaluated) -> &'it [String] {
        command::Evaluated::violations(it)
    }
    fn status<'it>(it: &'it command::Evaluated) -> solver::Status {
        command::Evaluated::status(it)
    }
    fn with_view(it: command::Evaluated, view: command::View) -> Result<command::Evaluated, command::Error> {
        command::Evaluated::with_view(it, view)
    }
}

fn evaluate(
    case: &command::Case,
    file: &plan_file::PlanFile,
    limit: Option<Periods>,
) -> Result<command::Evaluated, command::Error> {
    command::evaluate(case, file, limit)
}

mod Example_ {
    use super::*;

    fn _parts(it: command::Example) {
        match it {
            command::Example { name, command, about, text, .. } => {
                let _: &'static str = name;
                let _: &'static str = command;
                let _: &'static str = about;
                let _: &'static str = text;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::Example,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + serde::Serialize {
        it
    }
    fn tables<'it>(it: &'it command::Example) -> Option<command::TableSet> {
        command::Example::tables(it)
    }
}

mod Examples_ {
    use super::*;

    fn _parts(it: command::Examples) {
        match it {
            command::Examples { examples, .. } => {
                let _: &'static [command::Example] = examples;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::Examples,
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
}

fn example(name: &str) -> Result<command::Example, command::Error> {
    command::example(name)
}

fn examples() -> command::Examples {
    command::examples()
}

mod ExportOptions_ {
    use super::*;

    fn _parts(it: command::ExportOptions) {
        match it {
            command::ExportOptions { limit, range, model, nonlinear, tighten, .. } => {
                let _: Option<Periods> = limit;
                let _: front::Sweep = range;
                let _: formulation::ModelOptions = model;
                let _: bool = nonlinear;
                let _: bool = tighten;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::ExportOptions,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + Default {
        it
    }
    fn format<'it>(
        it: &'it command::ExportOptions,
        path: &std::path::Path,
    ) -> Result<program::write::Format, command::Error> {
        command::ExportOptions::format(it, path)
    }
}

mod Exported_ {
    use super::*;

    fn _parts(it: command::Exported) {
        match it {
            command::Exported { files, .. } => {
                let _: Vec<command::ExportedFile> = files;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::Exported,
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
}

mod ExportedFile_ {
    use super::*;

    fn _parts(it: command::ExportedFile) {
        match it {
            command::ExportedFile {
                path,
                limit,
                nonlinear,
                tightened,
                size,
                objective_scale,
                worst_error,
                exact_at_optimum,
                ..
            } => {
                let _: std::path::PathBuf = path;
                let _: Option<Periods> = limit;
                let _: bool = nonlinear;
                let _: bool = tightened;
                let _: program::Size = size;
                let _: f64 = objective_scale;
                let _: Cost = worst_error;
                let _: bool = exact_at_optimum;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::ExportedFile,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + serde::Serialize {
        it
    }
}

fn export(
    case: &command::Case,
    path: &std::path::Path,
    options: &command::ExportOptions,
    engine: &command::Engine,
) -> Result<command::Exported, command::Error> {
    command::export(case, path, options, engine)
}

mod Swept_ {
    use super::*;

    fn _parts(it: command::Swept) {
        match it {
            command::Swept { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Swept,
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
    fn case<'it>(it: &'it command::Swept) -> &'it command::Case {
        command::Swept::case(it)
    }
    fn front<'it>(it: &'it command::Swept) -> &'it front::Front {
        command::Swept::front(it)
    }
    fn point<'it>(it: &'it command::Swept, index: usize) -> Option<command::Solved> {
        command::Swept::point(it, index)
    }
    fn plans<'it>(it: &'it command::Swept) -> sheet::Sheet {
        command::Swept::plans(it)
    }
    fn workbook_warning<'it>(it: &'it command::Swept) -> Option<String> {
        command::Swept::workbook_warning(it)
    }
    fn pack<'it>(it: &'it command::Swept) -> Vec<u8> {
        command::Swept::pack(it)
    }
    fn unpack(case: &command::Case, bytes: &[u8]) -> Result<command::Swept, command::Error> {
        command::Swept::unpack(case, bytes)
    }
}

fn front(
    case: &command::Case,
    sweep: front::Sweep,
    engine: &command::Engine,
) -> Result<command::Swept, command::Error> {
    command::front(case, sweep, engine)
}

mod Page_ {
    use super::*;

    fn _parts(it: command::Page) {
        match it {
            command::Page { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Page,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn html<'it>(it: &'it command::Page) -> String {
        command::Page::html(it)
    }
    fn front_svg<'it>(it: &'it command::Page) -> String {
        command::Page::front_svg(it)
    }
    fn front<'it>(it: &'it command::Page) -> &'it command::Swept {
        command::Page::front(it)
    }
    fn findings<'it>(it: &'it command::Page) -> &'it command::Findings {
        command::Page::findings(it)
    }
}

mod PageOptions_ {
    use super::*;

    fn _parts(it: command::PageOptions) {
        match it {
            command::PageOptions { range, title, no_comparison, front_only, .. } => {
                let _: front::Sweep = range;
                let _: Option<String> = title;
                let _: bool = no_comparison;
                let _: bool = front_only;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::PageOptions,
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

fn report(
    case: &command::Case,
    options: &command::PageOptions,
    engine: &command::Engine,
) -> Result<command::Page, command::Error> {
    command::report(case, options, engine)
}

mod Ranked_ {
    use super::*;

    fn _parts(it: command::Ranked) {
        match it {
            command::Ranked { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Ranked,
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
    fn solution<'it>(it: &'it command::Ranked) -> &'it solver::Solution {
        command::Ranked::solution(it)
    }
    fn improvements<'it>(it: &'it command::Ranked) -> &'it [analysis::Improvement] {
        command::Ranked::improvements(it)
    }
    fn targets<'it>(it: &'it command::Ranked) -> &'it [analysis::TargetCost] {
        command::Ranked::targets(it)
    }
    fn with_all(it: command::Ranked, all: bool) -> command::Ranked {
        command::Ranked::with_all(it, all)
    }
}

fn sensitivity(
    case: &command::Case,
    limit: Option<Periods>,
    options: &analysis::SensitivityOptions,
    engine: &command::Engine,
) -> Result<command::Ranked, command::Error> {
    command::sensitivity(case, limit, options, engine)
}

mod PlanSource_ {
    use super::*;

    fn _parts<'a>(it: command::PlanSource<'a>) {
        match it {
            command::PlanSource::Cheapest => {}
            command::PlanSource::Given(field_0) => {
                let _: &'a plan::Plan = field_0;
            }
            command::PlanSource::File(field_0) => {
                let _: &'a plan_file::PlanFile = field_0;
            }
            command::PlanSource::Repriced(field_0) => {
                let _: &'a plan_file::PlanFile = field_0;
            }
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: command::PlanSource<'a>,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug {
        it
    }
}

mod Simulated_ {
    use super::*;

    fn _parts(it: command::Simulated) {
        match it {
            command::Simulated { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Simulated,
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
    fn status<'it>(it: &'it command::Simulated) -> solver::Status {
        command::Simulated::status(it)
    }
    fn with_all_rows(it: command::Simulated, all: bool) -> command::Simulated {
        command::Simulated::with_all_rows(it, all)
    }
    fn service<'it>(it: &'it command::Simulated) -> Option<&'it simulate::Service> {
        command::Simulated::service(it)
    }
}

fn simulate(
    case: &command::Case,
    source: command::PlanSource<'_>,
    limit: Option<Periods>,
    simulation: &simulate::Simulation,
    engine: &command::Engine,
) -> Result<command::Simulated, command::Error> {
    command::simulate(case, source, limit, simulation, engine)
}

mod Solved_ {
    use super::*;

    fn _parts(it: command::Solved) {
        match it {
            command::Solved { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Solved,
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
    fn pack<'it>(it: &'it command::Solved) -> Vec<u8> {
        command::Solved::pack(it)
    }
    fn unpack(case: &command::Case, bytes: &[u8]) -> Result<command::Solved, command::Error> {
        command::Solved::unpack(case, bytes)
    }
    fn case<'it>(it: &'it command::Solved) -> &'it command::Case {
        command::Solved::case(it)
    }
    fn solution<'it>(it: &'it command::Solved) -> &'it solver::Solution {
        command::Solved::solution(it)
    }
    fn with_view(it: command::Solved, view: command::View) -> Result<command::Solved, command::Error> {
        command::Solved::with_view(it, view)
    }
}

fn solve(
    case: &command::Case,
    limit: Option<Periods>,
    engine: &command::Engine,
) -> Result<command::Solved, command::Error> {
    command::solve(case, limit, engine)
}

fn solve_from(
    case: &command::Case,
    start: &plan_file::PlanFile,
    limit: Option<Periods>,
    engine: &command::Engine,
) -> Result<command::Solved, command::Error> {
    command::solve_from(case, start, limit, engine)
}

mod TableSet_ {
    use super::*;

    fn _parts(it: command::TableSet) {
        match it {
            command::TableSet { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: command::TableSet,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn sheets<'it>(it: &'it command::TableSet) -> &'it [sheet::Sheet] {
        command::TableSet::sheets(it)
    }
    fn case<'it>(
        it: &'it command::TableSet,
        options: &input::ReadOptions,
    ) -> Result<command::Case, command::Error> {
        command::TableSet::case(it, options)
    }
    fn save<'it>(
        it: &'it command::TableSet,
        path: &std::path::Path,
        form: Option<command::Form>,
    ) -> Result<(), command::Error> {
        command::TableSet::save(it, path, form)
    }
}

fn init_planning() -> command::TableSet {
    command::init_planning()
}

mod Verdict_ {
    use super::*;

    fn _parts(it: command::Verdict) {
        match it {
            command::Verdict::Agree => {}
            command::Verdict::Differ => {}
            command::Verdict::NotProved => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: command::Verdict,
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
    + serde::Serialize
    + std::fmt::Display {
        it
    }
}

mod Verified_ {
    use super::*;

    fn _parts(it: command::Verified) {
        match it {
            command::Verified { solver, verified, points, .. } => {
                let _: String = solver;
                let _: bool = verified;
                let _: Vec<command::VerifiedPoint> = points;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::Verified,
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
}

mod VerifiedPoint_ {
    use super::*;

    fn _parts(it: command::VerifiedPoint) {
        match it {
            command::VerifiedPoint {
                limit,
                enumeration_status,
                enumeration_cost,
                status,
                cost,
                verdict,
                ..
            } => {
                let _: Periods = limit;
                let _: solver::Status = enumeration_status;
                let _: Option<Cost> = enumeration_cost;
                let _: solver::Status = status;
                let _: Option<Cost> = cost;
                let _: command::Verdict = verdict;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::VerifiedPoint,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + serde::Serialize {
        it
    }
}

fn verify(
    case: &command::Case,
    sweep: front::Sweep,
    engine: &command::Engine,
) -> Result<command::Verified, command::Error> {
    command::verify(case, sweep, engine)
}

mod View_ {
    use super::*;

    fn _parts(it: command::View) {
        match it {
            command::View { by, all, .. } => {
                let _: Option<analysis::Label> = by;
                let _: bool = all;
            }
        }
    }
    fn _traits_0<'a>(
        it: command::View,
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
    fn check(it: command::View, case: &command::Case) -> Result<(), command::Error> {
        command::View::check(it, case)
    }
}
