//! The pictures that `front` and `solve` can draw beside their tables.

use std::path::{Path, PathBuf};

use stockfront::command::files::extension;
use stockfront::front::Front;
use stockfront::network::Network;
use stockfront::plan::Plan;
use stockfront::report::{Report, plan_dot, plan_svg};
use stockfront::text::decimals_for;
use textplots::{Chart, Plot, Shape};

use super::files::{picture_file, svg_file, write_text};

/// The size of the terminal's plot, in Braille dots: two to a column, four to a line.
const SKETCH_DOTS: (u32, u32) = (120, 44);

/// Picture options of `front`.
#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct FrontPlotArgs {
    /// Also draw the front in this file
    #[arg(long, value_name = "FILE.svg", value_parser = svg_file)]
    plot: Option<PathBuf>,

    /// Plot the front in text below the table [default: on a terminal]
    #[arg(long, overrides_with = "no_sketch")]
    sketch: bool,

    /// Never plot the front in text
    #[arg(long)]
    no_sketch: bool,
}

impl FrontPlotArgs {
    pub fn path(&self) -> Option<&Path> {
        self.plot.as_deref()
    }

    /// Writes the files asked for.
    pub fn write(&self, network: &Network, front: &Front) -> anyhow::Result<()> {
        write(self.path(), |_| Report::new(network, front).front_svg())
    }

    /// Text to print below the table; `terminal` tells whether a person is looking at it.
    pub fn sketch(&self, front: &Front, terminal: bool) -> String {
        let capable = terminal && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        if self.sketch || capable && !self.no_sketch { sketch(front) } else { String::new() }
    }
}

/// Picture options of `solve`.
#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct PlanPlotArgs {
    /// Also draw the plan in this file: .svg, or .dot or .gv for Graphviz
    #[arg(long, value_name = "FILE", value_parser = |text: &str| picture_file(text, &["svg", "dot", "gv"]))]
    plot: Option<PathBuf>,
}

impl PlanPlotArgs {
    pub fn path(&self) -> Option<&Path> {
        self.plot.as_deref()
    }

    /// Writes the files asked for.
    pub fn write(&self, network: &Network, plan: &Plan) -> anyhow::Result<()> {
        let draw = |path: &Path| {
            if extension(path) == "svg" { plan_svg(network, plan) } else { plan_dot(network, plan) }
        };
        write(self.path(), draw)
    }
}

fn write(path: Option<&Path>, draw: impl FnOnce(&Path) -> String) -> anyhow::Result<()> {
    path.map_or(Ok(()), |path| write_text(Some(path), &draw(path)))
}

/// Cost against limit, without colour; nothing unless two limits have a plan.
fn sketch(front: &Front) -> String {
    let costs: Vec<(f64, f64)> =
        front.points.iter().filter_map(|point| Some((point.limit.0, point.solution.cost()?.0))).collect();
    let &[(first, _), .., (last, _)] = costs.as_slice() else { return String::new() };
    let highest = costs.iter().map(|&(_, cost)| cost).fold(f64::MIN_POSITIVE, f64::max);
    // As shares of the axes, because textplots has single precision only.
    let shares: Vec<(f32, f32)> = costs
        .iter()
        .map(|&(limit, cost)| (((limit - first) / (last - first)) as f32, (cost / highest) as f32))
        .collect();
    let line = Shape::Lines(&shares);
    let mut chart = Chart::new_with_y_range(SKETCH_DOTS.0, SKETCH_DOTS.1, 0.0, 1.0, 0.0, 1.0);
    let chart = chart.lineplot(&line);
    chart.figures();

    let frame = chart.frame().replace('\u{2800}', " ");
    let top = format!("{highest:.*}", decimals_for(highest));
    let (margin, lines, width) = (top.len(), frame.lines().count(), SKETCH_DOTS.0 as usize / 2 + 1);
    let mut text = format!("\n{:>margin$}\n", "cost");
    for (number, line) in (1..).zip(frame.lines()) {
        let label = if number == 1 {
            &top
        } else if number == lines {
            "0"
        } else {
            ""
        };
        text += &format!("{label:>margin$} │{}\n", line.trim_end());
    }
    let (first, last) = (first.to_string(), last.to_string());
    let between = width.saturating_sub(first.len() + last.len());
    format!(
        "{text}{0:margin$} └{1}\n{0:margin$}  {first}{2:^between$}{last}\n",
        "",
        "─".repeat(width),
        "service-time limit"
    )
}
