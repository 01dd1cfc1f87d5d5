//! The figures of a short series.

pub(super) fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The sum of the squared deviations from the mean.
pub(super) fn squares(values: &[f64]) -> f64 {
    let mean = mean(values);
    values.iter().map(|value| (value - mean).powi(2)).sum()
}

/// The sample standard deviation, over n - 1.
pub(super) fn deviation(values: &[f64]) -> f64 {
    (squares(values) / (values.len() - 1) as f64).sqrt()
}

/// The share of the variance that a straight line explains, and what the line leaves.
pub(super) fn trend(values: &[f64]) -> (f64, Vec<f64>) {
    let (mean, middle) = (mean(values), (values.len() - 1) as f64 / 2.0);
    let centred = || values.iter().enumerate().map(|(index, value)| (index as f64 - middle, value - mean));
    let slope = centred().map(|(x, y)| x * y).sum::<f64>() / centred().map(|(x, _)| x * x).sum::<f64>();
    let residuals: Vec<f64> = centred().map(|(x, y)| y - slope * x).collect();
    (1.0 - squares(&residuals) / squares(values), residuals)
}

/// The correlation of each value with the next, for values whose mean is 0.
pub(super) fn autocorrelation(values: &[f64]) -> f64 {
    values.windows(2).map(|pair| pair[0] * pair[1]).sum::<f64>() / squares(values)
}
