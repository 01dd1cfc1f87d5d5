//! The tasks of a benchmark, and their division among machines.

use std::str::FromStr;

use super::{Method, Task};
use crate::network::{Instance, Network};
use crate::program::write::digest;
use crate::quantity::Periods;

/// Instances times limits times methods.
#[derive(Clone, Debug)]
pub struct Campaign {
    entrants: Vec<Entrant>,
    limits: Vec<Option<Periods>>,
    methods: Vec<Method>,
}

#[derive(Clone, Debug)]
pub(super) struct Entrant {
    pub name: String,
    pub instance: Instance,
    digest: String,
}

/// A task with its instance.
#[derive(Clone, Debug)]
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
        Self { entrants: Vec::new(), limits, methods }
    }

    /// Adds an instance; or, if the campaign has one with the same contents, gives the name of that.
    pub fn add(&mut self, name: &str, network: &Network) -> Option<&str> {
        let instance = Instance { name: None, source: None, ..network.instance().clone() };
        let digest = format!("{:016x}", digest(&serde_json::to_vec(&instance).unwrap_or_default()));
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
                for (index, &method) in self.methods.iter().enumerate() {
                    if (index * problems + problem) % shard.count + 1 == shard.number {
                        jobs.push(Job {
                            entrant,
                            task: Task { digest: entrant.digest.clone(), limit, method },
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
