//! AMPL's `.nl` format, as text (D. M. Gay, "Writing .nl Files", 2005).

use std::io::{self, Write};

use super::text::Number;
use super::{Export, OBJECTIVE};
use crate::program::{ColumnId, Domain, Sense};

/// The kinds of column, in the order in which the format wants them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    UnderRoot,
    IntegerUnderRoot,
    Continuous,
    Binary,
    Integer,
}

fn kinds(export: &Export<'_>) -> Vec<Kind> {
    let linear = |domain| match domain {
        Domain::Continuous => Kind::Continuous,
        Domain::Binary => Kind::Binary,
        Domain::Integer => Kind::Integer,
    };
    let mut kinds: Vec<Kind> = export.columns().map(|column| linear(column.domain)).collect();
    for root in &export.program.roots {
        let continuous = export.column(root.column).domain == Domain::Continuous;
        kinds[root.column.0] = if continuous { Kind::UnderRoot } else { Kind::IntegerUnderRoot };
    }
    kinds
}

/// The columns, in the order of the file.
pub(super) fn column_order(export: &Export<'_>) -> Vec<ColumnId> {
    let kinds = kinds(export);
    let mut order: Vec<ColumnId> = (0..kinds.len()).map(ColumnId).collect();
    order.sort_by_key(|column| kinds[column.0]);
    order
}

pub(super) fn write(export: &Export<'_>, out: &mut impl Write) -> io::Result<()> {
    let (kinds, order) = (kinds(export), column_order(export));
    let mut position = vec![0; order.len()];
    for (index, column) in order.iter().enumerate() {
        position[column.0] = index;
    }
    let in_objective = |id: &ColumnId| export.column(*id).cost != 0.0 || kinds[id.0] < Kind::Continuous;
    let gradient: Vec<(ColumnId, f64)> =
        order.iter().copied().filter(in_objective).map(|id| (id, export.column(id).cost)).collect();

    header(export, &kinds, gradient.len(), out)?;
    ordered_sets(export, &position, out)?;
    for row in 0..export.rows().len() {
        writeln!(out, "C{row}\nn0")?;
    }
    objective(export, &position, out)?;
    start(export, &order, out)?;
    bounds(export, &order, out)?;
    writeln!(out, "k{}", order.len() - 1)?;
    let (lengths, mut nonzeros) = (export.column_lengths(), 0);
    for column in &order[..order.len() - 1] {
        nonzeros += lengths[column.0];
        writeln!(out, "{nonzeros}")?;
    }
    for (index, row) in export.rows().iter().enumerate() {
        linear_part('J', index, &row.terms, &position, out)?;
    }
    linear_part('G', 0, &gradient, &position, out)
}

fn header(export: &Export<'_>, kinds: &[Kind], gradient: usize, out: &mut impl Write) -> io::Result<()> {
    let count = |kind| kinds.iter().filter(|&&other| other == kind).count();
    let (columns, rows) = (kinds.len(), export.rows().len());
    let equalities = export.rows().iter().filter(|row| row.sense == Sense::Equal).count();
    let (binaries, integers) = (count(Kind::Binary), count(Kind::Integer));
    let nonlinear_integers = count(Kind::IntegerUnderRoot);
    let nonlinear = count(Kind::UnderRoot) + nonlinear_integers;
    let objectives = nonlinear.min(1);
    let nonzeros: usize = export.rows().iter().map(|row| row.terms.len()).sum();
    let row_name = export.rows().iter().map(|row| row.name.len()).fold(OBJECTIVE.len(), usize::max);
    let column_name = export.columns().map(|column| column.name.len()).fold(0, usize::max);
    let scale = export.program.scale_note().map_or_else(String::new, |note| format!(". {note}"));
    writeln!(
        out,
        "g3 1 1 0\t# problem stockfront{scale}
 {columns} {rows} 1 0 {equalities}\t# variables, constraints, objectives, ranges, equalities
 0 {objectives}\t# nonlinear constraints, objectives
 0 0\t# network constraints: nonlinear, linear
 0 {nonlinear} 0\t# nonlinear variables in constraints, objectives, both
 0 0 0 1\t# linear network variables, functions, arithmetic, flags
 {binaries} {integers} 0 0 {nonlinear_integers}\t# discrete variables: binary, integer, nonlinear (b, c, o)
 {nonzeros} {gradient}\t# nonzeros in the Jacobian, the gradient
 {row_name} {column_name}\t# longest names: constraints, variables
 0 0 0 0 0\t# common expressions"
    )
}

/// The suffix `sosno` numbers a column's set, with a minus for type 2; `ref` orders the set.
fn ordered_sets(export: &Export<'_>, position: &[usize], out: &mut impl Write) -> io::Result<()> {
    let mut members = Vec::new();
    for (number, set) in (1..).zip(&export.program.ordered_sets) {
        members.extend((1..).zip(&set.columns).map(|(weight, column)| (position[column.0], number, weight)));
    }
    if members.is_empty() {
        return Ok(());
    }
    members.sort_unstable();
    writeln!(out, "S4 {} sosno", members.len())?;
    members.iter().try_for_each(|(column, set, _)| writeln!(out, "{column} -{set}"))?;
    writeln!(out, "S4 {} ref", members.len())?;
    members.iter().try_for_each(|(column, _, weight)| writeln!(out, "{column} {weight}"))
}

/// The nonlinear part, in prefix notation: o0 adds two terms, o54 three or more, o2 multiplies, and
/// o39 is the square root.
fn objective(export: &Export<'_>, position: &[usize], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "O0 0")?;
    match export.program.roots.len() {
        0 => writeln!(out, "n0")?,
        1 => {}
        2 => writeln!(out, "o0")?,
        terms => writeln!(out, "o54\n{terms}")?,
    }
    for root in &export.program.roots {
        writeln!(out, "o2\nn{}\no39\nv{}", Number(root.weight), position[root.column.0])?;
    }
    Ok(())
}

/// The primal initial guess.
fn start(export: &Export<'_>, order: &[ColumnId], out: &mut impl Write) -> io::Result<()> {
    let values = || (0..).zip(order).filter_map(|(position, &id)| Some((position, export.column(id).start?)));
    writeln!(out, "x{}", values().count())?;
    values().try_for_each(|(position, value)| writeln!(out, "{position} {}", Number(value)))
}

fn bounds(export: &Export<'_>, order: &[ColumnId], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "r")?;
    for row in export.rows() {
        let code = match row.sense {
            Sense::AtMost => 1,
            Sense::AtLeast => 2,
            Sense::Equal => 4,
        };
        writeln!(out, "{code} {}", Number(row.right_side))?;
    }
    writeln!(out, "b")?;
    for column in order.iter().map(|&id| export.column(id)) {
        writeln!(out, "0 {} {}", Number(column.lower), Number(column.upper))?;
    }
    Ok(())
}

fn linear_part(
    segment: char,
    index: usize,
    terms: &[(ColumnId, f64)],
    position: &[usize],
    out: &mut impl Write,
) -> io::Result<()> {
    if terms.is_empty() {
        return Ok(());
    }
    let mut terms: Vec<(usize, f64)> = terms.iter().map(|&(id, value)| (position[id.0], value)).collect();
    terms.sort_unstable_by_key(|&(column, _)| column);
    writeln!(out, "{segment}{index} {}", terms.len())?;
    terms.into_iter().try_for_each(|(column, value)| writeln!(out, "{column} {}", Number(value)))
}
