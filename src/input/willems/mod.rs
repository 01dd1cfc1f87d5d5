//! The data set of Willems (2008): its XML files, their flattened CSV form, and its workbook.

mod xml;

pub(super) use xml::read as read_xml;

use super::draft::Draft;
use super::keys::{Part, simplified};
use super::remark::{Halt, Origin};
use super::{ReadOptions, tables};
use crate::sheet::read::{Expansion, Numeral, Table, Unreadable, Value, Workbook};

/// Whether `text` begins as the flattened form does.
pub(super) fn is_csv(text: &str) -> bool {
    simplified(&text[..text.floor_char_boundary(1 << 12)]).contains("stagesstagestagename")
}

/// The stages and the arcs are rows of one table, each with its own columns.
pub(super) fn read_csv(text: &str, file: &str, options: &ReadOptions, draft: &mut Draft) -> Result<(), Halt> {
    for part in [Part::Stages, Part::Arcs] {
        draft.places.origins.set(part, Origin::Csv { file: file.to_owned() });
    }
    let table = tables::csv_table(text, Part::Stages, &mut Expansion::default())?;
    tables::read_known_columns(&[(Part::Stages, &table), (Part::Arcs, &table)], options, draft);
    let chain = column(&table, &["company"]).next().and_then(Value::as_text);
    describe(chain, variable_times(&table), draft);
    Ok(())
}

/// The chains of a workbook, each with its sheets of stages and of arcs, such as `17_SD` and `17_LL`.
pub(super) fn chains(workbook: &Workbook<'_>) -> Vec<(u32, [String; 2])> {
    let names = workbook.names();
    let chain = |stages: &String| {
        let number = stages.strip_suffix("_SD")?;
        let arcs = Some(format!("{number}_LL")).filter(|arcs| names.contains(arcs))?;
        Some((number.parse().ok()?, [stages.clone(), arcs]))
    };
    names.iter().filter_map(chain).collect()
}

pub(super) fn read_workbook(
    workbook: &mut Workbook<'_>,
    file: &str,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), Halt> {
    let chains = chains(workbook);
    let wanted = |(number, _): &&(u32, _)| options.chain.map_or(chains.len() == 1, |chain| chain == *number);
    let Some((number, [stages, arcs])) = chains.iter().find(wanted) else {
        let numbers = chains.iter().map(|&(number, _)| number);
        let (first, last) = (numbers.clone().min().unwrap_or(0), numbers.max().unwrap_or(0));
        let lacking = options.chain.map(|chain| format!(", and no chain {chain}")).unwrap_or_default();
        let message = format!(
            "the workbook holds the chains {first} to {last}{lacking}; choose one, as in --chain {last}"
        );
        return Err(Unreadable::new(message).into());
    };
    let sheets = tables::sheets(workbook, file, &[(Part::Stages, stages), (Part::Arcs, arcs)], draft)?;
    let sheets: Vec<_> = sheets.iter().map(|(part, table)| (*part, table)).collect();
    tables::read_known_columns(&sheets, options, draft);
    describe(Some(&number.to_string()), variable_times(sheets[0].1), draft);
    Ok(())
}

/// The values below the first heading that has one of these simplified names.
fn column<'a>(table: &'a Table, names: &[&str]) -> impl Iterator<Item = &'a Value> + use<'a> {
    let is_named =
        |heading: &str| names.contains(&simplified(heading.rsplit('@').next().unwrap_or(heading)).as_str());
    let mut rows = table.rows.iter();
    let heading = rows.by_ref().take(100).find_map(|row| row.texts().find(|(_, text)| is_named(text)));
    rows.filter_map(move |row| row.get(heading?.0))
}

fn variable_times(stages: &Table) -> usize {
    let varies = |sd: &&Value| match sd {
        Value::Number(sd) => *sd > 0.0,
        other => other.as_text().is_some_and(is_positive),
    };
    column(stages, &["stdevstagetime", "stddevstagetime"]).filter(varies).count()
}

fn is_positive(text: &str) -> bool {
    Numeral::parse(text).is_some_and(|numeral| numeral.is_positive())
}

/// Names the instance, and warns of what the model leaves out.
fn describe(chain: Option<&str>, variable_times: usize, draft: &mut Draft) {
    if let Some(chain) = chain {
        let number = chain.strip_suffix(".0").unwrap_or(chain);
        draft.set_name(format!("Willems chain {number:0>2}"));
    }
    if variable_times > 0 {
        let stages = if variable_times == 1 { "stage" } else { "stages" };
        draft.warnings.add_general(format!(
            "stage-time variability is not modelled, and {variable_times} {stages} had it; the mean times are used"
        ));
    }
}
