//! CPLEX's solution files, which are XML.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

const SOLUTION: &str = "CPLEXSolution";

/// Why a text gave no solution.
#[derive(Debug)]
pub enum Failure {
    /// CPLEX found none, and says this.
    NoSolution(String),
    OtherXml,
    CutShort,
    /// The XML is damaged in this way.
    Damaged(String),
}

/// The name and value of each column. Of a pool of solutions, the first is taken.
pub fn columns(text: &str) -> Result<Vec<(String, String)>, Failure> {
    let mut reader = Reader::from_str(text);
    let (mut columns, mut in_solution) = (Vec::new(), false);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => match tag.local_name().into_inner() {
                SOLUTION => in_solution = true,
                "header" if attribute(&tag, "primalFeasible").as_deref() == Some("0") => {
                    return Err(Failure::NoSolution(
                        attribute(&tag, "solutionStatusString").unwrap_or_default(),
                    ));
                }
                "variable" if in_solution => {
                    let lacking = || Failure::Damaged("a variable lacks its name or value".to_owned());
                    let column = attribute(&tag, "name").zip(attribute(&tag, "value"));
                    columns.push(column.ok_or_else(lacking)?);
                }
                _ => {}
            },
            Ok(Event::End(tag)) if tag.local_name().into_inner() == SOLUTION => return Ok(columns),
            Ok(Event::Eof) | Err(_) if !in_solution => return Err(Failure::OtherXml),
            // A syntax error is a tag or comment that the file ends in.
            Ok(Event::Eof) | Err(quick_xml::Error::Syntax(_)) => return Err(Failure::CutShort),
            Err(cause) => return Err(Failure::Damaged(cause.to_string())),
            Ok(_) => {}
        }
    }
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let attribute = tag.try_get_attribute(name).ok()??;
    Some(attribute.normalized_value(XmlVersion::Explicit1_0).ok()?.into_owned())
}
