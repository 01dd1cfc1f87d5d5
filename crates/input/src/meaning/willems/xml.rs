//! The XML files. The parser expands no entities beyond the five that XML defines.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt::Display;

use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use stockfront_model::network::keys::Part;

use super::describe;
use super::times::{self, Slot};
use crate::meaning::draft::Draft;
use crate::meaning::entry::Entry;
use crate::meaning::options::ReadOptions;
use crate::remark::Position;
use crate::rows::scalar::from_markup;
use crate::sheet::read::{Lines, Unreadable, quote};

/// Each attribute that is read, and the key that it stands for.
const KEYS: [(&str, &str); 11] = [
    ("from", "from"),
    ("to", "to"),
    ("units", "units"),
    ("stageName", "id"),
    ("stageCost", "added_cost"),
    ("stageTime", "time"),
    ("stDevStageTime", "time_sd"),
    ("avgDemand", "demand.mean"),
    ("stDevDemand", "demand.sd"),
    ("serviceLevel", "service_level"),
    ("maxServiceTime", "max_service_time"),
];

/// The beginnings of the attributes of the data set that the model has no use for.
const UNUSED: [&str; 5] = ["relDepth", "stageClassification", "xPos", "yPos", "xmlns"];

const MAX_DEPTH: usize = 32;

pub(crate) fn read(text: &str, options: &ReadOptions, draft: &mut Draft) -> Result<(), Unreadable> {
    let mut reader = Reader::from_str(text);
    let mut lines = Lines::new(text);
    let mut chain = Chain { draft, options, name: None, unknown: HashSet::new() };
    let (mut depth, mut roots) = (0, 0);
    loop {
        let line = lines.line(reader.buffer_position() as usize);
        let event = reader.read_event().map_err(|cause| malformed(line, cause))?;
        match &event {
            Event::Start(tag) | Event::Empty(tag) => {
                roots += usize::from(depth == 0);
                if roots > 1 || depth == MAX_DEPTH {
                    return Err(malformed(line, "an element is outside the chain, or nested too deep"));
                }
                chain.element(tag, depth == 0, line)?;
                depth += usize::from(matches!(event, Event::Start(_)));
            }
            Event::End(_) => depth -= 1,
            Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                return Err(Unreadable::at(
                    line,
                    "the file declares XML entities, which are not read; write their text out",
                ));
            }
            Event::Eof if depth > 0 || roots == 0 => {
                return Err(malformed(line, "the file ends before </chain>"));
            }
            Event::Eof => break,
            _ => {}
        }
    }
    describe(chain.name.as_deref(), options, chain.draft);
    Ok(())
}

struct Chain<'a> {
    draft: &'a mut Draft,
    name: Option<String>,
    options: &'a ReadOptions,
    /// The unknown names that have had their warning.
    unknown: HashSet<String>,
}

impl Chain<'_> {
    fn element(&mut self, tag: &BytesStart<'_>, is_root: bool, line: u32) -> Result<(), Unreadable> {
        let name = tag.local_name().into_inner();
        let is = |known: &str| name.eq_ignore_ascii_case(known);
        if is_root && !is("chain") {
            let message = format!(
                "the XML begins with {}, and only Willems' <chain> is read; save a spreadsheet as xlsx",
                quote(name)
            );
            return Err(Unreadable::at(line, message));
        } else if is_root {
            let company = tag.try_get_attribute("company").map_err(|cause| malformed(line, cause))?;
            self.name = company.map(|company| value(&company, line).map(Cow::into_owned)).transpose()?;
        } else if is("stage") || is("arc") {
            self.entry(tag, if is("arc") { Part::Arcs } else { Part::Stages }, line)?;
        } else if !is("stages") && !is("arcs") {
            self.pass_over("element", name, line);
        }
        Ok(())
    }

    fn entry(&mut self, tag: &BytesStart<'_>, part: Part, line: u32) -> Result<(), Unreadable> {
        let at = Position::new(line, 0);
        let mut entry = Entry::new(part, at);
        let mut listed = Vec::new();
        // The draft finds repeated attributes, in linear time.
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|cause| malformed(line, cause))?;
            let name = attribute.key.into_inner();
            let known = KEYS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
            if let Some(number) = known.and_then(|(name, path)| {
                part.key_number(path).filter(|_| part == Part::Stages || !name.starts_with("stage"))
            }) {
                let reading = from_markup(&value(&attribute, line)?, &part.keys()[number]);
                self.draft.set(&mut entry, number, at, reading);
            } else if let Some(slot) = Slot::named(name) {
                listed.push((slot, at, from_markup(&value(&attribute, line)?, &slot.key())));
            } else if !UNUSED.iter().any(|unused| name.starts_with(unused)) {
                self.pass_over("attribute", name, line);
            }
        }
        if part == Part::Stages && times::are_wanted(self.options) {
            times::set_listed(&mut entry, listed, self.draft);
        }
        self.draft.add(entry);
        Ok(())
    }

    fn pass_over(&mut self, noun: &str, name: &str, line: u32) {
        const MOST: usize = 100;
        if self.unknown.len() < MOST && self.unknown.insert(name.to_owned()) {
            let message = format!("the {noun} {} is not used", quote(name));
            self.draft.warnings.add(Part::Stages, "", Position::new(line, 0), message);
        }
    }
}

fn value<'a>(attribute: &Attribute<'a>, line: u32) -> Result<Cow<'a, str>, Unreadable> {
    attribute.normalized_value(XmlVersion::Explicit1_0).map_err(|cause| malformed(line, cause))
}

fn malformed(line: u32, cause: impl Display) -> Unreadable {
    let cause = cause.to_string().replace(char::is_control, " ");
    Unreadable::at(line, format!("not valid XML ({cause}); check the tags and quotes here"))
}
