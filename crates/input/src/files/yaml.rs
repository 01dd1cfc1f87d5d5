//! YAML values with their positions, read one at a time. Aliases share their anchor's value.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use granit_parser::{Event, Marker, Parser, ScanError, StrInput};

use crate::remark::Position;
use crate::sheet::read::{Expansion, Unreadable};

/// An instance nests four deep.
const MAX_DEPTH: usize = 32;

pub(crate) const MERGE_KEY: &str = "<<";

#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Node<'a> {
    pub at: Position,
    pub shape: Shape<'a>,
}

#[derive(Clone, Debug)]
#[doc(hidden)]
pub enum Shape<'a> {
    Null,
    /// As it is written, so that `007` is not 7.
    Scalar(Cow<'a, str>),
    List(Rc<Vec<Node<'a>>>),
    Map(Rc<Vec<(Node<'a>, Node<'a>)>>),
}

impl Node<'_> {
    pub fn text(&self) -> Option<&str> {
        if let Shape::Scalar(text) = &self.shape { Some(text) } else { None }
    }
}

#[doc(hidden)]
pub struct Tree<'a> {
    parser: Parser<'a, StrInput<'a>>,
    /// Each anchor's value, and its size with all aliases written out.
    anchors: HashMap<usize, (Shape<'a>, Expansion)>,
    spent: Expansion,
}

impl<'a> Tree<'a> {
    pub fn new(text: &'a str) -> Self {
        let options = granit_parser::options! {
            emit_comments: false,
            flow_nesting_limit: MAX_DEPTH,
            block_nesting_limit: MAX_DEPTH,
        };
        let parser = Parser::new_from_str_with_options(text, options);
        Self { parser, anchors: HashMap::new(), spent: Expansion::default() }
    }

    /// The next event that begins a value, or `None` at the end of a list, a mapping or the text.
    pub fn next_value(&mut self) -> Result<Option<(Event<'a>, Position)>, Unreadable> {
        for step in self.parser.by_ref() {
            let (event, span) = step.map_err(syntax_error)?;
            match event {
                Event::SequenceEnd { .. } | Event::MappingEnd { .. } => break,
                event if event.is_node() => return Ok(Some((event, position(span.start)))),
                _ => {}
            }
        }
        Ok(None)
    }

    /// The next value, or `None` as for [`Self::next_value`].
    pub fn next_node(&mut self) -> Result<Option<Node<'a>>, Unreadable> {
        self.next_value()?.map(|(event, at)| self.node(event, at)).transpose()
    }

    /// Checks that nothing follows the document that has been read.
    pub fn end(&mut self) -> Result<(), Unreadable> {
        while let Some(node) = self.next_node()? {
            if !matches!(node.shape, Shape::Null) {
                return Err(Unreadable::at(
                    node.at.line,
                    "a second document begins here; keep one to a file",
                ));
            }
        }
        Ok(())
    }

    /// The value that `event` begins.
    pub fn node(&mut self, event: Event<'a>, at: Position) -> Result<Node<'a>, Unreadable> {
        let (anchor, before) = (event.anchor_id(), self.spent);
        self.spend(1, event.scalar().map_or(0, |(text, _)| text.len()), at)?;
        let shape = match event {
            Event::Scalar { value, style, tag, .. } => {
                let bare = tag.is_none() && style.is_plain();
                let null = bare && matches!(&*value, "~" | "null" | "Null" | "NULL");
                let null = null || tag.is_some_and(|tag| tag.core_suffix() == Some("null"));
                if null { Shape::Null } else { Shape::Scalar(value) }
            }
            Event::Alias { anchor_id, .. } => {
                let (shape, size) = self.anchors.get(&anchor_id).cloned().ok_or_else(|| {
                    Unreadable::at(at.line, "the alias stands within its own anchor; write the value out")
                })?;
                self.spend(size.values, size.bytes, at)?;
                shape
            }
            Event::SequenceStart { .. } => {
                let items: Result<_, _> = std::iter::from_fn(|| self.next_node().transpose()).collect();
                Shape::List(Rc::new(items?))
            }
            _ => Shape::Map(Rc::new(self.pairs()?)),
        };
        if let Some(anchor) = anchor {
            let (values, bytes) = (self.spent.values - before.values, self.spent.bytes - before.bytes);
            self.anchors.insert(anchor, (shape.clone(), Expansion { values, bytes }));
        }
        Ok(Node { at, shape })
    }

    /// The rest of a mapping, with the keys that `<<` merges in where it lacks them.
    fn pairs(&mut self) -> Result<Vec<(Node<'a>, Node<'a>)>, Unreadable> {
        let (mut pairs, mut merged) = (Vec::new(), Vec::new());
        while let Some(key) = self.next_node()? {
            let Some(value) = self.next_node()? else { break };
            if key.text() == Some(MERGE_KEY) { merged.push(value) } else { pairs.push((key, value)) }
        }
        if !merged.is_empty() {
            pairs.extend(merge(pairs.iter().map(|(key, _)| key), merged)?);
        }
        Ok(pairs)
    }

    fn spend(&mut self, values: usize, bytes: usize, at: Position) -> Result<(), Unreadable> {
        self.spent.add(values, bytes).map_err(|cause| Unreadable::at(at.line, cause.message))
    }
}

/// What the values of `<<` add to a mapping with these keys. The first to give a key wins.
pub(crate) fn merge<'a: 'k, 'k>(
    keys: impl IntoIterator<Item = &'k Node<'a>>,
    values: Vec<Node<'a>>,
) -> Result<Vec<(Node<'a>, Node<'a>)>, Unreadable> {
    let name = |key: &Node<'_>| key.text().map(str::to_owned);
    let mut keys: HashSet<_> = keys.into_iter().map(name).collect();
    let mut added = Vec::new();
    for map in flattened(values) {
        let Shape::Map(pairs) = map.shape else {
            return Err(Unreadable::at(map.at.line, "<< merges only mappings; name one, as in <<: *base"));
        };
        let lacking: Vec<_> = pairs.iter().filter(|(key, _)| !keys.contains(&name(key))).cloned().collect();
        keys.extend(lacking.iter().map(|(key, _)| name(key)));
        added.extend(lacking);
    }
    Ok(added)
}

/// The values in these lists, and in lists within them, that are not null. Aliases can nest lists
/// deeper than the stack allows, so this does not recurse.
fn flattened(mut pending: Vec<Node<'_>>) -> Vec<Node<'_>> {
    let mut values = Vec::new();
    while let Some(value) = pending.pop() {
        match &value.shape {
            Shape::Null => {}
            Shape::List(items) => pending.extend(items.iter().cloned()),
            _ => values.push(value),
        }
    }
    values.reverse();
    values
}

fn position(marker: Marker) -> Position {
    Position::new(marker.line() as u32, marker.col() as u32 + 1)
}

fn syntax_error(cause: ScanError) -> Unreadable {
    let Position { line, column, .. } = position(*cause.marker());
    let cause = cause.info().replace(char::is_control, " ");
    Unreadable::at(
        line,
        format!(
            "not valid YAML or JSON at column {column} ({cause}); check the indentation, brackets and quotes up to here"
        ),
    )
}
