//! Numbers as people and spreadsheets write them.

use common::decimal::parse as parse_plain;

/// The cell as a finite number. `decimal` is the file's decimal mark, which decides "1,234".
pub(super) fn parse(cell: &str, decimal: char) -> Option<f64> {
    if let Ok(whole) = cell.parse::<u32>() {
        return Some(whole.into());
    }
    // The full-width forms of ASCII, as East Asian keyboards type it.
    let is_wide = |character: char| ('！'..='～').contains(&character);
    let narrow = |wide: char| char::from_u32(u32::from(wide) - 0xfee0);
    if !cell.is_ascii() && cell.contains(is_wide) {
        let narrowed: Option<String> =
            cell.chars().map(|at| if is_wide(at) { narrow(at) } else { Some(at) }).collect();
        return parse(&narrowed?, decimal);
    }
    if !cell.bytes().any(|byte| byte.is_ascii_digit()) {
        return None;
    }
    if (decimal == '.' || !cell.contains('.'))
        && let Some(number) = parse_plain(cell)
    {
        return Some(number);
    }
    if cell.starts_with(|first: char| first.is_ascii_alphabetic()) {
        return None;
    }
    let cell = cell.trim_end_matches('°').replace(['−', '–'], "-");
    let (whole, fraction) = cell.split_once(decimal).unwrap_or((&cell, ""));
    let other_mark = if decimal == '.' { ',' } else { '.' };
    let marks = [other_mark, '\u{a0}', '\u{202f}', '\'', '’'];
    match marks.into_iter().find(|&mark| is_grouped(whole, mark)) {
        Some(mark) => parse_plain(&format!("{}.{fraction}", whole.replace(mark, ""))),
        None => parse_plain(&cell.replace(decimal, ".")),
    }
}

/// A number from a format whose decimal mark is the point.
pub(crate) fn plain_number(text: &str) -> Option<f64> {
    parse(text.trim(), '.')
}

/// Whether the cell is what programs write for a missing value.
pub(crate) fn is_missing(cell: &str) -> bool {
    let marks = ["", "-", "--", "nan", "na", "n/a", "none", "null", "inf", "-inf"];
    marks.iter().any(|mark| cell.eq_ignore_ascii_case(mark))
}

/// Whether `whole` is digits in groups of three, such as 1,234,567.
fn is_grouped(whole: &str, mark: char) -> bool {
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    whole.trim_start_matches(['-', '+']).split_once(mark).is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && digits(first)
            && !first.starts_with('0')
            && rest.split(mark).all(|group| group.len() == 3 && digits(group))
    })
}

/// The decimal mark that these cells use, and a cell that could be read either way, if no other
/// cell settles the matter.
pub(super) fn decimal_mark<'a>(
    cells: impl Iterator<Item = &'a str>,
    separator: u8,
) -> (char, Option<&'a str>) {
    let (mut for_comma, mut for_point, mut doubtful) = (0, 0, None);
    for cell in cells.filter(|cell| cell.contains([',', '.'])).take(10_000) {
        match (parse(cell, ','), parse(cell, '.')) {
            (Some(_), None) => for_comma += 1,
            (Some(a), Some(b)) if a != b => doubtful = doubtful.or(Some(cell)),
            (_, Some(_)) => for_point += 1,
            (None, None) => {}
        }
    }
    match doubtful {
        _ if for_comma + for_point > 0 => (if for_comma > for_point { ',' } else { '.' }, None),
        Some(cell) if cell.contains(',') => (',', Some(cell)),
        Some(cell) if separator == b';' => ('.', Some(cell)),
        _ => ('.', None),
    }
}
