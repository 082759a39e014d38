//! Bytes as text, with every line ending in `\n`.

use super::notes::Notes;
use super::signature;
use crate::error::{Error, Result, quote};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(super) struct Decoded {
    pub text: String,
    /// The encoding's name, unless the file itself settled it.
    pub assumed_encoding: Option<&'static str>,
}

/// `chosen` is the user's encoding for a file that is not Unicode.
pub(super) fn text(bytes: &[u8], chosen: Option<&str>, notes: &mut Notes) -> Result<Decoded> {
    signature::refuse_binary(bytes)?;
    let known = |label: &str| {
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Error::value("encoding", &quote(label), "the name of one, such as \"windows-1251\"")
        })
    };
    let chosen = chosen.map(known).transpose()?;
    let (marked, mark_length) = Encoding::for_bom(bytes).unzip();
    let own = marked.or_else(|| unicode_encoding(bytes)).or_else(|| declared_encoding(bytes));
    if own.or(chosen).is_none() {
        refuse_damaged_utf8(bytes)?;
        notes.add("The file is not UTF-8, so it was read as Windows-1252.");
    }
    let encoding = own.or(chosen).unwrap_or(WINDOWS_1252);
    let content = &bytes[mark_length.unwrap_or(0)..];
    let text = encoding.decode_without_bom_handling_and_without_replacement(content);
    // Ctrl-Z ends some DOS files; padding with NUL is as harmless.
    let text = text.as_deref().map(|text| text.trim_end_matches(['\u{1a}', '\0']));
    let Some(text) = text.filter(|text| !text.contains('\0')) else {
        let tried = chosen.map_or("Windows-1252", Encoding::name);
        return Err(Error::Input(format!("The file is not text in UTF-8, UTF-16 or {tried}.")));
    };
    let mut plain = String::with_capacity(text.len());
    text.split_inclusive('\n').for_each(|line| push_plain(&mut plain, line));
    Ok(Decoded { text: plain, assumed_encoding: own.is_none().then(|| encoding.name()) })
}

/// Adds a line without its invisible marks, and with `\n` for any kind of line end.
#[inline(never)]
fn push_plain(plain: &mut String, line: &str) {
    if line.bytes().all(|byte| byte.is_ascii() && byte != b'\r') {
        return plain.push_str(line);
    }
    let mut after_return = false;
    for character in line.chars() {
        match character {
            '\n' if after_return => {}
            '\r' | '\u{85}' | '\u{2028}' => plain.push('\n'),
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{ad}' => {}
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
    if accents < strays {
        return Ok(());
    }
    let line =
        1 + bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().matches('\n').count());
    Err(Error::Input(format!(
        "The file is mostly UTF-8, but line {line} has a byte that is not. Save it again as UTF-8."
    )))
}

fn unicode_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    // Digits and separators in UTF-16 have one zero byte each, always on the same side.
    let head = &bytes[..bytes.len().min(400)];
    let zeros = |side| head.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let is_padded = |side: usize| zeros(side) > head.len() / 16 + 2 * zeros(1 - side);
    if is_padded(1) {
        Some(UTF_16LE)
    } else if is_padded(0) {
        Some(UTF_16BE)
    } else {
        str::from_utf8(bytes).is_ok().then_some(UTF_8)
    }
}

/// The code page that an XML declaration names. The bytes are known not to be Unicode.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.utf8_chunks().next()?.valid();
    let value = declaration.split_once("?>")?.0.split_once("encoding")?.1;
    let label = value.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != UTF_8)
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
