//! Bytes as text, with every line ending in `\n`.

use crate::error::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(super) fn text(bytes: &[u8], notes: &mut Vec<String>) -> Result<String> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(Error::Input(
            "The file is a workbook or an archive. Save the sheet as CSV.".into(),
        ));
    }
    let (encoding, mark_length) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    if encoding == WINDOWS_1252 {
        refuse_damaged_utf8(bytes)?;
        notes.push("The file is not UTF-8, so it was read as Windows-1252.".into());
    }
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark_length..]);
    // Ctrl-Z ends some DOS files; padding with NUL is as harmless.
    let text = text.as_deref().map(|text| text.trim_end_matches(['\u{1a}', '\0']));
    let Some(text) = text.filter(|text| !text.contains('\0')) else {
        return Err(Error::Input("The file is not text in UTF-8, UTF-16 or Windows-1252.".into()));
    };
    let mut plain = String::with_capacity(text.len());
    text.split_inclusive('\n').for_each(|line| push_plain(&mut plain, line));
    Ok(plain)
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
            '\u{feff}' | '\u{200b}' => {}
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

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // Digits and separators in UTF-16 have one zero byte each, always on the same side.
    let head = &bytes[..bytes.len().min(400)];
    let is_mostly_zero = |side| {
        head.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count() > head.len() / 4
    };
    if is_mostly_zero(1) {
        UTF_16LE
    } else if is_mostly_zero(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}
