//! The tasks of a benchmark, and their division among machines.

use std::str::FromStr;

use stockfront_model::generate::digest_of;
use stockfront_model::network::{Instance, Network};
use stockfront_model::quantity::Periods;

use super::{Method, OwnMethod, Task};

/// Instances times limits times methods.
#[derive(Clone, Debug)]
pub struct Campaign {
    entrants: Vec<Entrant>,
    limits: Vec<Option<Periods>>,
    methods: Vec<(Method, Option<OwnMethod>)>,
    whole_fronts: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Entrant {
    pub name: String,
    pub instance: Instance,
    digest: String,
}

/// A task with its instance.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Job<'a> {
    pub(super) entrant: &'a Entrant,
    /// What is to be done.
    pub task: Task,
}

impl Campaign {
    /// A campaign without instances. Without `limits`, each stage keeps its own.
    pub fn new(methods: Vec<Method>, limits: &[Periods]) -> Self {
        let mut limits: Vec<Option<Periods>> =
            limits.iter().map(|limit| Some(Periods(limit.0 + 0.0))).collect();
        limits.sort_by(|a, b| a.unwrap_or_default().0.total_cmp(&b.unwrap_or_default().0));
        limits.dedup();
        limits.resize(limits.len().max(1), None);
        let methods = methods.into_iter().map(|method| (method, None)).collect();
        Self { entrants: Vec::new(), limits, methods, whole_fronts: false }
    }

    /// Adds own methods, which get the budget of the first method.
    #[must_use]
    pub fn with_own(mut self, methods: &[OwnMethod]) -> Self {
        if let Some(&(first, _)) = self.methods.first() {
            self.methods.extend(methods.iter().map(|own| (first.for_own(), Some(own.clone()))));
        }
        self
    }

    /// Makes the whole front of each instance its one problem, in place of the limits.
    #[must_use]
    pub fn with_whole_fronts(self) -> Self {
        Self { limits: vec![None], whole_fronts: true, ..self }
    }

    /// Adds an instance; or, if the campaign has one with the same contents, gives the name of that.
    pub fn add(&mut self, name: &str, network: &Network) -> Option<&str> {
        let instance = network.instance().anonymous();
        let digest = digest_of(network);
        let twin = self.entrants.iter().position(|entrant| entrant.digest == digest);
        if twin.is_none() {
            self.entrants.push(Entrant { name: name.to_owned(), instance, digest });
        }
        twin.map(|twin| self.entrants[twin].name.as_str())
    }

    /// The jobs of one shard, instance by instance.
    ///
    /// They are dealt out in turn, method by method, so that no shard is left with only the slow one.
    /// The order in which the instances were added plays no part.
    pub fn jobs(&self, shard: Shard) -> Vec<Job<'_>> {
        let (mut jobs, problems) = (Vec::new(), self.entrants.len() * self.limits.len());
        for entrant in &self.entrants {
            let rank = self.entrants.iter().filter(|other| other.digest < entrant.digest).count();
            for (problem, &limit) in (rank * self.limits.len()..).zip(&self.limits) {
                for (index, (method, own)) in self.methods.iter().enumerate() {
                    if (index * problems + problem) % shard.count + 1 == shard.number {
                        let (digest, whole_front) = (entrant.digest.clone(), self.whole_fronts);
                        jobs.push(Job {
                            entrant,
                            task: Task { digest, limit, method: *method, own: own.clone(), whole_front },
                        });
                    }
                }
            }
        }
        jobs
    }
}

/// One of several equal parts of a campaign, written `I/N` with `I` from 1 to `N`. The default is the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: usize,
    count: usize,
}

impl Default for Shard {
    fn default() -> Self {
        Self { number: 1, count: 1 }
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.split_once('/')
            .and_then(|(number, count)| {
                Some(Self { number: number.parse().ok()?, count: count.parse().ok()? })
            })
            .filter(|shard| (1..=shard.count).contains(&shard.number))
            .ok_or("give I/N with I from 1 to N, such as 2/8")
    }
}
