//! The range of an axis, and its ticks.

/// The share of the data's range that stays free at each end.
const MARGIN: f64 = 0.04;
const MOST_TICKS: f64 = 8.0;
/// Values are held within this, so that their differences are finite.
const HUGE: f64 = 1e300;

pub(super) struct Axis {
    log: bool,
    /// The ends, as decimal logarithms if the axis is logarithmic.
    low: f64,
    high: f64,
    whole_numbers: bool,
}

pub(super) struct Tick {
    pub value: f64,
    pub label: String,
}

impl Axis {
    /// An axis that shows all these finite values.
    pub fn around(values: &[f64], log: bool) -> Self {
        let scaled = || values.iter().map(|&value| scale(value, log));
        let low = scaled().reduce(f64::min).unwrap_or(0.0);
        let high = scaled().reduce(f64::max).unwrap_or(1.0);
        let size = low.abs().max(high.abs());
        let margin = if high - low > (1e-9 * size).max(if log { 1e-9 } else { 1.0 / HUGE }) {
            MARGIN * (high - low)
        } else if log || size <= 1.0 / HUGE {
            1.0
        } else {
            0.1 * size
        };
        let whole_numbers = high - low >= 2.0 && values.iter().all(|value| value.fract() == 0.0);
        Self { log, low: low - margin, high: high + margin, whole_numbers }
    }

    /// Where `value` lies, from 0 at the low end to 1 at the high end.
    pub fn share(&self, value: f64) -> f64 {
        (scale(value, self.log) - self.low) / (self.high - self.low)
    }

    pub fn ticks(&self) -> Vec<Tick> {
        let span = self.high - self.low;
        if !self.log {
            return even_ticks(self.low, self.high, self.whole_numbers);
        }
        if span < 1.0 {
            return even_ticks(10f64.powf(self.low), 10f64.powf(self.high), false);
        }
        let digits: &[f64] = if span < 3.5 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let stride = (span / MOST_TICKS).ceil() as i32;
        (self.low.floor() as i32..=self.high.ceil() as i32)
            .filter(|power| power % stride == 0)
            .flat_map(|power| digits.iter().map(move |digit| (digit * 10f64.powi(power), power)))
            .filter(|(value, _)| (self.low..=self.high).contains(&value.log10()))
            .map(|(value, power)| Tick { value, label: label(value, power, power) })
            .collect()
    }
}

fn scale(value: f64, log: bool) -> f64 {
    if log { value.clamp(1.0 / HUGE, HUGE).log10() } else { value.clamp(-HUGE, HUGE) }
}

/// Ticks at the multiples of 1, 2 or 5 times a power of ten.
fn even_ticks(low: f64, high: f64, whole_numbers: bool) -> Vec<Tick> {
    let least_step = ((high - low) / MOST_TICKS).max(if whole_numbers { 1.0 } else { 0.0 });
    let power = least_step.log10().floor() as i32;
    let (digit, power) = [(1.0, power), (2.0, power), (5.0, power)]
        .into_iter()
        .find(|&(digit, power)| digit * 10f64.powi(power) >= least_step)
        .unwrap_or((1.0, power + 1));
    let step = digit * 10f64.powi(power);
    let leading = low.abs().max(high.abs()).log10().floor() as i32;
    ((low / step).ceil() as i64..=(high / step).floor() as i64)
        .take(MOST_TICKS as usize + 1)
        .map(|multiple| multiple as f64 * step)
        .map(|value| Tick { value, label: label(value, leading, power) })
        .collect()
}

/// `value` on an axis whose labels differ between the digits at these two powers of ten.
fn label(value: f64, leading: i32, last: i32) -> String {
    let digits = if (-5..10).contains(&leading) {
        group_thousands(format!("{:.*}", (-last).max(0) as usize, value.abs()))
    } else if value == 0.0 {
        "0".to_owned()
    } else {
        format!("{:.*e}", (leading - last).max(0) as usize, value.abs())
    };
    if value < 0.0 { format!("\u{2212}{digits}") } else { digits }
}

fn group_thousands(mut number: String) -> String {
    let mut place = number.find('.').unwrap_or(number.len());
    while place > 3 {
        place -= 3;
        number.insert(place, ',');
    }
    number
}
