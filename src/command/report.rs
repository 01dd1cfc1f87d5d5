//! The front and its plans as one page.

use std::path::Path;

use super::{Answer, Case, Engine, Error, Findings, Swept, front};
use crate::front::{Front, Sweep};
use crate::network::{Network, Returns};
use crate::report::{Report, return_variants};

/// What a page shows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PageOptions {
    /// The limits of the front.
    pub range: Sweep,
    /// The default is the network's name, else its file's.
    pub title: Option<String>,
    /// Leaves out the fronts without returns, which saves solving them.
    pub no_comparison: bool,
}

/// The result of [`report`].
#[derive(Clone, Debug)]
pub struct Page {
    swept: Swept,
    title: String,
    comparisons: Vec<(&'static str, Front)>,
    findings: Findings,
}

/// Solves what the page shows: the front, and the fronts without returns over the same limits.
///
/// # Errors
///
/// As [`front`]. A front without returns that fails is left out, with a warning.
pub fn report(case: &Case, options: &PageOptions, engine: &Engine) -> Result<Page, Error> {
    let swept = front(case, options.range, engine)?;
    let file_name = case.path().and_then(Path::file_stem).unwrap_or_default().to_string_lossy();
    let title = options.title.as_deref().or(case.network().name()).unwrap_or(&file_name).to_owned();
    let (mut findings, mut comparisons) = (swept.findings().clone(), Vec::new());

    let points = &swept.front().points;
    if let Some((first, last)) = points.first().zip(points.last()).filter(|_| !options.no_comparison) {
        let range = Sweep { from: Some(first.limit), to: Some(last.limit), ..options.range };
        for (name, which) in return_variants(case.network()) {
            match front_without(which, case.network(), range, engine) {
                Ok(other) => {
                    if !other.complete {
                        findings.warn(format_args!("the front {} is incomplete", name.to_lowercase()));
                    }
                    comparisons.extend((!other.points.is_empty()).then_some((name, other)));
                }
                Err(error) => {
                    findings.warn(format_args!("the front {} is left out: {error}", name.to_lowercase()))
                }
            }
        }
    }
    Ok(Page { swept, title, comparisons, findings })
}

fn front_without(which: Returns, network: &Network, range: Sweep, engine: &Engine) -> Result<Front, Error> {
    Ok(engine.sweep(range, &network.instance().clone().without_returns(which).build()?)?)
}

impl Page {
    /// The page. It needs no other file, and no network.
    pub fn html(&self) -> String {
        self.report().html()
    }

    /// The fronts as a chart in SVG.
    pub fn front_svg(&self) -> String {
        self.report().front_svg()
    }

    /// The front that the page is about, with its tables.
    pub fn front(&self) -> &Swept {
        &self.swept
    }

    /// How the command ended, and its warnings.
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    fn report(&self) -> Report<'_> {
        // A page is passed on, so it leaves out the places, which name the folders of its author.
        let warnings = self.findings.network_warnings.iter().map(|warning| warning.message.clone());
        let report = Report::new(self.swept.case().network(), self.swept.front())
            .with_title(&self.title)
            .with_warnings(warnings);
        self.comparisons.iter().fold(report, |report, (name, other)| report.with_comparison(*name, other))
    }
}
