//! HiGHS, linked in.
#![allow(unsafe_code, reason = "the safe wrapper has no offset, interrupt or node count")]

use std::ffi::{c_char, c_int, c_void};

use highs::{HighsModelStatus, HighsStatus, Model, RowProblem, SolvedModel};
use highs_sys::{self as sys, HighsCallbackDataIn, HighsCallbackDataOut};

use super::backend::{Answer, Backend, Basis, Request, Verdict};
use crate::program::{Domain, Program, Sense};
use crate::solver::{Clock, SolveError, Stop};

/// Presolve compares each column with all others in its shortest row, and heeds neither the time limit nor
/// an interrupt meanwhile. This many comparisons take some seconds, and the widest real chain needs half as many.
const MOST_COMPARISONS: usize = 100_000_000;

pub(super) struct Highs;

impl Backend for Highs {
    fn version(&self) -> Result<String, SolveError> {
        // SAFETY: these take nothing and return constants.
        let [major, minor, patch] =
            unsafe { [sys::Highs_versionMajor(), sys::Highs_versionMinor(), sys::Highs_versionPatch()] };
        Ok(format!("{major}.{minor}.{patch}"))
    }

    fn can_take_care(&self) -> bool {
        true
    }

    fn takes_basis(&self) -> bool {
        true
    }

    fn solve(&self, program: &Program, request: &Request<'_>) -> Result<Answer, SolveError> {
        let failed = |status: HighsStatus| SolveError::Failed(format!("HiGHS broke down ({status:?})"));
        let mut model = Model::try_new(problem(program, request.relax)).map_err(failed)?;
        set_options(&mut model, program, request);
        let highs = model.as_mut_ptr();
        // SAFETY: `highs` lives as long as `model`. The clock outlives both, and is only read.
        unsafe {
            sys::Highs_changeObjectiveOffset(highs, program.constant);
            sys::Highs_setCallback(
                highs,
                Some(interrupt),
                std::ptr::from_ref(request.clock).cast_mut().cast(),
            );
            for kind in [
                sys::kHighsCallbackSimplexInterrupt,
                sys::kHighsCallbackIpmInterrupt,
                sys::kHighsCallbackMipInterrupt,
            ] {
                sys::Highs_startCallback(highs, kind);
            }
        }
        if let Some(basis) = request.basis.filter(|_| request.relax && !request.careful) {
            set_basis(&mut model, program, basis);
        }
        let solved = model.try_solve().map_err(failed)?;
        let answer = answer(&solved, request);
        let has_basis = request.relax
            && solved.int_info_value(c"basis_validity") == Ok(sys::kHighsBasisValidityValid.into());
        Ok(Answer { basis: has_basis.then(|| basis(&solved, program)), ..answer })
    }
}

/// New columns start at their lower bounds, and new rows with their slacks. HiGHS completes a basis
/// that has lost columns, and starts afresh if it cannot.
fn set_basis(model: &mut Model, program: &Program, basis: &Basis) {
    let status = |name: &str, new: i32| basis.get(name).copied().unwrap_or(new);
    let columns: Vec<i32> =
        program.columns.iter().map(|column| status(&column.name, sys::kHighsBasisStatusLower)).collect();
    let rows: Vec<i32> =
        program.rows.iter().map(|row| status(&row.name, sys::kHighsBasisStatusBasic)).collect();
    // SAFETY: the model is alive, and has as many columns and rows as these have entries.
    unsafe { sys::Highs_setBasis(model.as_mut_ptr(), columns.as_ptr(), rows.as_ptr()) };
}

fn basis(solved: &SolvedModel, program: &Program) -> Basis {
    let (mut columns, mut rows) = (vec![0; program.columns.len()], vec![0; program.rows.len()]);
    // SAFETY: the model is alive and has a basis, with as many columns and rows as these have entries.
    unsafe { sys::Highs_getBasis(solved.as_ptr(), columns.as_mut_ptr(), rows.as_mut_ptr()) };
    let names =
        program.columns.iter().map(|column| &column.name).chain(program.rows.iter().map(|row| &row.name));
    names.cloned().zip(columns.into_iter().chain(rows)).collect()
}

fn problem(program: &Program, relax: bool) -> RowProblem {
    let mut problem = RowProblem::default();
    let columns: Vec<_> = (program.columns.iter())
        .map(|column| {
            let whole = column.domain != Domain::Continuous && !relax;
            problem.add_column_with_integrality(column.cost, column.lower..=column.upper, whole)
        })
        .collect();
    for row in &program.rows {
        let lower = if row.sense == Sense::AtMost { f64::NEG_INFINITY } else { row.right_side };
        let upper = if row.sense == Sense::AtLeast { f64::INFINITY } else { row.right_side };
        problem.add_row(lower..=upper, row.terms.iter().map(|&(column, factor)| (columns[column.0], factor)));
    }
    problem
}

fn set_options(model: &mut Model, program: &Program, request: &Request<'_>) {
    model.set_option("threads", 1);
    model.set_option("mip_rel_gap", request.gap);
    model.set_option("mip_abs_gap", 0.0);
    model.set_option("mip_feasibility_tolerance", request.tolerance());
    let would_stall = !request.relax && presolve_comparisons(program) > MOST_COMPARISONS;
    model.set_option("presolve", if request.careful || would_stall { "off" } else { "choose" });
    // These cost more than they save: a model is small or tight, and is solved many times.
    for heuristic in ["feasibility_jump", "rins", "rens", "root_reduced_cost"] {
        model.set_option(format!("mip_heuristic_run_{heuristic}"), false);
    }
    // The method for the root stays the dual simplex: on `layered` the interior-point one takes twice as long.
    // The simplex method would take it as a reason to stop.
    if !request.relax {
        model.set_option("objective_bound", request.cutoff);
    }
    if let Some(nodes) = request.node_limit {
        model.set_option("mip_max_nodes", i32::try_from(nodes).unwrap_or(i32::MAX));
    }
    if let Some(remaining) = request.clock.remaining() {
        model.set_option("time_limit", remaining.as_secs_f64());
    }
}

/// The pairs that the search for dominated columns looks at. No option turns off that search alone.
fn presolve_comparisons(program: &Program) -> usize {
    let mut shortest_row: Vec<Option<usize>> = vec![None; program.columns.len()];
    for row in &program.rows {
        let length = row.terms.len();
        for (column, _) in &row.terms {
            let shortest = shortest_row[column.0].get_or_insert(length);
            *shortest = length.min(*shortest);
        }
    }
    shortest_row.into_iter().flatten().sum()
}

/// HiGHS calls this every so often to ask whether it should stop.
unsafe extern "C" fn interrupt(
    _kind: c_int,
    _message: *const c_char,
    _report: *const HighsCallbackDataOut,
    reply: *mut HighsCallbackDataIn,
    clock: *mut c_void,
) {
    // SAFETY: `clock` is the pointer that `solve` registered, and `reply` is null or HiGHS's own.
    if let (Some(clock), Some(reply)) = unsafe { (clock.cast::<Clock>().as_ref(), reply.as_mut()) } {
        reply.user_interrupt = c_int::from(clock.stop().is_some());
    }
}

fn answer(solved: &SolvedModel, request: &Request<'_>) -> Answer {
    let verdict = match solved.status() {
        HighsModelStatus::Optimal => Verdict::Optimal,
        HighsModelStatus::Infeasible | HighsModelStatus::UnboundedOrInfeasible => Verdict::Infeasible,
        // The limit on nodes counts as one on solutions.
        HighsModelStatus::ReachedTimeLimit
        | HighsModelStatus::ReachedSolutionLimit
        | HighsModelStatus::ReachedInterrupt => {
            Verdict::Stopped(request.clock.stop().unwrap_or(Stop::TimeLimit))
        }
        status => Verdict::Stopped(Stop::Failure(format!("HiGHS ended with the status {status:?}"))),
    };
    // The wrapper's `primal_solution_status` panics where HiGHS has none.
    let has_solution =
        solved.int_info_value(c"primal_solution_status") == Ok(sys::kHighsSolutionStatusFeasible.into());
    let values = has_solution.then(|| solved.get_solution().columns().to_vec());
    let mut nodes = -1_i64;
    // SAFETY: the model is alive, the name ends with a nul, and `nodes` is a place for the answer.
    unsafe { sys::Highs_getInt64InfoValue(solved.as_ptr(), c"mip_node_count".as_ptr(), &raw mut nodes) };
    let bound = match verdict {
        Verdict::Optimal if request.relax => Some(solved.objective_value()),
        Verdict::Optimal | Verdict::Stopped(Stop::TimeLimit | Stop::Interrupt) if !request.relax => {
            solved.double_info_value(c"mip_dual_bound").ok().filter(|bound| bound.is_finite())
        }
        _ => None,
    };
    Answer { verdict, values, bound, nodes: nodes.try_into().ok(), basis: None }
}
