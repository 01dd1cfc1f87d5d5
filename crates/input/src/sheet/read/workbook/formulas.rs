//! Formulas that were never calculated.
//!
//! A program that writes formulas cannot calculate them, and stores 0 or empty text as their results.
//! A spreadsheet stores the same for a formula that has that result, so the file must give a sign.

use crate::sheet::read::{Table, Value};

/// What a workbook shows of whether its formulas have been calculated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Calculation {
    Done,
    /// They have not, if no formula of the sheet has any other result than 0 or empty text.
    InDoubt,
    /// No result of 0 can be trusted.
    Pending,
}

impl Calculation {
    /// Goes by the element `calcPr` of `xl/workbook.xml` (ECMA-376, part 1, 18.2.2).
    pub fn of_xlsx(index: &str) -> Self {
        let has = |name: &str, values: &[&str]| {
            values.iter().any(|value| index.contains(&format!(r#" {name}="{value}""#)))
        };
        let is_manual = has("calcMode", &["manual"]);
        // XlsxWriter and its ports give this version of the calculating engine.
        let is_by_library = has("calcId", &["124519"]) && has("calcOnSave", &["0", "false"]);
        if has("fullCalcOnLoad", &["1", "true"]) || is_manual && is_by_library {
            Self::Pending
        } else if is_manual || has("calcCompleted", &["0", "false"]) {
            Self::InDoubt
        } else {
            Self::Done
        }
    }

    /// Spreadsheets add a stream with the document's properties, and libraries such as xlwt do not.
    pub fn of_xls(bytes: &[u8]) -> Self {
        let name: Vec<u8> = "\u{5}SummaryInformation".encode_utf16().flat_map(u16::to_le_bytes).collect();
        if bytes.windows(name.len()).any(|window| window == name) { Self::Done } else { Self::InDoubt }
    }
}

/// The results of a sheet's formulas, as they are read.
pub(super) struct Formulas {
    calculation: Calculation,
    /// The cells that were read as [`Value::Uncalculated`] for now, and what they hold otherwise.
    suspects: Vec<((u32, u32), Option<Value>)>,
    has_result: bool,
}

impl Formulas {
    pub fn new(calculation: Calculation) -> Self {
        Self { calculation, suspects: Vec::new(), has_result: false }
    }

    /// What to read for the formula at `place`, given its stored result.
    pub fn read(&mut self, place: (u32, u32), result: Option<Value>) -> Option<Value> {
        match (self.calculation, &result) {
            (Calculation::Done, _) => return result,
            (Calculation::Pending, Some(Value::Number(0.0))) => {}
            (_, None | Some(Value::Number(0.0))) => self.suspects.push((place, result)),
            _ => {
                self.has_result = true;
                return result;
            }
        }
        Some(Value::Uncalculated)
    }

    /// Gives the suspects their results back, if another formula shows that the sheet was calculated.
    pub fn settle(self, table: &mut Table) {
        if self.has_result {
            table.replace(self.suspects);
        }
    }
}
