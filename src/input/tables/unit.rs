//! What a heading says besides its name: a unit, which is harmless, or something that changes its meaning.

use crate::input::keys::{Key, Kind, simplified};

/// Each unit of time, followed by its other forms.
const TIMES: [&str; 7] = [
    "minute minutes mins",
    "hour hours hourly h hr hrs",
    "day days daily d workdays",
    "week weeks weekly w wk wks",
    "month months monthly mo mth mths",
    "quarter quarters quarterly qtr qtrs",
    "year years yearly annual annually annum y yr yrs pa",
];

/// Other words that leave a number what its key says.
const HARMLESS: &str = "per in a an each period periods working business calendar optional required \
    unit units item items piece pieces pc pcs ea qty case cases box boxes pallet pallets \
    kg g lb lbs t ton tons tonne tonnes l litre litres liter liters \
    usd eur gbp chf jpy cny inr cad aud sek nok dkk pln brl dollar dollars euro euros";

const PERCENT: &str = "percent percentage pct";

/// The name in a heading, and all from its first bracket on.
fn split(heading: &str) -> (&str, &str) {
    heading.split_once(['(', '[']).unwrap_or((heading, ""))
}

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty()).map(simplified)
}

fn is_among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

fn times() -> impl Iterator<Item = &'static str> {
    TIMES.into_iter().filter_map(|forms| forms.split(' ').next())
}

/// `leadtime` for `Lead time (days)`, `lead_time_days` and `Lead time in days`.
pub(super) fn without_unit(heading: &str) -> String {
    let word = simplified(split(heading).0);
    let singular = word.strip_suffix('s').unwrap_or(&word);
    match times().chain(["period", "unit"]).find_map(|unit| singular.strip_suffix(unit)) {
        Some(rest) => rest.strip_suffix("per").or(rest.strip_suffix("in")).unwrap_or(rest).to_owned(),
        None => word,
    }
}

/// The units of time that any of the headings names, shortest first.
pub(super) fn time_units(headings: &[&str]) -> Vec<&'static str> {
    let names = |heading: &str, unit: &str, forms: &str| {
        simplified(heading).contains(unit) || words(heading).any(|word| is_among(forms, &word))
    };
    let named = |&(unit, forms): &(&str, &str)| headings.iter().any(|heading| names(heading, unit, forms));
    times().zip(TIMES).filter(named).map(|(unit, _)| unit).collect()
}

pub(super) fn is_percent(heading: &str) -> bool {
    heading.contains('%') || words(heading).any(|word| is_among(PERCENT, &word))
}

/// Whether the numbers under `heading` are those of `key`, whatever stands beside the name.
pub(super) fn keeps_meaning(heading: &str, key: &Key) -> bool {
    let (is_share, is_sd) = (key.kind == Kind::Share, key.path.ends_with("sd"));
    // A deviation in days is that of a lead time.
    let is_duration = |word: String| word.ends_with('s') && TIMES.iter().any(|forms| is_among(forms, &word));
    let harmless = |word: String| {
        is_among(HARMLESS, &word)
            || TIMES.iter().any(|forms| is_among(forms, &word))
            || key.rank(&word).is_some() && word != "k"
            || !is_sd && is_among("mean avg average", &word)
            || is_sd && word == "demand"
            || is_share && (is_among(PERCENT, &word) || is_among("share fraction 0 1", &word))
    };
    let is_whole_name = key.rank(&simplified(heading)).is_some();
    !key.is_number()
        || (is_share || !is_percent(heading))
            && !(is_sd && words(heading).any(is_duration))
            && (is_whole_name || words(split(heading).1).all(harmless))
}
