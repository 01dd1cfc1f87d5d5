//! A table as plain text, Markdown, LaTeX or a sheet. Users' text stays text in each.

use super::tables::{Column, Entry, Table};
use crate::sheet::{Cell, Sheet};
use crate::text::{self, Align, printable};

/// The columns with something to show.
fn filled(table: &Table) -> Vec<&Column> {
    let shows = |column: &&Column| column.entries.iter().any(|entry| !entry.shown.is_empty());
    table.columns.iter().filter(|column| column.entries.is_empty() || shows(column)).collect()
}

fn is_numeric(column: &Column) -> bool {
    column.entries.iter().any(|entry| matches!(entry.value, Cell::Number(_)))
}

fn rows<T>(columns: &[&Column], cell: impl Fn(&Entry) -> T) -> Vec<Vec<T>> {
    let count = columns.first().map_or(0, |column| column.entries.len());
    (0..count).map(|row| columns.iter().map(|column| cell(&column.entries[row])).collect()).collect()
}

pub fn sheet(table: &Table) -> Sheet {
    let columns: Vec<&Column> = table.columns.iter().collect();
    let headings: Vec<String> = columns.iter().map(|column| column.heading.replace("LP ", "lp_")).collect();
    let headings: Vec<&str> = headings.iter().map(String::as_str).collect();
    Sheet::new("bench", &headings, rows(&columns, |entry| entry.value.clone()))
}

pub fn plain(table: &Table) -> String {
    let columns = filled(table);
    let align = |column| if is_numeric(column) { Align::Right } else { Align::Left };
    let headings: Vec<_> = columns.iter().map(|column| (column.heading.as_str(), align(column))).collect();
    let notes: String = table.notes.iter().map(|note| printable(note) + "\n").collect();
    format!("{}\n{notes}", text::table(&headings, &rows(&columns, |entry| entry.shown.clone())))
}

pub fn markdown(table: &Table) -> String {
    let columns = filled(table);
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let headings = line(columns.iter().map(|column| markdown_text(&column.heading)).collect());
    let rule: String =
        columns.iter().map(|column| if is_numeric(column) { "--:|" } else { "---|" }).collect();
    let body: String = rows(&columns, |entry| markdown_text(&entry.shown)).into_iter().map(line).collect();
    let notes: String = table.notes.iter().map(|note| markdown_text(note) + "\n").collect();
    format!("{headings}|{rule}\n{body}\n{notes}")
}

/// A `tabular` that needs no package, with the notes as comments.
pub fn latex(table: &Table) -> String {
    let columns = filled(table);
    let line = |cells: Vec<String>| format!("{} \\\\\n", cells.join(" & "));
    let layout: String = columns.iter().map(|column| if is_numeric(column) { 'r' } else { 'l' }).collect();
    let headings = line(columns.iter().map(|column| latex_text(&column.heading)).collect());
    let body: String = rows(&columns, |entry| latex_text(&entry.shown)).into_iter().map(line).collect();
    // TeX reads `^^M` as the end of a line, so even a comment has its carets spelled out.
    let notes: String = table.notes.iter().map(|note| format!("% {}\n", latex_text(note))).collect();
    format!(
        "{notes}\\begin{{tabular}}{{{layout}}}\n\\hline\n{headings}\\hline\n{body}\\hline\n\\end{{tabular}}\n"
    )
}

fn markdown_text(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        if r"\`*_[]<>|&~$#@".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

fn latex_text(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        match character {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            '\\' => escaped.push_str(r"\textbackslash{}"),
            '~' => escaped.push_str(r"\textasciitilde{}"),
            '^' => escaped.push_str(r"\textasciicircum{}"),
            '<' => escaped.push_str(r"\textless{}"),
            '>' => escaped.push_str(r"\textgreater{}"),
            '|' => escaped.push_str(r"\textbar{}"),
            '`' => escaped.push_str(r"\textasciigrave{}"),
            // At the start of a row these would be arguments of the `\\` before it.
            '[' | '*' => escaped.extend(['{', character, '}']),
            // Two in a row would join into a dash or a quotation mark.
            '-' | '\'' if escaped.ends_with(character) => escaped.extend(['{', '}', character]),
            _ => escaped.push(character),
        }
    }
    escaped
}
