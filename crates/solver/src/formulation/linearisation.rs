//! All that is needed to write a model, with breakpoints that can still be refined.

use stockfront_model::plan::{self, Assignment, Problem, Space};
use stockfront_model::quantity::Cost;
use stockfront_model::remedy::Setting;

use super::chords::Chords;
use super::draft::Draft;
use super::values::Values;
use super::variance::Variance;
use super::{Formulation, Model, ModelError, ModelOptions, compact, encoding, indexed, layered, paper, size};
use crate::program::Sense::{AtLeast, Equal};
use crate::program::{Domain, Names, Program, Root};

/// A stage with streams gets a breakpoint at each value of its variance only if these are enough.
const MOST_BREAKPOINTS: usize = 1000;
/// Otherwise it gets these, which miss by at most 0.25% of its largest cost.
const SPARE_BREAKPOINTS: usize = 101;
/// A variance below this is what rounding left of zero. Its largest term has the weight 1.
const VARIANCE_AT_ZERO: f64 = 1e-12;

/// A problem, a formulation, and the breakpoints of its square roots.
#[derive(Clone)]
#[doc(hidden)]
pub struct Linearisation<'a> {
    pub space: Space<'a>,
    options: ModelOptions,
    names: Names,
    /// The stages whose cost is a square root that varies.
    roots: Vec<(Variance, Chords)>,
    /// The cost of the others, in `paper` and `compact`.
    fixed_cost: f64,
    /// The values that `layered` gives each time; empty for the others.
    values: Values,
}

/// How the square roots are written.
#[derive(Clone, Copy, PartialEq, Eq)]
#[doc(hidden)]
pub enum Form {
    Linear,
    Nonlinear,
}

impl<'a> Linearisation<'a> {
    /// Starts from the breakpoints that `options` fix, or else from the ends and the middle of each range.
    pub fn new(problem: Problem<'a>, options: &ModelOptions) -> Result<Self, ModelError> {
        Self::within(Self::space(plan::Model::new(problem.network()), problem, options)?, options)
    }

    /// Refuses options that do not fit each other or the model, and then a problem without a plan.
    pub fn space(
        model: plan::Model<'a>,
        problem: Problem<'a>,
        options: &ModelOptions,
    ) -> Result<Space<'a>, ModelError> {
        options.check().map_err(ModelError::Refused)?;
        let formulation = options.formulation.unwrap_or_default();
        if formulation.has_roots() {
            size::check_roots(&model, formulation)?;
        }
        Ok(Space::new(model, problem)?)
    }

    /// As [`new`](Self::new), in the [`space`](Self::space) for these options or a part of it.
    pub fn within(space: Space<'a>, options: &ModelOptions) -> Result<Self, ModelError> {
        let formulation = options.formulation.unwrap_or_default();
        let variances = match formulation {
            Formulation::Paper | Formulation::Compact => Variance::all(&space),
            Formulation::Layered => Variance::coverages_of(&space),
            Formulation::Indexed => Vec::new(),
        };
        let (varying, fixed): (Vec<_>, Vec<_>) = variances.into_iter().partition(Variance::varies);
        let fixed_cost = fixed.iter().fold(0.0, |sum, fixed| sum + fixed.weight * fixed.span.least.sqrt());
        let names = Names::new(space.model.network());
        let values =
            if formulation == Formulation::Layered { Values::of_vertices(&space) } else { Values::default() };
        let mut linearisation =
            Self { space, options: *options, names, roots: Vec::new(), fixed_cost, values };
        let count = options.breakpoints.unwrap_or(3);
        size::check(&linearisation.space, options, varying.iter().map(|variance| (variance, count)))?;
        let with_chords = |variance: Variance| {
            let mut chords = Chords::even(variance.span, count);
            if formulation == Formulation::Layered && options.breakpoints.is_none() {
                chords = layered::first_chords(&variance);
            } else if variance.is_coverage && options.breakpoints.is_none() {
                // A breakpoint serves best at a value that the variance can take.
                chords = Chords::through(variance.span, vec![chords.points()[1].round()]);
            }
            (variance, chords)
        };
        linearisation.roots = varying.into_iter().map(with_chords).collect();
        Ok(linearisation)
    }

    /// Makes the model exact at `values`, and tells whether that took a new breakpoint.
    pub fn refine_at(&mut self, values: &Assignment) -> bool {
        let mut refined = false;
        for (variance, chords) in self.roots.iter_mut().filter(|(variance, _)| variance.weight > 0.0) {
            refined |= chords.add(variance.at(&self.space, values));
        }
        refined
    }

    /// Puts a breakpoint at every variance that a stage can have, and tells whether that makes the
    /// model exact at every plan. A stage whose streams make too many gets evenly spaced ones.
    pub fn refine_everywhere(&mut self) -> Result<bool, ModelError> {
        let count = |variance: &Variance| variance.coverages().map_or(SPARE_BREAKPOINTS, Iterator::count);
        size::check(
            &self.space,
            &self.options,
            self.roots.iter().map(|(variance, _)| (variance, count(variance))),
        )?;
        let mut scratch = self.space.ranges.earliest.clone();
        let mut exact = true;
        for (variance, chords) in &mut self.roots {
            let all = (variance.values(&self.space, &mut scratch))
                .map(|values| Chords::through(variance.span, values))
                .filter(|all| variance.is_coverage || all.points().len() <= MOST_BREAKPOINTS);
            exact &= all.is_some();
            *chords = all.unwrap_or_else(|| Chords::even(variance.span, SPARE_BREAKPOINTS));
        }
        Ok(exact)
    }

    /// The same breakpoints under other options, whose formulation has roots too.
    pub fn with_options(self, options: &ModelOptions) -> Self {
        Self { options: *options, ..self }
    }

    pub fn program(&self, form: Form) -> Result<Program, ModelError> {
        size::check(
            &self.space,
            &self.options,
            self.roots.iter().map(|(variance, chords)| (variance, chords.points().len())),
        )?;
        let mut draft = Draft::new(&self.space, &self.names, self.options.big_m);
        draft.program.constant = self.fixed_cost;
        match self.formulation() {
            Formulation::Indexed => indexed::add_all(&mut draft),
            Formulation::Layered => layered::add_all(&mut draft, &self.values, &self.roots),
            Formulation::Paper | Formulation::Compact => {
                draft.add_rules();
                for (variance, chords) in &self.roots {
                    self.add_cost(&mut draft, variance, chords, form);
                }
            }
        }
        match self.options.big_m {
            Some(imposed) if imposed < draft.needed_big_m => Err(ModelError::Refused(format!(
                "{} could cut off the best plan; give at least {}, or leave it out",
                Setting::BigM.to(imposed),
                draft.needed_big_m.ceil()
            ))),
            _ => Ok(draft.program),
        }
    }

    /// The program with its notes. `proved` says that its optimum is known to be the true one.
    pub fn model(&self, form: Form, proved: bool) -> Result<Model, ModelError> {
        let errors = self.roots.iter().map(|(variance, chords)| match self.formulation() {
            Formulation::Layered => {
                variance.weight * layered::worst_error(&self.space, &self.values, variance, chords)
            }
            _ => variance.weight * chords.worst_error(variance.is_coverage),
        });
        let worst_error = if form == Form::Linear { errors.fold(0.0, |sum, error| sum + error) } else { 0.0 };
        let mut model = Model {
            program: self.program(form)?,
            worst_error: Cost(worst_error),
            exact_at_optimum: proved || worst_error == 0.0,
        };
        model.program.scale_for_export(self.typical_cost());
        model.program.notes = model.notes(&self.space, &self.options, form);
        Ok(model)
    }

    /// The size of the optimum, without a solve: the cheaper of the earliest and the latest plan, unless it is free.
    fn typical_cost(&self) -> f64 {
        let Space { model, ranges, .. } = &self.space;
        let plans = [ranges.earliest.clone(), self.space.repaired(ranges.latest.clone())];
        let costs = plans.iter().map(|values| model.cost(values));
        costs.filter(|&cost| cost > 0.0).reduce(f64::min).unwrap_or(0.0)
    }

    pub fn formulation(&self) -> Formulation {
        self.options.formulation.unwrap_or_default()
    }

    fn add_cost(&self, draft: &mut Draft<'_>, variance: &Variance, chords: &Chords, form: Form) {
        let (stage, weight, names) = (variance.stage, variance.weight, &self.names);
        let value = match self.formulation() {
            Formulation::Paper if !variance.is_coverage => paper::add_variance(draft, variance),
            _ => compact::add_variance(draft, variance),
        };
        // The objective presses a variance down, so it needs no row to hold it from above.
        let sense = if variance.is_coverage { Equal } else { AtLeast };
        match form {
            Form::Linear => {
                let point =
                    encoding::add_chords(draft, stage, chords, self.options.encoding.unwrap_or_default());
                draft.program.row(names.of("variance", stage), point.variance, sense, value);
                draft.program.charge(point.root * weight);
            }
            Form::Nonlinear => {
                // A whole number cannot hide a cost in the solver's tolerance, where the root is steep.
                let domain = if variance.is_coverage { Domain::Integer } else { Domain::Continuous };
                let column = draft.program.column(
                    names.of("V", stage),
                    domain,
                    variance.span.least,
                    variance.span.most,
                );
                // A local solver needs the root's slope at the start, and at zero there is none.
                let at_start = draft.program.at_start(&value);
                draft.program.start(column, if at_start > VARIANCE_AT_ZERO { at_start } else { 1.0 });
                draft.program.row(names.of("variance", stage), column, sense, value);
                draft.program.roots.push(Root { name: names.of("root", stage), weight, column });
            }
        }
    }
}
