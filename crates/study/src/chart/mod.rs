//! Line charts as SVG, fit for print: series differ in dash or marker as well as in colour.

mod axis;
mod canvas;
mod draw;
mod series;

pub(crate) use series::Series;

/// A figure with two axes, and a legend below them. Points that are not finite are left out.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    title: String,
    x_label: String,
    y_label: String,
    log_x: bool,
    y_included: Vec<f64>,
    series: Vec<Series>,
}

impl Chart {
    /// A chart without series. An empty title takes no room.
    pub fn new(title: &str, x_label: &str, y_label: &str) -> Self {
        Self {
            title: title.to_owned(),
            x_label: x_label.to_owned(),
            y_label: y_label.to_owned(),
            log_x: false,
            y_included: Vec::new(),
            series: Vec::new(),
        }
    }

    /// Makes the x axis logarithmic, which leaves out the points whose x is not positive.
    pub fn log_x(mut self) -> Self {
        self.log_x = true;
        self
    }

    /// Stretches the y axis to show this value, such as zero.
    pub fn include_y(mut self, value: f64) -> Self {
        self.y_included.push(value);
        self
    }

    /// Adds a series, above the earlier ones. It is in the legend if it has a name and a point.
    pub fn with(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    /// One `<svg>` element: a file by itself, or part of a page.
    pub fn svg(&self) -> String {
        stacked(std::slice::from_ref(self))
    }
}

/// One `<svg>` element with these charts, each below the last.
pub(crate) fn stacked(charts: &[Chart]) -> String {
    draw::svg(charts)
}

#[cfg(test)]
mod tests;
