//! The distributions of covered demand, and what each leaves short above a base stock.
//!
//! A level is given by how far it is `above` the mean, which keeps its precision where the mean
//! dwarfs the deviation. The loss functions are those of Zipkin (2000), appendix C.

use statrs::function::beta::beta_reg;
use statrs::function::gamma::{gamma_lr, gamma_ur, ln_gamma};

use super::{Distribution, normal};

/// A variance within this share of the mean is Poisson's: the negative binomial's own functions lose
/// more to rounding there than the two differ by.
const NEARLY_POISSON: f64 = 1e-6;
/// With a larger mean and shape, the incomplete beta function of `statrs` runs out of iterations near
/// the mean. A gamma with the same three moments then misses a probability by about 1e-6.
const LARGEST_COUNT: f64 = 2e4;
/// Above this shape, Wilson and Hilferty's cube root is closer than rounding leaves the incomplete gamma function.
const LARGEST_SHAPE: f64 = 1e6;

/// The demand over a number of periods.
#[derive(Clone, Copy, Debug)]
pub struct Spread {
    pub mean: f64,
    variance: f64,
    family: Family,
    /// Whether levels are whole numbers.
    whole: bool,
}

#[derive(Clone, Copy, Debug)]
enum Family {
    Constant,
    Normal,
    /// Shifted, if need be, to have the mean and the variance at this scale.
    Gamma {
        scale: f64,
    },
    /// Negative binomial with this shape `r`; Poisson is the limit of an infinite one.
    Count {
        shape: f64,
    },
}

impl Spread {
    pub fn new(distribution: Distribution, mean: f64, variance: f64) -> Self {
        let family = match distribution {
            _ if variance <= 0.0 => Family::Constant,
            Distribution::Normal | Distribution::Mixture => Family::Normal,
            _ if mean * mean / variance < f64::MIN_POSITIVE => Family::Constant,
            Distribution::Gamma => Family::Gamma { scale: variance / mean },
            Distribution::NegativeBinomial => return Self::count(mean, variance),
        };
        Self { mean, variance, family, whole: distribution == Distribution::NegativeBinomial }
    }

    fn count(mean: f64, variance: f64) -> Self {
        let variance = if variance > mean * (1.0 + NEARLY_POISSON) { variance } else { mean };
        let shape = mean * mean / (variance - mean);
        let family = if mean.min(shape) > LARGEST_COUNT {
            Family::Gamma { scale: variance / mean - 0.5 }
        } else {
            Family::Count { shape }
        };
        Self { mean, variance, family, whole: true }
    }

    /// The probability that demand exceeds the level.
    pub fn shortage(&self, above: f64) -> f64 {
        match self.family {
            // A mean such as 3 * 0.1 * 10 must not need a fourth unit.
            Family::Constant => f64::from(above < -1e-12 * self.mean),
            Family::Count { shape } => self.count_tail(shape, 0.0, above),
            _ => self.tail_and_height(above + self.half_unit()).0,
        }
    }

    /// The mean demand above the level.
    pub fn loss(&self, above: f64) -> f64 {
        match self.family {
            Family::Constant => (-above).max(0.0),
            Family::Count { shape } => {
                let tail = |bias| self.count_tail(shape, bias, above);
                self.mean * tail(1.0) - self.level(above) * tail(0.0)
            }
            _ => {
                let (tail, height) = self.tail_and_height(above);
                height - above * tail
            }
        }
    }

    /// The losses of all levels from this one up: their integral, or for whole levels their sum.
    pub fn total_loss(&self, above: f64) -> f64 {
        match self.family {
            Family::Constant => {
                let short = (-above).max(0.0);
                let levels = short.ceil();
                if self.whole { levels * (short - (levels - 1.0) / 2.0) } else { short * short / 2.0 }
            }
            Family::Count { shape } => {
                let (level, tail) = (self.level(above), |bias| self.count_tail(shape, bias, above));
                let pairs = self.mean.powi(2) * (1.0 + 1.0 / shape) * tail(2.0);
                pairs / 2.0 - (level - 1.0) * (self.mean * tail(1.0) - level * tail(0.0) / 2.0)
            }
            Family::Normal | Family::Gamma { .. } => {
                let above = above - self.half_unit();
                let (tail, height) = self.tail_and_height(above);
                let scale = if let Family::Gamma { scale } = self.family { scale } else { 0.0 };
                ((above * above + self.variance) * tail + height * (scale - above)) / 2.0
            }
        }
    }

    /// The continuity correction, where a smooth distribution stands for whole numbers.
    fn half_unit(&self) -> f64 {
        if self.whole { 0.5 } else { 0.0 }
    }

    fn level(&self, above: f64) -> f64 {
        (self.mean + above).round()
    }

    /// `P(D > level)` and `E[D - mean; D > level]` of a smooth distribution.
    fn tail_and_height(&self, above: f64) -> (f64, f64) {
        let sd = self.variance.sqrt();
        let Family::Gamma { scale } = self.family else {
            return (normal::tail(above / sd), sd * normal::density(above / sd));
        };
        let shape = (sd / scale).powi(2);
        let x = shape + above / scale;
        if x <= 0.0 {
            (1.0, 0.0)
        } else if x == f64::INFINITY {
            (0.0, 0.0)
        } else if shape > LARGEST_SHAPE {
            let root_less_one = ((above / scale / shape).ln_1p() / 3.0).exp_m1();
            let z = (root_less_one + 1.0 / (9.0 * shape)) * (9.0 * shape).sqrt();
            (normal::tail(z), sd * normal::density(z) * (1.0 + root_less_one))
        } else {
            (gamma_ur(shape, x), scale * (shape * x.ln() - x - ln_gamma(shape)).exp())
        }
    }

    /// `P(D > level - bias)` with the shape raised by `bias`. That is the share of the factorial moment
    /// of order `bias` which lies above the level.
    fn count_tail(&self, shape: f64, bias: f64, above: f64) -> f64 {
        let first_short = self.level(above) - bias + 1.0;
        if first_short <= 0.0 {
            1.0
        } else if shape.is_infinite() {
            gamma_lr(first_short, self.mean)
        } else {
            beta_reg(first_short, shape + bias, 1.0 - self.mean / self.variance)
        }
    }
}
