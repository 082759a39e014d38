//! XML as a stream of elements. Only the five predefined entities, and character numbers, are
//! resolved: a file that uses any other entity is refused, and nothing is ever fetched.

use crate::decode::LineFinder;
use common::error::{Error, Result, quote, shorten};
use quick_xml::escape::{EscapeError, unescape};
use quick_xml::events::{BytesStart, Event};

const DEEPEST: usize = 128;

pub(super) enum Step<'a> {
    Open(Element<'a>),
    /// An element's name, and the text since the tag before.
    Close(&'a str, &'a str),
}

pub(super) struct Element<'a> {
    /// Without its namespace.
    pub name: &'a str,
    tag: &'a BytesStart<'a>,
    line: usize,
}

impl Element<'_> {
    pub fn attribute(&self, name: &str) -> Result<Option<String>> {
        // The check for repeated attributes takes quadratic time.
        for attribute in self.tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| invalid(self.line, &error))?;
            if attribute.key.as_ref().eq_ignore_ascii_case(name) {
                return Ok(Some(resolved(&attribute.value, self.line)?.trim().to_owned()));
            }
        }
        Ok(None)
    }

    pub fn required(&self, name: &str) -> Result<String> {
        self.attribute(name)?.ok_or_else(|| {
            Error::Input(format!("The <{}> on line {} has no {name}.", self.name, self.line))
        })
    }
}

fn invalid(line: usize, cause: &dyn std::fmt::Display) -> Error {
    let cause: String = cause.to_string().chars().take(200).collect();
    Error::Input(format!("The file is not valid XML, at line {line}: {cause}."))
}

fn resolved(text: &str, line: usize) -> Result<std::borrow::Cow<'_, str>> {
    unescape(text).map_err(|error| match error {
        EscapeError::UnrecognizedEntity(_, name) => Error::Input(format!(
            "Line {line} uses the XML entity {}. Entities are never expanded: write its text in its place.",
            quote(&format!("&{};", shorten(&name)))
        )),
        other => invalid(line, &other),
    })
}

/// The name of the outermost element, if the text is XML.
pub(crate) fn root(text: &str) -> Option<String> {
    let text = text.trim();
    let is_declared = text.starts_with("<?") || text.starts_with("<!");
    // Names in a list of links may be in angle brackets too, but then no tag is closed.
    if !is_declared && !(text.starts_with('<') && (text.contains("</") || text.contains("/>"))) {
        return None;
    }
    let mut reader = quick_xml::Reader::from_str(text);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                return Some(tag.local_name().as_ref().to_owned());
            }
            Ok(Event::Eof) | Err(_) => return Some(String::new()),
            Ok(_) => {}
        }
    }
}

/// Visits each element as it opens and closes, with its line. Names are given in lower case.
pub(super) fn walk(text: &str, visit: &mut dyn FnMut(Step, usize) -> Result<()>) -> Result<()> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut lines, mut depth) = (LineFinder::new(text), 0);
    let (mut name, mut content) = (String::new(), String::new());
    loop {
        let line = lines.at(reader.buffer_position() as usize);
        match reader.read_event().map_err(|error| invalid(line, &error))? {
            Event::Start(tag) => {
                depth += 1;
                if depth > DEEPEST {
                    return Err(invalid(line, &"nesting is over the limit of 128 levels"));
                }
                set_lower_case(&mut name, tag.local_name().as_ref());
                visit(Step::Open(Element { name: &name, tag: &tag, line }), line)?;
                content.clear();
            }
            Event::End(tag) => {
                depth -= 1;
                set_lower_case(&mut name, tag.local_name().as_ref());
                visit(Step::Close(&name, content.trim()), line)?;
                content.clear();
            }
            Event::Text(text) => content.push_str(&text),
            Event::CData(text) => content.push_str(&text),
            Event::GeneralRef(entity) => content += &resolved(&format!("&{};", &*entity), line)?,
            Event::Eof if depth > 0 => return Err(invalid(line, &"it ends too soon")),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn set_lower_case(buffer: &mut String, text: &str) {
    text.clone_into(buffer);
    buffer.make_ascii_lowercase();
}
