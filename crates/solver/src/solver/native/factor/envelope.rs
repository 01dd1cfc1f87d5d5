//! The lower envelope of square-root curves, in linear time.
//!
//! Of two curves `height + rate * sqrt(x - start)`, the one that starts later is steeper
//! everywhere, so it is the lower one for a while at most. Where both the starts and the points
//! asked for ascend, the curves that can still be lowest therefore form a stack.

use super::{Value, cheaper};

#[derive(Default)]
pub struct Envelope {
    stack: Vec<Stacked>,
}

/// A curve that counts for the points whose time is `time` or later.
#[derive(Clone, Copy)]
pub struct Curve {
    pub time: Value,
    pub start: f64,
    pub height: f64,
}

/// A curve that is below those under it until `until`.
#[derive(Clone, Copy)]
struct Stacked {
    start: f64,
    height: f64,
    until: f64,
}

impl Envelope {
    /// Lowers the cost of each point `(time, x, cost)` to the least curve at `x`. Times, starts and
    /// `x` ascend. Before its start, a curve is flat.
    #[inline]
    pub fn lower<'o>(
        &mut self,
        rate: f64,
        curves: impl Iterator<Item = Curve> + Clone,
        points: impl Iterator<Item = (Value, f64, &'o mut f64)>,
    ) {
        let mut curves = curves.peekable();
        let per_rate = rate.recip();
        self.stack.clear();
        for (time, x, cost) in points {
            while let Some(curve) = curves.next_if(|curve| curve.time <= time && curve.start <= x) {
                self.push(curve, per_rate);
            }
            if curves.peek().is_some_and(|curve| curve.time <= time) {
                let flat = curves.clone().take_while(|curve| curve.time <= time);
                *cost = flat.map(|curve| curve.height).fold(*cost, cheaper);
            }
            while self.stack.pop_if(|top| top.until <= x).is_some() {}
            if let Some(top) = self.stack.last() {
                *cost = cheaper(*cost, top.height + rate * (x - top.start).sqrt());
            }
        }
    }

    #[inline]
    fn push(&mut self, Curve { start, height, .. }: Curve, per_rate: f64) {
        while let Some(top) = self.stack.last() {
            if height > top.height {
                let (lift, lead) = ((height - top.height) * per_rate, start - top.start);
                if lift * lift >= lead {
                    return;
                }
                let until = start + ((lead - lift * lift) / (2.0 * lift)).powi(2);
                if until < top.until {
                    return self.stack.push(Stacked { start, height, until });
                }
            }
            self.stack.pop();
        }
        self.stack.push(Stacked { start, height, until: f64::INFINITY });
    }
}
