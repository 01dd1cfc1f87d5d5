//! A network as a mixed-integer program, and a solution back as a plan.
//!
//! The folder `models` of the repository has the mathematics of each formulation.

mod chords;
mod compact;
mod draft;
mod encoding;
mod indexed;
mod layered;
mod linearisation;
mod options;
mod paper;
mod size;
mod values;
mod variance;

use stockfront_model::plan::{Assignment, Conflict, Problem, Space};
use stockfront_model::quantity::{Cost, Steps};

#[doc(hidden)]
pub use linearisation::{Form, Linearisation};
pub(crate) use options::write_name;
pub use options::{Encoding, Formulation, ModelOptions};

use crate::program::Program;

/// A problem as a program. [`linear_model`](crate::solver::linear_model) makes the linear ones.
#[derive(Clone, Debug)]
pub struct Model {
    program: Program,
    worst_error: Cost,
    exact_at_optimum: bool,
}

/// Why a model was not built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// No plan exists.
    #[error(transparent)]
    Infeasible(#[from] Conflict),
    /// The model would be too large, or an option does not fit. The text says what to do instead.
    #[error("{0}")]
    Refused(String),
}

impl Model {
    /// The model with true square roots.
    ///
    /// # Errors
    ///
    /// If no plan exists, an option does not fit, or the model would be too large.
    pub fn nonlinear(problem: Problem<'_>, options: &ModelOptions) -> Result<Self, ModelError> {
        options.check_nonlinear().map_err(ModelError::Refused)?;
        Linearisation::new(problem, options)?.model(Form::Nonlinear, true)
    }

    /// The program. Its objective is the cost times [`objective_scale`](Self::objective_scale).
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// 1, or a power of ten where the costs are too small or too large for solvers' tolerances.
    pub fn objective_scale(&self) -> f64 {
        self.program.objective_scale()
    }

    /// The most by which the objective, without its scale, can lie below the cost of a plan.
    pub fn worst_error(&self) -> Cost {
        self.worst_error
    }

    /// Whether the program's optimum is proved to be the least cost of a plan.
    pub fn is_exact_at_optimum(&self) -> bool {
        self.exact_at_optimum
    }

    fn notes(&self, space: &Space<'_>, options: &ModelOptions, form: Form) -> Vec<String> {
        let (problem, network, formulation) =
            (space.problem, space.model.network(), options.formulation.unwrap_or_default());
        let roots = match form {
            Form::Nonlinear => ", with true square roots".to_owned(),
            Form::Linear if formulation.has_roots() => {
                format!(", with piecewise-linear square roots ({})", options.encoding.unwrap_or_default())
            }
            Form::Linear if formulation.has_breakpoints() => {
                ", with piecewise-linear square roots".to_owned()
            }
            Form::Linear => String::new(),
        };
        let limit = problem.limit().map_or("each stage's own".to_owned(), |limit| limit.to_string());
        let error = self.worst_error.0;
        let mut notes = vec![
            format!("Safety-stock placement: {}", network.name().unwrap_or("a network without a name")),
            format!("Formulation: {formulation}{roots}."),
            format!("Service-time limit: {limit}."),
            format!(
                "SI_<stage> and S_<stage> are the inbound and outbound service times, in time steps of {}.",
                network.time_step()
            ),
        ];
        if space.is_narrowed {
            notes.push(
                "Tightened: the times that the native solver's bound rules out are left out.".to_owned(),
            );
        }
        let scale = self.program.scale_note();
        let objective = if scale.is_some() { "objective without that factor" } else { "objective" };
        notes.extend(scale);
        if error == 0.0 {
            notes.push(format!("The {objective} is the exact cost of every plan."));
        } else {
            notes.push(format!("Worst-case error: the {objective} is at most {error:.6e} below the cost of a plan, and never above."));
            notes.push(
                if self.exact_at_optimum {
                    "The optimum is the true one."
                } else {
                    "The optimum is a lower bound on the true one."
                }
                .to_owned(),
            );
        }
        notes
    }
}

/// The decisions in a solution of any model, each rounded to a whole number.
pub(crate) fn assignment_of(space: &Space<'_>, columns: &[f64]) -> Assignment {
    space.model.assign(|decision| {
        let value = columns[draft::column_of(decision).0].round();
        Steps(value.clamp(-1.0, Steps::UNLIMITED.as_f64()) as i32)
    })
}
