//! What is amiss in the layout of a table: columns that are missing, doubled or unused, and stray rows.

use std::collections::BTreeSet;

use stockfront_model::message;
use stockfront_model::network::keys::{Key, Kind, Part, simplified};
use stockfront_model::remedy::Setting;

use super::{Rows, columns_of};
use crate::meaning::draft::Draft;
use crate::meaning::entry::Entry;
use crate::remark::Position;
use crate::rows::given::{Given, Stated};
use crate::rows::heading::choice::missing_column;
use crate::rows::heading::{doubtful_claim, slip};
use crate::rows::stray::is_total_name;
use crate::rows::words::units_in_heading;
use crate::sheet::read::{Notation, Numeral, column_letters, quote};

impl Rows<'_> {
    /// Reports columns that are missing or doubled, and gives the numbers of the keys that are missing.
    pub fn check_headings(&self, draft: &mut Draft) -> Vec<usize> {
        let (headings, keys) = (&self.headings, columns_of(self.part));
        let at = |column| Position::new(headings.row.number, column);
        for &(column, number) in &headings.rivals {
            let names = [headings.columns[number].unwrap_or(column), column]
                .map(|column| quote(headings.text(column)));
            let message = format!(
                "the columns {} both mean {}; rename or remove one",
                names.join(" and "),
                keys[number].column()
            );
            draft.faults.add(self.part, "", at(column), message);
        }
        for (key, &column) in keys.iter().zip(&headings.columns).filter(|(key, _)| key.has_unit()) {
            if let Some(column) = column.filter(|&column| units_in_heading(headings.text(column)).len() > 1) {
                let message = format!(
                    "the heading {} names different units of time, so {} is not converted; name one",
                    quote(headings.text(column)),
                    key.column()
                );
                draft.warnings.add(self.part, "", at(column), message);
            }
        }
        self.check_lot_size(draft);
        let absent = |key: &Key| {
            self.part.key_number(key.path).is_some_and(|number| headings.columns[number].is_none())
        };
        let costless =
            self.part == Part::Stages && keys.iter().filter(|key| key.kind == Kind::Money).all(absent);
        let lists_times = keys.iter().any(|key| key.path == "time_values" && !absent(key));
        let lacks = |&number: &usize| {
            let key = &keys[number];
            let is_needed = key
                .group()
                .is_none_or(|group| !keys.iter().filter(|key| key.group() == Some(group)).all(absent));
            headings.columns[number].is_none()
                && (key.required && is_needed && !(lists_times && key.path == "time")
                    || costless && key.path == "holding_cost")
        };
        let lacking: Vec<usize> = (0..keys.len()).filter(lacks).collect();
        for key in lacking.iter().map(|&number| &keys[number]) {
            let name = if key.kind == Kind::Money {
                "holding_cost or added_cost or unit_cost".to_owned()
            } else {
                key.column()
            };
            let message = missing_column(self.part.name(), &name, &key.column(), headings.row);
            draft.faults.add(self.part, "", at(0), message);
            draft.incomplete |= key.path == "id" || self.part == Part::Settings;
        }
        lacking
    }

    /// Orders may well be larger than their minimum, so taking it for the lot size is said.
    fn check_lot_size(&self, draft: &mut Draft) {
        let number = self.part.key_number("order_quantity");
        let Some(column) = number.and_then(|number| self.headings.columns[number]) else { return };
        let heading = self.headings.text(column);
        if ["min", "moq"].iter().any(|start| simplified(heading).starts_with(start)) {
            let message = format!(
                "the column {} is taken as the lot size; name it order_quantity if it is, or else remove it",
                quote(heading)
            );
            draft.warnings.add(self.part, "", Position::new(self.headings.row.number, column), message);
        }
    }

    /// A mark that is taken for a thousands separator changes a number greatly, so that is said once.
    pub fn check_notation(&self, notation: Notation, draft: &mut Draft) {
        let marked = self.numerals(|_| true).filter(|(text, _)| text.contains(['.', ',']));
        let mut grouped =
            marked.filter_map(|(text, at)| Some((text, at, Numeral::parse(text)?.guessed(notation)?)));
        if let Some((text, at, number)) = grouped.next() {
            let message = message![
                quote(text),
                format!(" is read as {number}, going by the decimal mark of the other numbers; "),
                Setting::Decimal,
                " states the mark"
            ];
            draft.warnings.add(self.part, "", at, message);
        }
    }

    /// Reports what is not read: other columns, and rows above the headings that look like entries.
    pub fn check_rest(&self, draft: &mut Draft) {
        let (part, headings) = (self.part, &self.headings);
        let keys = || columns_of(part).iter().zip(&headings.columns);
        let unused: Vec<_> =
            keys().filter(|(_, column)| column.is_none()).map(|(key, _)| key.column()).collect();
        let filled = self.table.rows[headings.above..].iter().flat_map(|row| &row.cells);
        let mut others: BTreeSet<u32> = filled.map(|cell| cell.0).collect();
        others.retain(|&column| !headings.columns.contains(&Some(column)));
        for column in others {
            let (at, name) = (Position::new(headings.row.number, column), headings.text(column));
            let ignored = format!("the column {} is not used", quote(name));
            if let Some(number) = doubtful_claim(name, columns_of(part)) {
                let key = columns_of(part)[number].column();
                if let Some(holder) = headings.columns[number] {
                    let holder = quote(headings.text(holder));
                    draft.warnings.add(part, "", at, format!("{ignored}; {key} is read from {holder}"));
                } else {
                    let message = format!(
                        "the column {} may hold something other than {key}, and nothing is converted; name it {key} if it holds just that, or else convert or remove it",
                        quote(name)
                    );
                    let is_newer = columns_of(part)[number].is_newer;
                    let (diagnostics, start) =
                        if is_newer { (&mut draft.warnings, "not used: ") } else { (&mut draft.faults, "") };
                    diagnostics.add(part, "", at, format!("{start}{message}"));
                }
                continue;
            }
            let is_newer = |name: &str| keys().any(|(key, _)| key.is_newer && key.column() == name);
            match slip(name, &unused) {
                Some(slip) if slip.is_certain && !is_newer(&slip.meant) => {
                    let message = format!("unknown column {}; did you mean {:?}?", quote(name), slip.meant);
                    draft.faults.add(part, "", at, message);
                }
                Some(slip) => {
                    draft.warnings.add(part, "", at, format!("{ignored}; did you mean {:?}?", slip.meant))
                }
                None if name.is_empty() => {
                    let message =
                        format!("column {} has no heading, and is not used", column_letters(column));
                    draft.warnings.add(part, "", at, message);
                }
                None => draft.warnings.add(part, "", at, ignored),
            }
        }
        let needed = keys().filter(|(key, _)| key.required && key.group().is_none());
        for row in &self.table.rows[..headings.above] {
            if needed.clone().all(|(_, column)| column.and_then(|column| row.get(column)).is_some()) {
                let message = "this row is above the headings, and is not read";
                draft.warnings.add(part, "", Position::new(row.number, 0), message);
            }
        }
    }
}

/// Whether the last row of the stages adds up the others, going by its name, time and cost.
pub(super) fn is_total(entry: &Entry, draft: &mut Draft) -> bool {
    let Some(Stated { given: Given::Text(id), at, .. }) = entry.get("id") else { return false };
    if !is_total_name(&simplified(id)) {
        return false;
    }
    let stages = draft.entries(Part::Stages);
    let adds_up = |key| {
        let sum: f64 = stages.iter().filter_map(|stage| stage.number(key)).sum();
        entry.number(key).is_none_or(|total| (total - sum).abs() <= 1e-9 * total)
    };
    let is_total = stages.len() > 1 && ["time", "holding_cost", "added_cost"].into_iter().all(adds_up);
    let message = if is_total {
        format!("the row {id:?} adds up the others, and is not read")
    } else {
        format!("the last row is read as a stage named {id:?}; delete it if it is none")
    };
    draft.warnings.add(Part::Stages, "", *at, message);
    draft.unread.retain(|cell| !is_total || cell.at.line != at.line);
    is_total
}
