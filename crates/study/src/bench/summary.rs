//! Runs arranged by problem and by method.

use std::collections::HashMap;
use std::path::Path;

use stockfront_model::generate::BestKnown;
use stockfront_model::quantity::{Cost, Periods};

use super::{Disagreement, Method, OwnMethod, Run, Score, Scoring, disagreement, profile};

/// A comparison of methods.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// How the times were compared.
    pub scoring: Scoring,
    /// How each method did.
    pub methods: Vec<Score>,
    /// The runs on each problem, by instance and limit.
    pub problems: Vec<Comparison>,
    /// The answers that another answer refutes.
    pub disagreements: Vec<Disagreement>,
}

/// The runs on one instance at one limit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The name of the instance's file, with as much more as tells it from the others.
    pub instance: String,
    /// The service-time limit.
    pub limit: Option<Periods>,
    /// The run of each of [`Summary::methods`], if there is one.
    pub runs: Vec<Option<Run>>,
    /// Whether the problem is the instance's whole front.
    pub whole_front: bool,
    /// What is known of it, if it is a problem of a [`Suite`](stockfront_model::generate::Suite).
    pub best_known: Option<BestKnown>,
}

impl Comparison {
    /// Whether every method has run.
    pub fn is_complete(&self) -> bool {
        self.runs.iter().all(Option::is_some)
    }

    /// The area that the front of `run` dominates, as a share of that of all methods' plans together.
    pub fn hypervolume(&self, run: &Run) -> Option<f64> {
        let fronts = self.runs.iter().flatten().filter_map(|run| run.outcome.front.as_ref());
        let broken = self.whole_front.then_some(0.0);
        run.outcome.front.as_ref().map_or(broken, |front| front.hypervolume(fronts))
    }

    /// The cost of the cheapest plan of any method.
    pub fn best_cost(&self) -> Option<Cost> {
        self.runs.iter().flatten().filter_map(|run| run.outcome.cost).min_by(|a, b| a.0.total_cmp(&b.0))
    }
}

impl Summary {
    /// Compares `runs`, whatever their order. Of several runs of one task, the latest counts.
    pub fn new(mut runs: Vec<Run>, scoring: Scoring) -> Self {
        runs.sort_by_key(|run| run.unix_time);
        let methods = methods(&runs);
        let names: Vec<String> = methods.iter().map(|method| name(method, &methods)).collect();
        let problems = problems(runs, &methods);
        let disagreements: Vec<Disagreement> =
            problems.iter().flat_map(|problem| disagreement::find(problem, &names)).collect();
        let score = |(index, name): (usize, &String)| {
            let wrong = disagreements.iter().filter(|disagreement| disagreement.method == *name).count();
            Score::new(name, index, &problems, wrong, scoring)
        };
        let methods = names.iter().enumerate().map(score).collect();
        Self { scoring, methods, problems, disagreements }
    }

    /// The performance profile of Dolan and Moré as SVG, over the problems that every method has run.
    pub fn profile_svg(&self) -> String {
        profile::chart(self).svg()
    }
}

/// A method, and the program that it is if it is a user's own.
type Rival = (Method, Option<OwnMethod>);

fn rival(run: &Run) -> Rival {
    (run.task.method, run.task.own.clone())
}

/// With as much more as tells it from the others.
fn name((method, own): &Rival, rivals: &[Rival]) -> String {
    let budget = method.budget_among(&rivals.iter().map(|&(method, _)| method).collect::<Vec<_>>());
    let Some(own) = own else { return format!("{method}{budget}") };
    let has_namesake =
        rivals.iter().flat_map(|(_, other)| other).any(|other| other.name == own.name && other != own);
    let command = if has_namesake { format!(" ({})", own.command.join(" ")) } else { String::new() };
    format!("{}{command}{budget}", own.name)
}

fn methods(runs: &[Run]) -> Vec<Rival> {
    let mut methods: Vec<Rival> = runs.iter().map(rival).collect();
    methods.sort_by_key(|(method, own)| {
        let (formulation, encoding) =
            (method.formulation.map(|it| it as u8), method.encoding.map(|it| it as u8));
        // The bits of floats that are not negative sort as the floats do.
        let numbers = [method.big_m.unwrap_or(0.0), method.time_limit, method.gap].map(f64::to_bits);
        (
            method.solver as u8,
            own.clone(),
            formulation,
            [method.nonlinear, method.tighten],
            encoding,
            method.breakpoints,
            method.big_m.is_some(),
            numbers,
            method.threads,
        )
    });
    methods.dedup();
    methods
}

fn problems(runs: Vec<Run>, methods: &[Rival]) -> Vec<Comparison> {
    let labels = labels(&runs);
    let mut problems = HashMap::new();
    for run in runs {
        let (instance, limit) = (&labels[&run.task.digest], run.task.limit);
        let whole_front = run.task.whole_front;
        let unrun = || Comparison {
            instance: instance.clone(),
            limit,
            runs: vec![None; methods.len()],
            whole_front,
            best_known: BestKnown::of(&run.task.digest).filter(|_| limit.is_none() && !whole_front),
        };
        let problem = problems
            .entry((instance, whole_front, limit.map(|limit| limit.0.to_bits())))
            .or_insert_with(unrun);
        if let Some(index) = methods.iter().position(|method| *method == rival(&run)) {
            problem.runs[index] = Some(run);
        }
    }
    let mut problems: Vec<_> = problems.into_iter().collect();
    problems.sort_by_key(|(key, _)| *key);
    problems.into_iter().map(|(_, problem)| problem).collect()
}

/// For each digest the first of these that is its own: the file's name, its path, the path and the digest.
fn labels(runs: &[Run]) -> HashMap<String, String> {
    let paths: HashMap<&str, &str> = runs.iter().map(|run| (&*run.task.digest, &*run.instance)).collect();
    let name = |path: &'_ str| {
        Path::new(path).file_name().map_or(path.into(), |name| name.to_string_lossy().into_owned())
    };
    let mut uses: HashMap<String, usize> = HashMap::new();
    for &path in paths.values() {
        *uses.entry(name(path)).or_default() += 1;
        *uses.entry(path.to_owned()).or_default() += usize::from(name(path) != path);
    }
    let label = |(digest, path): (&str, &str)| {
        let own = [name(path), path.to_owned()].into_iter().find(|label| uses[label] == 1);
        (digest.to_owned(), own.unwrap_or_else(|| format!("{path} ({digest})")))
    };
    paths.into_iter().map(label).collect()
}
