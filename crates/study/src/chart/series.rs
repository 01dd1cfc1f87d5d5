//! One named set of points, and how it is drawn.

pub(super) type Point = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Join {
    Straight,
    Steps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fill {
    Solid,
    Hollow,
}

/// An interval of y at one x.
#[derive(Clone, Copy, Debug)]
pub(super) struct Interval {
    pub x: f64,
    pub low: f64,
    pub high: f64,
}

/// Points in the order in which a line joins them.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub(super) name: String,
    pub(super) points: Vec<Point>,
    pub(super) join: Option<Join>,
    pub(super) markers: Option<Fill>,
    pub(super) intervals: Vec<Interval>,
    pub(super) look: Option<usize>,
}

impl Series {
    /// Markers without a line.
    pub fn points(name: &str, points: impl IntoIterator<Item = Point>) -> Self {
        Self {
            name: name.to_owned(),
            points: points.into_iter().collect(),
            join: None,
            markers: Some(Fill::Solid),
            intervals: Vec::new(),
            look: None,
        }
    }

    /// Straight lines from point to point.
    pub fn line(name: &str, points: impl IntoIterator<Item = Point>) -> Self {
        Self { join: Some(Join::Straight), markers: None, ..Self::points(name, points) }
    }

    /// A staircase: each y holds until the next x.
    pub fn steps(name: &str, points: impl IntoIterator<Item = Point>) -> Self {
        Self { join: Some(Join::Steps), ..Self::line(name, points) }
    }

    /// Puts a hollow marker on each point.
    pub fn hollow(self) -> Self {
        Self { markers: Some(Fill::Hollow), ..self }
    }

    /// Adds `(x, low, high)` intervals: a band around a line, or error bars where there is no line.
    pub fn intervals(self, intervals: impl IntoIterator<Item = (f64, f64, f64)>) -> Self {
        Self {
            intervals: intervals.into_iter().map(|(x, low, high)| Interval { x, low, high }).collect(),
            ..self
        }
    }

    /// Takes the colour, dash and marker shape of the chart's series at `index`, instead of its own.
    pub fn look(self, index: usize) -> Self {
        Self { look: Some(index), ..self }
    }

    /// The series without what the axes cannot show.
    pub(super) fn drawable(&self, log_x: bool) -> Self {
        let fits = |x: f64, y: f64| x.is_finite() && y.is_finite() && (x > 0.0 || !log_x);
        let mut series = self.clone();
        series.points.retain(|&(x, y)| fits(x, y));
        series.intervals.retain(|interval| fits(interval.x, interval.low) && interval.high.is_finite());
        if series.points.windows(2).all(|pair| pair[0] == pair[1]) {
            // A line of no length would not show.
            series.markers.get_or_insert(Fill::Solid);
        }
        series
    }

    /// The corners of the line through `points`.
    pub(super) fn corners(&self, points: impl IntoIterator<Item = Point>) -> Vec<Point> {
        let mut corners: Vec<Point> = Vec::new();
        for (x, y) in points {
            if let (Some(Join::Steps), Some(&(_, held))) = (self.join, corners.last()) {
                corners.push((x, held));
            }
            corners.push((x, y));
        }
        corners
    }
}
