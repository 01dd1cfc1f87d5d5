//! The sums over the parts of a reduced graph, which are solved one after the other.

use std::ops::Add;

use super::outcome::{Goal, Outcome};

/// The cost of an assignment, and a bound on the cost of all.
#[derive(Clone, Copy, Default)]
pub struct Bracket {
    pub cost: f64,
    pub bound: f64,
}

impl Add for Bracket {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { cost: self.cost + other.cost, bound: self.bound + other.bound }
    }
}

/// Each part counts once: it is waiting, then at hand, and then settled. The parts share no factor, so
/// the three brackets add up to that of the whole graph at every moment.
pub struct Totals {
    goal: Goal,
    /// Of what was eliminated, and of the parts that are solved.
    pub settled: Bracket,
    /// Of the first guesses at the parts that are still to come.
    waiting: Bracket,
    /// The variables of those parts, and of the one at hand.
    variables_left: usize,
    /// What the settled parts have left unused of the goal's tolerance.
    spare_tolerance: f64,
}

impl Totals {
    /// `eliminated` is the least cost of all that is in no part.
    pub fn new(eliminated: f64, guesses: &[Outcome], goal: Goal) -> Self {
        Self {
            goal,
            settled: Bracket { cost: eliminated, bound: eliminated },
            waiting: guesses.iter().map(Outcome::bracket).fold(Bracket::default(), Add::add),
            variables_left: guesses.iter().map(|guess| guess.best.len()).sum(),
            spare_tolerance: goal.tolerance(eliminated),
        }
    }

    /// Takes the part with this `guess` in hand, and gives its goal. It is of no interest once it costs
    /// what the others' bounds leave of the cutoff. What small parts leave of the tolerance goes to large ones.
    pub fn take_up(&mut self, guess: &Outcome) -> Goal {
        self.waiting =
            Bracket { cost: self.waiting.cost - guess.cost, bound: self.waiting.bound - guess.bound };
        Goal {
            cutoff: self.goal.cutoff - self.settled.bound - self.waiting.bound,
            absolute: self.spare_tolerance * guess.best.len() as f64 / self.variables_left as f64,
            ..self.goal
        }
    }

    /// Settles the part at hand, which had this `goal`.
    pub fn settle(&mut self, outcome: &Outcome, goal: Goal) {
        let used = outcome.gap(goal).clamp(0.0, goal.tolerance(outcome.bound));
        self.spare_tolerance =
            (self.spare_tolerance + goal.relative * outcome.bound.max(0.0) - used).max(0.0);
        self.variables_left -= outcome.best.len();
        self.settled = self.settled + outcome.bracket();
    }

    /// Of all but the part at hand.
    pub fn of_others(&self) -> Bracket {
        self.settled + self.waiting
    }
}
