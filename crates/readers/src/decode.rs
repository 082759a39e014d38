//! Bytes as text, in whatever encoding they are.

use super::notes::Notes;
use super::unicode::CodePage;
use super::unsupported;
use common::error::{Error, Result, quote};
use std::borrow::Cow;

const WESTERN: &str = "windows-1252";
/// Where Windows-1252 differs from Latin-1. Some versions of Node.js take the one for the other.
const FROM_128: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

pub(super) struct Decoded {
    pub text: String,
    /// The encoding's name, unless the file itself settled it.
    pub assumed_encoding: Option<String>,
}

/// The text, with every line ending in `\n`. `chosen` is the user's encoding for a file that is not Unicode.
pub(super) fn text(bytes: &[u8], chosen: Option<&str>, notes: &mut Notes) -> Result<Decoded> {
    let decoded = characters(bytes, chosen, notes)?;
    let mut text = String::with_capacity(decoded.text.len());
    decoded.text.split_inclusive('\n').for_each(|line| push_plain(&mut text, line));
    Ok(Decoded { text, ..decoded })
}

/// The text as it was written, but for a byte-order mark.
pub(super) fn characters(bytes: &[u8], chosen: Option<&str>, notes: &mut Notes) -> Result<Decoded> {
    unsupported::refuse_binary(bytes)?;
    let known = |label: &str| {
        CodePage::labelled(label).ok_or_else(|| {
            Error::value("encoding", &quote(label), "the name of one, such as \"windows-1251\"")
        })
    };
    let chosen = chosen.map(known).transpose()?;
    let mut assumed_encoding = None;
    let text: Option<Cow<str>> = if let Some(to_unit) = utf16_byte_order(bytes) {
        let (pairs, rest) = bytes.as_chunks();
        let units: Vec<u16> = pairs.iter().copied().map(to_unit).collect();
        String::from_utf16(&units).ok().filter(|_| rest.is_empty()).map(Cow::from)
    } else if let Ok(text) = str::from_utf8(bytes) {
        Some(text.into())
    } else if let Some(declared) = declared_code_page(bytes) {
        decode(Some(&declared), bytes).map(Cow::from)
    } else {
        if chosen.is_none() {
            refuse_damaged_utf8(bytes)?;
            notes.add("The file is not UTF-8, so it was read as Windows-1252.");
        }
        assumed_encoding = Some(chosen.as_ref().map_or(WESTERN.into(), CodePage::name));
        decode(chosen.as_ref(), bytes).map(Cow::from)
    };
    // Ctrl-Z ends some DOS files; padding with NUL is as harmless.
    let text = text.as_deref().map(|text| text.trim_end_matches(['\u{1a}', '\0']));
    let Some(text) = text.filter(|text| !text.contains('\0')) else {
        let tried = chosen.map_or("Windows-1252".into(), |chosen| chosen.name());
        return Err(Error::Input(format!("The file is not text in UTF-8, UTF-16 or {tried}.")));
    };
    Ok(Decoded { text: text.trim_start_matches('\u{feff}').to_owned(), assumed_encoding })
}

fn decode(code_page: Option<&CodePage>, bytes: &[u8]) -> Option<String> {
    if let Some(other) = code_page.filter(|code_page| code_page.name() != WESTERN) {
        return other.decode(bytes);
    }
    let special: Vec<char> = FROM_128.chars().collect();
    let character = |&byte: &u8| {
        special.get(usize::from(byte.wrapping_sub(128))).copied().unwrap_or(byte.into())
    };
    Some(bytes.iter().map(character).collect())
}

/// Adds a line without its invisible marks, and with `\n` for any kind of line end.
#[inline(never)]
fn push_plain(plain: &mut String, line: &str) {
    // A Markdown fence comes with text that was copied from a chat or a manual.
    if line.starts_with("```") && line.trim_end().len() < 20 {
        return plain.push('\n');
    }
    if line.bytes().all(|byte| byte.is_ascii() && byte != b'\r') {
        return plain.push_str(line);
    }
    let mut after_return = false;
    for character in line.chars() {
        match character {
            '\n' if after_return => {}
            '\r' | '\u{85}' | '\u{2028}' => plain.push('\n'),
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' => {}
            _ => plain.push(character),
        }
        after_return = character == '\r';
    }
}

/// Read as Windows-1252, UTF-8 with one stray byte would have all its other accents garbled.
fn refuse_damaged_utf8(bytes: &[u8]) -> Result<()> {
    let accents: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|character| !character.is_ascii()).count())
        .sum();
    let strays = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    if accents < strays && !bytes.starts_with("\u{feff}".as_bytes()) {
        return Ok(());
    }
    let line =
        1 + bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().matches('\n').count());
    Err(Error::Input(format!(
        "The file is mostly UTF-8, but line {line} has a byte that is not. Save it again as UTF-8."
    )))
}

fn utf16_byte_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    // Digits and separators in UTF-16 have one zero byte each, always on the same side.
    let head = &bytes[..bytes.len().min(400)];
    let zeros = |side| head.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let is_padded = |side: usize| zeros(side) > head.len() / 16 + 2 * zeros(1 - side);
    match bytes {
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if is_padded(1) => Some(u16::from_le_bytes),
        _ if is_padded(0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// The code page that an XML declaration names. The bytes are known not to be Unicode.
fn declared_code_page(bytes: &[u8]) -> Option<CodePage> {
    let declaration = bytes.strip_prefix(b"<?xml")?.utf8_chunks().next()?.valid();
    let value = declaration.split_once("?>")?.0.split_once("encoding")?.1;
    CodePage::labelled(value.split(['"', '\'']).nth(1)?)
        .filter(|page| !page.name().starts_with("utf"))
}

/// Finds the lines of a text's slices. It is quick when they come in order.
pub(super) struct LineFinder<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
}

impl<'a> LineFinder<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    pub fn of(&mut self, slice: &str) -> usize {
        self.at(slice.as_ptr() as usize - self.text.as_ptr() as usize)
    }

    pub fn at(&mut self, offset: usize) -> usize {
        if offset < self.offset {
            *self = Self::new(self.text);
        }
        let passed = self.text.as_bytes().get(self.offset..offset).unwrap_or_default();
        self.line += passed.iter().filter(|&&byte| byte == b'\n').count();
        self.offset = offset;
        self.line
    }
}
