//! The supplies of a stage, and the variance that they leave for its stock to cover (Minner, 2001).

/// A variance this far below the size of its terms is what rounding left of an exact zero.
pub const VARIANCE_NOISE: f64 = 1e-13;

/// Moments per period of a stage's supplies: 0 is the regular order, `1 + m` is stream `m`.
#[derive(Clone, Debug, Default)]
pub struct Supplies {
    pub means: Vec<f64>,
    /// The covariance matrix, row by row.
    pub covariances: Vec<f64>,
}

impl Supplies {
    #[inline]
    pub fn count(&self) -> usize {
        self.means.len()
    }

    #[inline]
    pub fn covariance(&self, m: usize, n: usize) -> f64 {
        self.covariances[m * self.count() + n]
    }

    /// The supplies add up to the gross requirement. Where that does not vary their covariances
    /// cancel, and a square root would blow up what rounding leaves of them.
    #[inline]
    pub fn covariance_with_gross(&self, m: usize) -> f64 {
        let row = &self.covariances[m * self.count()..][..self.count()];
        let (sum, size) =
            row.iter().fold((0.0, 0.0), |(sum, size), part: &f64| (sum + part, size + part.abs()));
        if f64::abs(sum) > VARIANCE_NOISE * size { sum } else { 0.0 }
    }

    /// The variance per period that the supplies leave to be covered is a weighted sum of windows:
    /// `sum_m Cov(X_m, gross) |L_m - S| - sum_{m<n} Cov(X_m, X_n) |L_m - L_n|`. Each window is given as
    /// `(m, n, weight)`, where no `n` stands for the service time.
    pub fn window_weights(&self) -> impl Iterator<Item = (usize, Option<usize>, f64)> {
        (0..self.count()).flat_map(move |m| {
            let to_others = (m + 1..self.count()).map(move |n| (m, Some(n), -self.covariance(m, n)));
            std::iter::once((m, None, self.covariance_with_gross(m))).chain(to_others)
        })
    }

    pub fn gross_mean(&self) -> f64 {
        self.means.iter().sum()
    }
}
