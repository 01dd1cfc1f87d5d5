//! The data set of Willems (2008): its XML files, their flattened CSV form, and its workbook.

mod times;
pub(crate) mod xml;

use stockfront_model::message;
use stockfront_model::network::keys::{Part, simplified};
use stockfront_model::remedy::Setting;

use super::draft::Draft;
use super::options::ReadOptions;
use crate::meaning::table::read_known_columns;
use crate::remark::{Halt, Origin, Position};
use crate::rows::cell;
use crate::rows::heading::claim;
use crate::sheet::read::{self, Expansion, Notation, Table, Unreadable, Value, Workbook};
use times::Slot;

/// Whether `text` begins as the flattened form does.
pub(crate) fn is_csv(text: &str) -> bool {
    simplified(&text[..text.floor_char_boundary(1 << 12)]).contains("stagesstagestagename")
}

/// The stages and the arcs are rows of one table, each with its own columns.
pub(crate) fn read_csv(text: &str, file: &str, options: &ReadOptions, draft: &mut Draft) -> Result<(), Halt> {
    for part in [Part::Stages, Part::Arcs] {
        draft.places.origins.set(part, Origin::Csv { file: file.to_owned() });
    }
    let is_heading = |field: &str| claim(field, Part::Stages.keys()).is_some();
    let table = read::read_csv(text, is_heading, &mut Expansion::default());
    let table = table.map_err(|cause| Halt(Some(Part::Stages), cause))?;
    read_known_columns(&[(Part::Stages, &table), (Part::Arcs, &table)], options, draft);
    let chain = column(&table, &["company"]).next().and_then(Value::as_text);
    read_listed_times(&table, options, draft);
    describe(chain, options, draft);
    Ok(())
}

/// The chains of a workbook, each with its sheets of stages and of arcs, such as `17_SD` and `17_LL`.
pub(crate) fn chains(workbook: &Workbook<'_>) -> Vec<(u32, [String; 2])> {
    let names = workbook.names();
    let chain = |stages: &String| {
        let number = stages.strip_suffix("_SD")?;
        let arcs = Some(format!("{number}_LL")).filter(|arcs| names.contains(arcs))?;
        Some((number.parse().ok()?, [stages.clone(), arcs]))
    };
    names.iter().filter_map(chain).collect()
}

pub(crate) fn read_workbook(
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
        let message = message![
            format!("the workbook holds the chains {first} to {last}{lacking}; choose one, as in "),
            Setting::Chain.to(last)
        ];
        return Err(Unreadable::new(message).into());
    };
    let sheets = sheets(workbook, file, &[(Part::Stages, stages), (Part::Arcs, arcs)], draft)?;
    let sheets: Vec<_> = sheets.iter().map(|(part, table)| (*part, table)).collect();
    read_known_columns(&sheets, options, draft);
    read_listed_times(sheets[0].1, options, draft);
    describe(Some(&number.to_string()), options, draft);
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

/// Adds the listed times to the stages that were read from `table`, if they are wanted.
fn read_listed_times(table: &Table, options: &ReadOptions, draft: &mut Draft) {
    let slots = table.rows.iter().take(100).map(|row| {
        row.texts().filter_map(|(column, name)| Some((column, Slot::named(name)?))).collect::<Vec<_>>()
    });
    let Some(slots) = slots.filter(|_| times::are_wanted(options)).find(|slots| !slots.is_empty()) else {
        return;
    };
    let texts = table.rows.iter().flat_map(|row| slots.iter().filter_map(|slot| row.get(slot.0)?.as_text()));
    let notation = options.decimal.map(Notation::Stated).or_else(|| Notation::shown_by(texts));
    let notation =
        notation.unwrap_or(if table.delimiter == Some(b',') { Notation::Plain } else { Notation::Unknown });
    let mut stages = std::mem::take(&mut draft.entries[Part::Stages as usize]);
    for stage in &mut stages {
        let Ok(index) = table.rows.binary_search_by_key(&stage.at.line, |row| row.number) else { continue };
        let read = |&(column, slot): &(u32, Slot)| {
            let reading = cell::read(table.rows[index].get(column)?, &slot.key(), notation);
            Some((slot, Position::new(stage.at.line, column), reading))
        };
        let listed = slots.iter().filter_map(read).collect();
        times::set_listed(stage, listed, draft);
    }
    draft.entries[Part::Stages as usize] = stages;
}

/// Names the instance, and settles whether its times vary.
fn describe(chain: Option<&str>, options: &ReadOptions, draft: &mut Draft) {
    if let Some(chain) = chain {
        let number = chain.strip_suffix(".0").unwrap_or(chain);
        draft.set_name(format!("Willems chain {number:0>2}"));
    }
    times::settle(options, draft);
}

/// The cells of the named sheets.
fn sheets(
    workbook: &mut Workbook<'_>,
    file: &str,
    names: &[(Part, &str)],
    draft: &mut Draft,
) -> Result<Vec<(Part, Table)>, Halt> {
    let mut spent = Expansion::default();
    let table = |&(part, name): &(Part, &str)| {
        draft.places.origins.set(part, Origin::Sheet { file: file.to_owned(), sheet: name.to_owned() });
        Ok((part, workbook.table(name, &mut spent).map_err(|cause| Halt(Some(part), cause))?))
    };
    names.iter().map(table).collect()
}
