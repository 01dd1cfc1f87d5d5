//! What a formulation refuses before it is built: too large a model, or a cost that it cannot write.

use stockfront_model::plan::{Model, Space, Term};
use stockfront_model::remedy::Setting;

use super::variance::Variance;
use super::{Formulation, ModelError, ModelOptions, compact, encoding, indexed, layered, paper};

/// A program with more coefficients takes gigabytes to solve, and hundreds of megabytes as a file.
const MOST_NONZEROS: f64 = 1e7;

/// Refuses a model that is too large, given each root and the number of its breakpoints.
pub(super) fn check<'v>(
    space: &Space<'_>,
    options: &ModelOptions,
    roots: impl Iterator<Item = (&'v Variance, usize)>,
) -> Result<(), ModelError> {
    let (model, formulation) = (&space.model, options.formulation.unwrap_or_default());
    let roots: Vec<(&Variance, usize)> = roots.collect();
    let rules: f64 = model.decisions().map(|decision| 2.0 * model.incoming(decision).len() as f64).sum();
    let variances = roots.iter().map(|&(variance, _)| variance);
    let nonzeros = match formulation {
        Formulation::Indexed => indexed::nonzeros(space),
        Formulation::Layered => layered::nonzeros(space, &roots),
        Formulation::Compact => rules + variances.map(compact::nonzeros).sum::<f64>(),
        Formulation::Paper => {
            variances.clone().try_for_each(|variance| check_streams(model, variance.term(space)))?;
            rules + variances.map(|variance| paper::nonzeros(variance.term(space))).sum::<f64>()
        }
    };
    let encoded = roots.iter().filter(|_| formulation.has_roots());
    let for_chords: f64 = encoded
        .map(|&(_, breakpoints)| encoding::nonzeros(options.encoding.unwrap_or_default(), breakpoints))
        .sum();
    if nonzeros + for_chords <= MOST_NONZEROS {
        return Ok(());
    }
    let compact = Setting::Formulation.to(Formulation::Compact);
    let remedy = match formulation {
        _ if nonzeros < for_chords => format!("give a small number of {}", Setting::Breakpoints),
        Formulation::Indexed | Formulation::Layered if check_roots(model, Formulation::Compact).is_err() => {
            format!("use {} or a larger {}", Setting::Tighten, Setting::TimeStep)
        }
        Formulation::Indexed | Formulation::Layered => {
            format!("use {compact}, {} or a larger {}", Setting::Tighten, Setting::TimeStep)
        }
        Formulation::Paper => format!("use {compact}"),
        Formulation::Compact => "merge return streams or split the network".to_owned(),
    };
    Err(ModelError::Refused(format!(
        "the {formulation} model would have about {:.1e} coefficients, and the limit is {MOST_NONZEROS:.0e}; {remedy}, or solve with {}",
        nonzeros + for_chords,
        Setting::Solver.to("native")
    )))
}

fn check_streams(model: &Model<'_>, term: &Term<'_>) -> Result<(), ModelError> {
    let streams = paper::streams(term);
    if streams <= paper::MOST_STREAMS {
        return Ok(());
    }
    Err(ModelError::Refused(format!(
        "stage {:?} takes {streams} return streams, and the paper formulation, with a case for each order of their times, takes at most {}; use {}",
        model.network().id(term.stage()),
        paper::MOST_STREAMS,
        Setting::Formulation.to(Formulation::Compact)
    )))
}

/// Refuses a network in which some stage's cost is no square root of a linear expression.
pub(super) fn check_roots(model: &Model<'_>, formulation: Formulation) -> Result<(), ModelError> {
    for term in model.terms() {
        if let Some(cause) = term.why_no_root() {
            return Err(ModelError::Refused(format!(
                "stage {:?} has {cause}, so its cost is no square root, which the {formulation} formulation needs; use {} or layered, or solve with {}",
                model.network().id(term.stage()),
                Setting::Formulation.to(Formulation::Indexed),
                Setting::Solver.to("native")
            )));
        }
    }
    Ok(())
}
