//! Åström's recursion for the integral of a squared impulse response.

use crate::site::SiteError;

/// The variance of a continuous-time linear system's output when its input is white noise of unit intensity:
/// the integral of its squared impulse response.
///
/// The transfer function is `numerator / denominator`. Both are polynomials in `s`, the highest power first.
///
/// ```
/// # mod stockfront { pub use {stockfront_input::*, stockfront_model::*, stockfront_solver::*, stockfront_study::*}; }
/// // 1 / (s + 2) has the impulse response exp(-2t).
/// assert_eq!(stockfront::site::bullwhip::variance_ratio(&[1.0], &[1.0, 2.0]), Ok(0.25));
/// ```
///
/// # Errors
///
/// [`SiteError::Unstable`] if a root of the denominator has a real part of 0 or more, even one that the
/// numerator cancels. [`SiteError::BadTransferFunction`] if the numerator's degree is not the lower one, or a
/// number is not finite.
pub fn variance_ratio(numerator: &[f64], denominator: &[f64]) -> Result<f64, SiteError> {
    let refuse = |reason| Err(SiteError::BadTransferFunction(reason));
    if !numerator.iter().chain(denominator).all(|coefficient| coefficient.is_finite()) {
        return refuse("a coefficient is not a finite number");
    }
    let (numerator, denominator) = (without_leading_zeros(numerator), without_leading_zeros(denominator));
    let Some(&leading) = denominator.first() else { return refuse("the denominator is zero") };
    if numerator.len() >= denominator.len() {
        return refuse("the numerator must be of lower degree than the denominator");
    }

    // `a[i]` and `b[i]` are the coefficients of one power of s. Each step lowers both degrees by one.
    let mut a: Vec<f64> = denominator.iter().map(|coefficient| coefficient / leading).collect();
    let mut b = vec![0.0; a.len() - numerator.len()];
    b.extend(numerator.iter().map(|coefficient| coefficient / leading));
    let mut integral = 0.0;
    for pivot in 1..a.len() {
        // The pivots are the first column of Routh's table.
        if a[pivot] <= 0.0 {
            return Err(SiteError::Unstable("a pole has a real part of 0 or more".to_owned()));
        }
        let (alpha, beta) = (a[pivot - 1] / a[pivot], b[pivot] / a[pivot]);
        integral += beta * beta / (2.0 * alpha);
        for index in (pivot + 2..a.len()).step_by(2) {
            a[index - 1] -= alpha * a[index];
            b[index] -= beta * a[index];
        }
    }
    if integral.is_finite() { Ok(integral) } else { refuse("the coefficients differ too much in size") }
}

fn without_leading_zeros(polynomial: &[f64]) -> &[f64] {
    &polynomial[polynomial.iter().take_while(|&&coefficient| coefficient == 0.0).count()..]
}
