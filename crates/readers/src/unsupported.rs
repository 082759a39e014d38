//! Formats that are not read, but are common or could pass for a table. Each is refused by name, with
//! a way to convert it.

use super::Format;
use super::text_to_table::plain_number;
use common::error::{Error, Result, quote};

const SAVE_AS_CSV: &str = "Save the sheet as CSV.";
const UNPACK: &str = "Unpack it, and import the file inside.";
const WRITE_CSV: &str = "Write the nodes as CSV with the columns name, x, y and z, or the links with the columns source and target.";

fn refusal(format: &str, advice: &str) -> Error {
    Error::Input(format!("The file is {format}, which is not read. {advice}"))
}

/// `call` reads the file. JSON takes nested attributes, such as a drawing's, which GraphML does not.
fn via_networkx(format: &str, call: &str) -> Error {
    let code = format!(
        "json.dump(nx.node_link_data(nx.{call}), open(\"array.json\", \"w\"), default=str)"
    );
    refusal(format, &format!("Convert it to JSON, for example with NetworkX: {code}."))
}

pub(super) fn refuse_binary(bytes: &[u8]) -> Result<()> {
    const FROM_NUMPY: &str = "Save it as text: np.savetxt(\"array.csv\", array, delimiter=\",\").";
    const FROM_MATLAB: &str = "Save the variable as CSV: writematrix(A, \"array.csv\").";
    // An archive's first entry has its name near the start.
    let mentions = |name: &[u8]| bytes.windows(name.len()).take(200).any(|window| window == name);
    let (format, advice) = match bytes {
        [b'P', b'K', 3, 4, ..] if mentions(b".kml") => ("KMZ, a zipped KML", UNPACK),
        [b'P', b'K', 3, 4, ..] if mentions(b".npy") => ("a NumPy .npz archive", FROM_NUMPY),
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            ("a workbook or an archive", SAVE_AS_CSV)
        }
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => ("a NumPy .npy array", FROM_NUMPY),
        _ if bytes.starts_with(b"MATLAB ") && mentions(b"MAT-file") => {
            ("a MATLAB .mat file", FROM_MATLAB)
        }
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', ..] | [b'B', b'Z', b'h', _, b'1', b'A', ..] => {
            ("compressed", UNPACK)
        }
        [b'%', b'P', b'D', b'F', b'-', ..] => ("a PDF", "Copy the table from it, and paste that."),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => ("UTF-32", "Save it again as UTF-8."),
        _ => return Ok(()),
    };
    Err(refusal(format, advice))
}

/// The refusal of XML with this root element, which is neither GraphML nor KML.
pub(super) fn other_xml(root: &str) -> Error {
    if root.eq_ignore_ascii_case("gexf") {
        return via_networkx("GEXF, a kind of XML", "read_gexf(path)");
    }
    refusal(&format!("XML other than GraphML or KML (its root is {})", quote(root)), WRITE_CSV)
}

pub(super) fn other_json() -> Error {
    refusal("JSON other than a scenario, GeoJSON, node-link data or a list of records", WRITE_CSV)
}

/// `content` is the text's first few lines that are no comments.
pub(super) fn refuse_text(text: &str, content: &[&str], chosen: Option<Format>) -> Result<()> {
    refuse_timelab(text)?;
    refuse_embedded(content)?;
    refuse_languages(content)?;
    // The Trivial Graph Format has numbered labels, a line with "#", and then links.
    let is_label = |line: &&str| {
        line.strip_prefix("1 ").is_some_and(|label| label.starts_with(char::is_alphabetic))
    };
    let links = text.split_once("\n#\n").map_or("", |parts| parts.1);
    if content.first().is_some_and(is_label)
        && links.starts_with(|first: char| first.is_ascii_digit())
    {
        return Err(refusal("in the Trivial Graph Format", "Keep only the links, below the #."));
    }
    if text.starts_with("%YAML") || is_yaml(content, chosen) {
        return Err(refusal(
            "YAML",
            "Convert it to JSON, for example in Python: json.dump(yaml.safe_load(open(path)), open(\"array.json\", \"w\"), default=str).",
        ));
    }
    Ok(())
}

/// Its settings have a type and an address, and its readings are a raw record.
pub(super) fn refuse_timelab(text: &str) -> Result<()> {
    if text.lines().take(100).any(|line| line.starts_with("STR 0x") || line.starts_with("DBL 0x")) {
        let advice =
            "Open it in TimeLab, and export its Allan deviation or its phase noise as text.";
        return Err(refusal("a TimeLab .tim measurement", advice));
    }
    Ok(())
}

/// Whether the line is a table's row whose first name has tags, as in `<b>Mast</b>,0,0`.
pub(super) fn is_row_with_tags(line: &str) -> bool {
    let after_tags = line.rsplit('>').next().unwrap_or(line);
    let has_cells = after_tags.contains([',', ';', '\t', '|', ' ']) && !after_tags.contains('<');
    line.contains("</") && !line.starts_with("<?") && (has_cells || line.contains(">,<"))
}

/// JSON or XML after a comment, a title or a variable's name.
fn refuse_embedded(content: &[&str]) -> Result<()> {
    let opens_json = |(index, line): (usize, &&str)| {
        let next = content.get(index + 1).unwrap_or(&"");
        line.contains("[{")
            || line.starts_with('{')
            || line.ends_with('{')
            || (line.ends_with('[') && next.starts_with('{'))
    };
    let is_tag = |line: &&str| {
        line.starts_with('<')
            && ["<?xml", "</", "/>"].iter().any(|mark| line.contains(mark))
            && !is_row_with_tags(line)
    };
    let has_keys = content.iter().any(|line| line.contains("\":"));
    let format = if has_keys && content.iter().enumerate().take(3).any(opens_json) {
        "JSON"
    } else if content.iter().any(is_tag) {
        "XML"
    } else {
        return Ok(());
    };
    Err(refusal(&format!("{format} with other text before it"), "Delete that text."))
}

fn refuse_languages(content: &[&str]) -> Result<()> {
    let cut = |line: &&str| line.chars().take(200).collect::<String>().to_ascii_lowercase();
    let lines: Vec<String> = content.iter().map(cut).collect();
    let joined = lines.join("\n");
    // DOT may open with a block comment, and GML with its creator and version.
    let code = joined.strip_prefix("/*").and_then(|rest| rest.split_once("*/"));
    let code = code.map_or(joined.as_str(), |parts| parts.1).trim_start();
    let opens = |code: &str, bracket: char, keywords: &[&str], most_words: usize| {
        let head = code.split_once(bracket).map_or("", |parts| parts.0);
        let words: Vec<&str> = head.split('"').step_by(2).flat_map(str::split_whitespace).collect();
        words.first().is_some_and(|word| keywords.contains(word)) && words.len() <= most_words
    };
    let starts = |starts: &[&str]| {
        lines.iter().any(|line| starts.iter().any(|start| line.starts_with(start)))
    };
    let from_graph = code.find("\ngraph").map_or(code, |at| &code[at..]);
    let is_dot = opens(code, '{', &["graph", "digraph"], 2) || opens(code, '{', &["strict"], 3);
    if opens(code, '[', &["graph"], 1) || (!is_dot && opens(from_graph, '[', &["graph"], 1)) {
        Err(via_networkx("GML", "read_gml(path, label=\"id\")"))
    } else if is_dot && !code.lines().next().is_some_and(|line| line.ends_with("{}")) {
        Err(via_networkx("Graphviz DOT", "nx_pydot.read_dot(path)"))
    } else if starts(&["*vertices", "*network", "*edges", "*arcs"]) {
        Err(via_networkx("a Pajek network", "read_pajek(path)"))
    } else if starts(&[">>graph6<<"]) {
        Err(via_networkx("graph6", "read_graph6(path)"))
    } else if starts(&["nodedef>"]) {
        Err(refusal("GDF", WRITE_CSV))
    } else if starts(&["dl n=", "dl n =", "dl\tn="]) || code.starts_with("dl\n") {
        Err(refusal("UCINET DL", WRITE_CSV))
    } else if starts(&["p edge ", "p sp ", "p col "]) {
        Err(refusal("a DIMACS graph", WRITE_CSV))
    } else if code.starts_with('[')
        && 2 * lines.iter().filter(|line| line.contains('=')).count() >= lines.len().max(3)
    {
        Err(refusal("TOML or INI", WRITE_CSV))
    } else if starts(&["node_coord_section"]) {
        Err(refusal("TSPLIB", "Keep only the rows between NODE_COORD_SECTION and EOF."))
    } else if starts(&["$node_("]) {
        Err(refusal("an ns-2 script", WRITE_CSV))
    } else {
        Ok(())
    }
}

/// Lines of `key: value` and `- item`. A table's, `a: b c` or `a: 1 2`, have keys or several numbers.
fn is_yaml(content: &[&str], chosen: Option<Format>) -> bool {
    let is_item = |line: &str| line == "-" || line.starts_with("- ");
    let entries: Vec<(&str, &str)> = content
        .iter()
        .filter_map(|line| line.split_once(": ").or_else(|| Some((line.strip_suffix(':')?, ""))))
        .filter(|(key, _)| !key.contains([',', ';', '\t', '{']))
        .collect();
    let items = content.iter().filter(|line| is_item(line) && !line.contains(':')).count();
    let is_nested = content.iter().any(|line| is_item(line))
        || entries.iter().any(|(_, value)| value.trim_start().starts_with(['[', '{']));
    let opens_block = content.first().is_some_and(|line| *line == "---" || line.ends_with(':'));
    let marked = entries.len() + items;
    if is_nested && (4 * marked >= 3 * content.len() || (opens_block && marked > 2)) {
        return true;
    }
    let words = || {
        let words = entries.iter().flat_map(|(_, value)| value.split([' ', ',']).take(20));
        words.filter(|word| !word.is_empty())
    };
    let is_node = |word: &&str| {
        entries.iter().any(|(key, _)| key.eq_ignore_ascii_case(word) || is_count(key, word))
    };
    let is_numbers =
        |value: &str| value.split([' ', ',', '(', ')']).filter_map(plain_number).count() > 1;
    chosen != Some(Format::Adjacency)
        && !entries.iter().all(|(_, value)| is_numbers(value))
        && marked > 1
        && 4 * marked >= 3 * content.len()
        && 2 * words().filter(is_node).count() <= words().count()
}

/// Whether both are the same stem with a number, as nodes' names often are: "n1" and "n27".
fn is_count(key: &str, word: &str) -> bool {
    let is_digit = |character: char| character.is_ascii_digit();
    word.ends_with(is_digit) && key.trim_end_matches(is_digit) == word.trim_end_matches(is_digit)
}
