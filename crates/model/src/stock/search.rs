//! The least level at which a falling risk is small enough, searched from a guess.

/// A risk this little above its target meets it. Without that, rounding would decide whether a
/// probability of 0.9 reaches a service level of 0.9.
const ROUNDING: f64 = 1e-10;
/// The first step away from a guess, in standard deviations. Neighbouring entries of a table give a
/// guess about this good.
const FIRST_STEP: f64 = 1e-3;
/// The search ends within this many standard deviations of the level.
const PRECISION: f64 = 1e-12;
/// Secant steps take three or four on a smooth risk. After this many, the risk has a jump or a flat
/// stretch, as a mixture can, and halving is surer.
const MOST_SECANTS: usize = 12;

/// The least level from 0 up, in standard deviations, at which `risk` is at most `allowed`. This is
/// Dekker's method: secant steps within a bracket.
pub fn least_level(risk: impl Fn(f64) -> f64, allowed: f64, guess: f64) -> f64 {
    let excess = |level: f64| risk(level) / allowed - (1.0 + ROUNDING);
    let Some([mut short, mut enough]) = bracket(excess, guess, FIRST_STEP) else { return 0.0 };
    let (mut before, mut last) = (short, enough);
    for step in 0.. {
        if last.excess.abs() < ROUNDING / 10.0 {
            return last.level;
        }
        if enough.level - short.level <= PRECISION * enough.level.max(1.0) {
            break;
        }
        let secant = last.level - last.excess * (last.level - before.level) / (last.excess - before.excess);
        let is_useful = step < MOST_SECANTS && short.level < secant && secant < enough.level;
        let level = if is_useful { secant } else { f64::midpoint(short.level, enough.level) };
        (before, last) = (last, Trial { level, excess: excess(level) });
        if last.is_short() { short = last } else { enough = last }
    }
    enough.level
}

/// The least whole number from 0 up at which `risk` is at most `allowed`.
pub fn least_whole_level(risk: impl Fn(f64) -> f64, allowed: f64, guess: f64) -> f64 {
    let excess = |level: f64| risk(level) / allowed - (1.0 + ROUNDING);
    let Some(ends) = bracket(excess, guess.round(), 1.0) else { return 0.0 };
    let [mut short, mut enough] = ends.map(|trial| trial.level);
    loop {
        let middle = f64::midpoint(short, enough).floor();
        if middle <= short || middle >= enough {
            return enough;
        }
        if excess(middle) > 0.0 { short = middle } else { enough = middle }
    }
}

/// A level, and the share by which its risk is above the allowed one.
#[derive(Clone, Copy)]
struct Trial {
    level: f64,
    excess: f64,
}

impl Trial {
    fn is_short(self) -> bool {
        self.excess > 0.0
    }
}

/// A level that is short and a higher one that is enough, by ever longer steps from `guess`. `None` if
/// 0 is enough.
fn bracket(excess: impl Fn(f64) -> f64, guess: f64, mut step: f64) -> Option<[Trial; 2]> {
    let trial = |level: f64| Trial { level: level.max(0.0), excess: excess(level.max(0.0)) };
    let mut last = trial(guess);
    let rising = last.is_short();
    while rising || last.level > 0.0 {
        let next = trial(if rising { last.level + step } else { last.level - step });
        step *= 4.0;
        if next.is_short() != rising || (next.level + step).is_infinite() {
            return Some(if rising { [last, next] } else { [next, last] });
        }
        last = next;
    }
    None
}
