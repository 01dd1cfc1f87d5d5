//! The layout of a chart: title, frame, data and legend, from top to bottom.

use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

use super::Chart;
use super::axis::Axis;
use super::canvas::{Canvas, INK, Look, fitted, text_width};
use super::series::{Point, Series};

const WIDTH: f64 = 720.0;
const FRAME_HEIGHT: f64 = 360.0;
const EDGE: f64 = 14.0;
const TITLE_SIZE: f64 = 15.0;
const LABEL_SIZE: f64 = 13.0;
const SMALL_SIZE: f64 = 12.0;
const TICK: f64 = 4.0;
const LEGEND_ROW: f64 = 20.0;
const LEGEND_SAMPLE: f64 = 36.0;
const LEGEND_GAP: f64 = 8.0;
const GRID: RGBColor = RGBColor(228, 228, 228);

pub(super) fn svg(charts: &[Chart]) -> String {
    let mut height = 0.0;
    let panels: Vec<Panel> = (charts.iter())
        .map(|chart| {
            let panel = Panel::new(chart, height);
            height = Legend::new(&panel.series, &panel.frame).bottom();
            panel
        })
        .collect();
    let describe = |chart: &Chart| match chart.title.as_str() {
        "" => format!("{} against {}", chart.y_label, chart.x_label),
        title => title.to_owned(),
    };
    let description = charts.iter().map(describe).collect::<Vec<_>>().join("; ");
    Canvas::render((WIDTH, height), &description, |canvas| panels.iter().for_each(|panel| panel.draw(canvas)))
}

/// A chart in its place on the canvas.
struct Panel<'a> {
    chart: &'a Chart,
    series: Vec<(Series, Look)>,
    frame: Frame,
}

impl<'a> Panel<'a> {
    fn new(chart: &'a Chart, top: f64) -> Self {
        let series: Vec<(Series, Look)> = (chart.series.iter().enumerate())
            .map(|(index, series)| (series.drawable(chart.log_x), Look(series.look.unwrap_or(index))))
            .collect();
        Self { chart, frame: Frame::new(chart, &series, top), series }
    }

    fn draw(&self, canvas: &Canvas) {
        let Self { chart, series, frame } = self;
        frame.draw_axes(canvas);
        frame.draw_labels(canvas, chart);
        for (series, look) in series {
            frame.draw_intervals(canvas, series, *look);
        }
        for (series, look) in series.iter().filter(|(series, _)| series.join.is_some()) {
            canvas.line(&series.corners(series.points.iter().map(|&point| frame.place(point))), *look);
        }
        for (series, look) in series {
            if let Some(fill) = series.markers {
                series.points.iter().for_each(|&point| canvas.marker(frame.place(point), *look, fill));
            }
        }
        Legend::new(series, frame).draw(canvas);
    }
}

/// The rectangle that holds the data.
struct Frame {
    x: Axis,
    y: Axis,
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

impl Frame {
    fn new(chart: &Chart, series: &[(Series, Look)], above: f64) -> Self {
        let (xs, mut ys): (Vec<f64>, Vec<f64>) = (series.iter())
            .flat_map(|(series, _)| {
                let ends = series.intervals.iter().flat_map(|each| [(each.x, each.low), (each.x, each.high)]);
                series.points.iter().copied().chain(ends)
            })
            .unzip();
        ys.extend(chart.y_included.iter().filter(|value| value.is_finite()));
        let (x, y) = (Axis::around(&xs, chart.log_x), Axis::around(&ys, false));
        let top = above + if chart.title.is_empty() { EDGE } else { 2.0 * EDGE + TITLE_SIZE };
        let left = 2.0 * EDGE + LABEL_SIZE + widest_label(&y) + TICK;
        let right = WIDTH - EDGE.max(widest_label(&x) / 2.0);
        Self { x, y, left, right, top, bottom: top + FRAME_HEIGHT }
    }

    fn across(&self, x: f64) -> f64 {
        self.left + self.x.share(x) * (self.right - self.left)
    }

    fn down(&self, y: f64) -> f64 {
        self.bottom - self.y.share(y) * FRAME_HEIGHT
    }

    fn place(&self, (x, y): Point) -> Point {
        (self.across(x), self.down(y))
    }

    fn draw_axes(&self, canvas: &Canvas) {
        let Self { left, right, top, bottom, .. } = *self;
        let mut free_from = 0.0;
        for tick in self.x.ticks() {
            let x = self.across(tick.value);
            canvas.rule(&[(x, top), (x, bottom)], GRID, 0.7);
            canvas.rule(&[(x, bottom), (x, bottom + TICK)], INK, 1.0);
            let half_width = text_width(&tick.label, SMALL_SIZE) / 2.0;
            if x - half_width >= free_from {
                canvas.text(&tick.label, (x, bottom + TICK + 10.0), SMALL_SIZE, HPos::Center);
                free_from = x + half_width + TICK;
            }
        }
        for tick in self.y.ticks() {
            let y = self.down(tick.value);
            canvas.rule(&[(left, y), (right, y)], GRID, 0.7);
            canvas.rule(&[(left - TICK, y), (left, y)], INK, 1.0);
            canvas.text(&tick.label, (left - 2.0 * TICK, y), SMALL_SIZE, HPos::Right);
        }
        canvas.rule(&[(left, top), (left, bottom), (right, bottom)], INK, 1.0);
    }

    fn draw_labels(&self, canvas: &Canvas, chart: &Chart) {
        let title = fitted(&chart.title, TITLE_SIZE, WIDTH);
        canvas.text(&title, (WIDTH / 2.0, self.top - EDGE - TITLE_SIZE / 2.0), TITLE_SIZE, HPos::Center);
        let x_label = fitted(&chart.x_label, LABEL_SIZE, self.right - self.left);
        canvas.text(&x_label, ((self.left + self.right) / 2.0, self.bottom + 38.0), LABEL_SIZE, HPos::Center);
        let y_label = fitted(&chart.y_label, LABEL_SIZE, FRAME_HEIGHT + 2.0 * EDGE);
        canvas.upright_text(&y_label, (EDGE + LABEL_SIZE / 2.0, self.top + FRAME_HEIGHT / 2.0), LABEL_SIZE);
    }

    fn draw_intervals(&self, canvas: &Canvas, series: &Series, look: Look) {
        let lows = series.intervals.iter().map(|interval| self.place((interval.x, interval.low)));
        let highs = series.intervals.iter().map(|interval| self.place((interval.x, interval.high)));
        if series.join.is_some() && series.intervals.len() > 1 {
            let mut outline = series.corners(lows);
            outline.extend(series.corners(highs).into_iter().rev());
            canvas.band(&outline, look);
            return;
        }
        for ((x, low), (_, high)) in lows.zip(highs) {
            let cap = |y| [(x - 3.0, y), (x + 3.0, y)];
            for stroke in [[(x, low), (x, high)], cap(low), cap(high)] {
                canvas.rule(&stroke, look.colour(), 1.0);
            }
        }
    }
}

fn widest_label(axis: &Axis) -> f64 {
    axis.ticks().iter().map(|tick| text_width(&tick.label, SMALL_SIZE)).fold(0.0, f64::max)
}

/// The names of the series, in columns below the frame.
struct Legend<'a> {
    entries: Vec<(String, &'a Series, Look)>,
    columns: usize,
    column_width: f64,
    left: f64,
    top: f64,
}

impl<'a> Legend<'a> {
    fn new(series: &'a [(Series, Look)], frame: &Frame) -> Self {
        let room = frame.right - frame.left;
        let beside_name = LEGEND_SAMPLE + 2.0 * LEGEND_GAP;
        let entries: Vec<_> = (series.iter())
            .filter(|(series, _)| !series.name.is_empty() && !series.points.is_empty())
            .map(|(series, look)| (fitted(&series.name, SMALL_SIZE, room - beside_name), series, *look))
            .collect();
        let widest = entries.iter().map(|(name, ..)| text_width(name, SMALL_SIZE)).fold(0.0, f64::max);
        let column_width = beside_name + widest;
        let rows = entries.len().div_ceil(((room / column_width) as usize).max(1)).max(1);
        let columns = entries.len().div_ceil(rows).max(1);
        let left = frame.left + (room - columns as f64 * column_width) / 2.0;
        Self { entries, columns, column_width, left, top: frame.bottom + 54.0 }
    }

    fn bottom(&self) -> f64 {
        self.top + self.entries.len().div_ceil(self.columns) as f64 * LEGEND_ROW + LEGEND_GAP
    }

    fn draw(&self, canvas: &Canvas) {
        for (index, (name, series, look)) in self.entries.iter().enumerate() {
            let left = self.left + (index % self.columns) as f64 * self.column_width;
            let right = left + LEGEND_SAMPLE;
            let y = self.top + ((index / self.columns) as f64 + 0.5) * LEGEND_ROW;
            if series.join.is_some() {
                if series.intervals.len() > 1 {
                    canvas
                        .band(&[(left, y - 5.0), (right, y - 5.0), (right, y + 5.0), (left, y + 5.0)], *look);
                }
                canvas.line(&[(left, y), (right, y)], *look);
            }
            if let Some(fill) = series.markers {
                canvas.marker(((left + right) / 2.0, y), *look, fill);
            }
            canvas.text(name, (right + LEGEND_GAP, y), SMALL_SIZE, HPos::Left);
        }
    }
}
