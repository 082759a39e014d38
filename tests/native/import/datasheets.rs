//! An oscillator's tables. Each file in tests/datasheets stands for a kind that users bring.

use super::*;
use phase_consensus::{Contents, DatasheetRows, read_allan_rows, read_datasheet};

pub const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/datasheets");

fn input(name: &str) -> Vec<u8> {
    std::fs::read(format!("{FOLDER}/{name}")).unwrap()
}

#[track_caller]
fn rows_of(bytes: impl AsRef<[u8]>) -> DatasheetRows {
    let text = String::from_utf8_lossy(bytes.as_ref());
    read_datasheet(bytes.as_ref()).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

#[track_caller]
fn refusal_of(bytes: impl AsRef<[u8]>) -> Error {
    read_datasheet(bytes.as_ref()).expect_err(&String::from_utf8_lossy(bytes.as_ref()))
}

#[track_caller]
fn assert_rows(found: &[[f64; 2]], expected: &[[f64; 2]], source: &str) {
    let is_near = |(a, b): (&f64, &f64)| (a / b - 1.0).abs() < 1e-12;
    let are_near = found.as_flattened().iter().zip(expected.as_flattened()).all(is_near);
    assert!(found.len() == expected.len() && are_near, "{source:?}: {found:?}");
}

fn is_misplaced(error: &Error, contents: Contents) -> bool {
    matches!(error, Error::Misplaced { holds, .. } if *holds == contents)
}

fn two_columns(rows: impl Iterator<Item = (f64, f64)>) -> String {
    rows.map(|(key, value)| format!("{key} {value:e}\n")).collect()
}

/// As Stable32 saves its statistics.
fn stable32(sigma_type: &str, heading: &str) -> String {
    format!(
        "# STATISTICS FOR FILE: tdev_run.001
# Frequency Data Points 1 thru 900 of 900
# Maximum = 8.100000e-07
# Sigma Type: {sigma_type}
# Confidence Factor = 0.683
#
#  AF        Tau        #    Alpha  Min Sigma      {heading}      Max Sigma
    1   1.0000e-01      899     1   1.9000e-11    2.0000e-11     2.1000e-11
   10   1.0000e+00       89     0   4.0000e-12    5.0000e-12     6.0000e-12
  100   1.0000e+01        8    -2   7.0000e-12    8.0000e-12     9.9000e-12
"
    )
}

const ALLAN: [[f64; 2]; 3] = [[0.1, 2e-11], [1.0, 5e-12], [10.0, 8e-12]];
const PHASE_NOISE: [[f64; 2]; 3] = [[100.0, -127.0], [1e3, -148.5], [1e6, -167.0]];

#[test]
fn datasheets_and_programs_give_the_same_rows() {
    for text in [
        "0.1 2e-11\n1 5e-12\n10 8e-12\n",
        "Tau (s);ADEV\n0,1;2,0E-11\n1;5,0E-12\n10;8,0E-12\n",
        "Short-term stability\nAllan deviation,τ (ms)\n2e-11,100\n5e-12,1000\n8e-12,10000\n",
        "100 ms  < 2 × 10⁻¹¹\n1 s  <5x10^-12\n10 sec  8E-12\n",
        "τ = 0.1 s: 2e-11\nτ = 1 s: 5e-12\nτ = 10 s: 8e-12\n",
        "Tau (s)\t0.1\t1\t10\nADEV\t2e-11\t5e-12\t8e-12\n",
        "tau,adev\ns,ppb\n0.1,0.02\n1,0.005\n10,0.008\n",
        "tau,Allan variance\n0.1,4e-22\n1,2.5e-23\n10,6.4e-23\n",
        "# Sigma Type: Allan\n# AF  Tau  #  Min Sigma  Sigma  Max Sigma\n1 0.1 99 1e-11 2e-11 3e-11\n10 1 9 4e-12 5e-12 6e-12\n100 10 2 7e-12 8e-12 9e-12\n",
        "1 0.1 99 0 1e-11 2e-11 3e-11\n10 1 9 0 4e-12 5e-12 6e-12\n100 10 2 -1 7e-12 8e-12 9e-12\n",
        "0,1 s 2,0E-11\n1 s 5,0E-12\n10 s 8,0E-12\n",
        "Averaging time (ms) Allan deviation\n100 2e-11\n1000 5e-12\n10000 8e-12\n",
        "Allan deviation, tau in milliseconds\n100,2e-11\n1000,5e-12\n10000,8e-12\n",
        "tau,ADEV (×10⁻¹²)\n0.1,20\n1,5\n10,8\n",
        "Allan deviation in ppb\n0.1,0.02\n1,0.005\n10,0.008\n",
        "Tau Max Typ\n1 s 1e-11 5e-12\n100 ms 4e-11 2e-11\n10 s 2e-11 8e-12\n",
        "tauMs,adev\n100,2e-11\n1000,5e-12\n10000,8e-12\n",
        "100\tms\t2e-11\n1\ts\t5e-12\n10\ts\t8e-12\n",
        "ADEV: 2e-11 @ 0.1 s, 5e-12 @ 1 s, 8e-12 @ 10 s",
        "Root Allan variance\n0.1 s 2e-11\n1 s 5e-12\n10 s 8e-12\n",
        "tau,tdev,adev\n0.1,1e-9,2e-11\n1,2e-9,5e-12\n10,3e-9,8e-12\n",
        "1 0.1 99 2e-11\n10 1 9 5e-12\n100 10 2 8e-12\n",
        "x,y\n0.1,2e-11\n1,5e-12\n10,8e-12\n",
        &stable32("Overlapping Allan", "Sigma"),
        &stable32("Allan", "Sigma").replace("# ", "").replace("#\n", ""),
        &stable32("Allan", "Sigma").replace("\n#", "\n").replacen('#', "", 1),
        r#"[[0.1, 2e-11], [1, 5e-12], [10, 8e-12]]"#,
    ] {
        assert_rows(&rows_of(text).allan, &ALLAN, text);
        assert_eq!(read_allan_rows(text.as_bytes()).unwrap().rows, rows_of(text).allan);
    }
    assert_eq!(read_allan_rows(b"1 1e-9").unwrap().rows, [[1.0, 1e-9]]);
}

#[test]
fn a_bad_row_is_refused_with_its_place() {
    for (text, words) in [
        ("tau,adev\n1,1e-11\n0,2e-11\n", "Line 3, column 1"),
        ("1 1e-11\n10 -2e-11\n", "Line 2, column 2"),
        ("1 oops\n10 1e-11\n100 2e-11\n", "Line 1, column 2"),
        ("tau,adev\nNaN,3e-11\n10,1e-11\n100,2e-11\n", "Line 2, column 1"),
        (",-80\n10,-108\n100,-127\n", "Line 1, column 1"),
        ("1,\n10,-108\n100,-127\n", "Line 1, column 2"),
        ("1 5\n2 7\n", "below 1"),
        ("tau adev\n", "No row has two numbers"),
        (
            "tau,adev\n1,3e-11\n10,1e-11\n1,2e-10\n",
            "Line 4, column 2: expected much the same as on line 2",
        ),
        ("1 s 3e-11\n10 weeks 1e-11\n", "Line 2"),
        ("tau;adev\n1;3e-11\n10 weeks;1e-11\n", "Line 3, column 1"),
        ("1 s 3e-11\nAging, 1 day 5e-10\n", "Line 2"),
        ("1 Hz 80 dBc/Hz\n10 Hz -108 dBc/Hz\n", "Line 1"),
        ("1 Hz -80 dBm/Hz\n10 Hz -108 dBm/Hz\n", "Line 1"),
        ("1 Hz -80\n10 Hz -108\n10 Hz -88\n", "Line 3"),
        ("10;-80\n1.000;-130\n100;-108\n", "Line 2, column 1"),
        ("1 Hz -80 dBc/Hz\nSpurs 10 kHz -70 dBc\n", "Line 2"),
        ("1 -80\n10 -108\n100 1e-11\n", "Line 3, column 2"),
    ] {
        assert_mentions(read_allan_rows(text.as_bytes()).expect_err(text), &[words]);
    }
}

#[test]
fn phase_noise_as_it_is_typed_pasted_and_saved() {
    for text in [
        "100 -127\n1000 -148.5\n1e6 -167\n",
        "100 Hz  −127 dBc/Hz\n1 kHz  −148.5 dBc/Hz\n1 MHz  −167 dBc/Hz\n",
        "-127 dBc/Hz @ 100 Hz offset\n-148.5 dBc/Hz @ 1 kHz offset\n-167 dBc/Hz @ 1 MHz offset",
        "Phase noise @100Hz: <-127dBc/Hz\n@1KHz: <-148.5dBc/Hz\n@1MHz: <-167dBc/Hz\n",
        "-127 dBc/Hz at 100 Hz, -148.5 dBc/Hz at 1 kHz, -167 dBc/Hz at 1 MHz.",
        "100 Hz offset – -127 -120 dBc/Hz\n1 kHz offset – -148.5 -144 dBc/Hz\n1 MHz offset – -167 -160 dBc/Hz",
        "Offset\tMin\tTyp\tMax\tUnit\n100 Hz\t-130\t-127\t-120\tdBc/Hz\n1 kHz\t-150\t-148.5\t-144\tdBc/Hz\n1 MHz\t-170\t-167\t-160\tdBc/Hz",
        "| Offset | L(f) |\n|---|---|\n| 100 | -127 |\n| 1k | -148.5 |\n| 1M | -167 |\n",
        "Offset (kHz);Phase noise (dBc/Hz)\n0,1;-127\n1;-148,5\n1000;-167\n",
        "Offset (kHz) SSB phase noise (dBc/Hz)\n0.1 -127\n1 -148.5\n1000 -167\n",
        "f,L\nkHz,dBc/Hz\n1000,-167\n1,-148.5\n0.1,-127\n",
        "100 Hz -127 dBc/Hz\n1 000 Hz -148,5 dBc/Hz\n1 000 000 Hz -167 dBc/Hz\n",
        "100;-127\n1.000;-148,5\n1.000.000;-167\n",
        "100 Hz -127\n1,000 Hz -148.5\n1,000,000 Hz -167\n",
        "Offset  100 Hz  1 kHz  1 MHz\ndBc/Hz  -127  -148.5  -167\n",
        "100 Hz -120 max -127 typ\n1 kHz -144 max -148.5 typ\n1 MHz -160 max -167 typ\n",
        "Offset,Spec (dBc/Hz),Typ (dBc/Hz)\n100,-120,-127\n1000,-144,-148.5\n1e6,-160,-167\n",
        "0.1,-127\n1,-148.5\n1000,-167\nThe offsets are in kHz.\n",
        "Phase noise, offsets in kHz\n0.1,-127\n1,-148.5\n1000,-167\n",
        "x-Unit;kHz;\ny-Unit;dBc/Hz;\nValues;3;\n0.1;-127;\n1;-148.5;\n1000;-167;\n",
        "Offset (Hz),dBc/Hz\n100,-127\n1000,-148.5\n1e6,-167\nSpurs\n2e6,-70\n",
        "Offset (Hz),dBc/Hz\n100,-127\n1000,-148.5\n1e6,-167\n\n100,-117\n1000,-138\n",
        "Offset (Hz),dBc/Hz\n100,-127\n1000,-148.5\nOffset (Hz),dBc/Hz\n1e6,-167\n",
        "[\n [\n  100,\n  -127\n ],\n [\n  1000,\n  -148.5\n ],\n [\n  1e6,\n  -167\n ]\n]\n",
        "[[100, -127], [1000, -148.5], [1000000, -167]]",
    ] {
        let rows = rows_of(text);
        assert_rows(&rows.phase_noise, &PHASE_NOISE, text);
        assert_eq!((rows.allan, rows.nominal_hz), (vec![], None), "{text:?}");
        assert!(is_misplaced(&refusal(text), Contents::Datasheet), "{text:?}");
    }
    assert_eq!(rows_of("100 mHz -50\n1 mhz -160").phase_noise, [[0.1, -50.0], [1e6, -160.0]]);
}

#[test]
fn the_frequency_is_given_only_where_the_file_states_one() {
    let rows = "100,-127\n1000,-148.5\n1000000,-167\n";
    for (text, expected) in [
        (format!("Phase noise at 10 MHz\n{rows}"), Some(1e7)),
        (format!("# 38,4 MHz TCXO\n{rows}"), Some(38.4e6)),
        (
            format!("Carrier Frequency (Hz),1.0e8\nFrequency (Hz),Phase Noise (dBc/Hz)\n{rows}"),
            Some(1e8),
        ),
        (format!("Offset (Hz),dBc/Hz at 2.4 GHz\n{rows}"), Some(2.4e9)),
        (format!("{rows}Nominal frequency: 26 MHz"), Some(26e6)),
        (
            "100 Hz -127 dBc/Hz Fnom = 10 MHz\n1 kHz -148.5 dBc/Hz\n1 MHz -167 dBc/Hz".into(),
            Some(1e7),
        ),
        (format!("Phase noise at 10 MHz, -40 to 85 °C\n{rows}"), Some(1e7)),
        (format!("Phase noise at 100 MHz, offsets up to 1 MHz\n{rows}"), Some(1e8)),
        (format!("Carrier (MHz),26\n{rows}"), Some(26e6)),
        (format!("Phase noise floor at 1 MHz\n{rows}"), None),
        (format!("Phase noise, 1 MHz from the carrier\n{rows}"), None),
        (format!("Phase noise at 10 MHz and 20 MHz\n{rows}"), None),
        (format!("Phase noise at 26,000 MHz\n{rows}"), None),
        (format!("Measured with a 10 MHz OCXO as reference\n{rows}"), None),
        (format!("OCXO 10 MHz\n{rows}"), Some(1e7)),
        (format!("2 400 MHz oscillator\n{rows}"), None),
        (format!("Span 10 MHz\n{rows}"), None),
        (format!("Output 1 MHz to 60 MHz\n{rows}"), None),
        (format!("# Output 10 MHz\n# Phase noise at 100 MHz\n{rows}"), None),
    ] {
        let found = rows_of(&text);
        assert_rows(&found.phase_noise, &PHASE_NOISE, &text);
        assert_eq!(found.nominal_hz, expected, "{text:?}");
    }
}

#[test]
fn a_file_may_hold_one_table_of_each_kind() {
    let phase_noise = "Offset (Hz),dBc/Hz\n100,-127\n1000,-148.5\n1e6,-167\n";
    for allan in
        ["Allan deviation\n100 ms 2e-11\n1 s 5e-12\n10 s 8e-12\n", &stable32("Allan", "Sigma")]
    {
        for text in [format!("{phase_noise}\n{allan}"), format!("{allan}{phase_noise}")] {
            let rows = rows_of(&text);
            assert_rows(&rows.phase_noise, &PHASE_NOISE, &text);
            assert_rows(&rows.allan, &ALLAN, &text);
            assert_mentions(
                read_allan_rows(text.as_bytes()).unwrap().notes.concat(),
                &["3 rows of phase noise"],
            );
        }
    }
    assert_mentions(refusal_of(format!("{phase_noise}tau,adev\n1,1e-11\n0,1e-12")), &["Line 7"]);
    assert_mentions(read_allan_rows(phase_noise.as_bytes()).unwrap_err(), &["gives phase noise"]);
}

/// A file, its rows of either kind, and words that a note must have.
const READ: &[(&str, &[[f64; 2]], &str)] = &[
    ("colon-and-less-than.txt", &[[1.0, 3e-11], [10.0, 1e-11], [100.0, 3e-12]], ""),
    ("index-before-tau.csv", &[[0.1, 1e-11], [0.2, 7e-12], [0.4, 5e-12]], "MDEV"),
    ("phase-noise-dbc.csv", &[[1.0, -95.0], [10.0, -125.0], [100.0, -145.0], [1e3, -155.0]], ""),
    (
        "thousands-comma.txt",
        &[[1.0, 3e-11], [10.0, 1e-11], [100.0, 3e-12], [1e3, 1e-12], [1e4, 3e-13]],
        "setting off thousands",
    ),
    (
        "thousands-point.csv",
        &[[0.1, 8.1e-11], [1.0, 2.6e-11], [10.0, 1.2e-11], [1e3, 7.5e-11]],
        "setting off thousands",
    ),
    ("thousands-space.csv", &[[1.0, 3e-11], [10.0, 1e-11], [1e3, 1e-12]], ""),
    (
        "variance-avar.csv",
        &[[1.0, 1e-11], [10.0, 3.162_277_660_168_379e-12], [100.0, 1e-12]],
        "square root",
    ),
    (
        "white-phase-slope.csv",
        &[[1.0, 3e-10], [10.0, 3e-11], [100.0, 3e-12], [1e3, 3e-13], [1e4, 3e-14]],
        "",
    ),
];

/// A file, its number of rows, the first of them, the frequency that it states, and words of a note.
type Summary = (&'static str, usize, [f64; 2], Option<f64>, &'static str);
const SUMMED_UP: &[Summary] = &[
    ("adev-scaled.csv", 3, [1.0, 2e-11], None, "multiplied by 1e-12"),
    ("allan-better.csv", 3, [1.0, 1e-11], None, ""),
    ("allan-two-rows.csv", 2, [0.1, 1e-9], None, ""),
    ("allan-worse.csv", 3, [1.0, 1e-10], None, ""),
    ("analyzer-short-header.dat", 11, [1.0, -64.996], None, "2 lines of text, from line 1"),
    ("analyzer-two-traces.dat", 11, [1.0, -64.996], Some(26e6), "Another starts on line 24"),
    ("carrier-dbm.csv", 3, [10.0, -80.1], Some(1e8), ""),
    ("counter-limited.csv", 11, [1.0, 2e-8], None, ""),
    ("floor-row.txt", 3, [10.0, -100.0], None, "line 4: \"Floor -155\""),
    ("frequency-as-heading.txt", 3, [10.0, -92.0], None, ""),
    ("head-kilohertz.csv", 4, [10.0, -100.0], None, ""),
    ("max-typ.txt", 3, [1.0, -80.0], None, ""),
    ("minus-dbc.csv", 3, [10.0, -100.0], None, ""),
    ("out-of-order.txt", 3, [1.0, -80.0], None, "sorted"),
    ("poor-fit.txt", 5, [0.1, -58.0], Some(25e6), ""),
    ("repeated-offset.csv", 5, [1e3, -90.0], None, "Averaged 1 row"),
    ("sit5358-from-10Hz.txt", 6, [10.0, -108.0], Some(1e7), ""),
    ("sparse-column.csv", 4, [1e3, -90.0], None, "Ignored columns \"Unit B\", \"Spec\""),
    ("stable32-single-spaces.txt", 3, [0.1, 2.9e-11], None, "Ignored columns"),
    ("stated-carrier.dat", 11, [1.0, -64.996], Some(1e8), "100 MHz, from line 1"),
    ("title-2-400MHz.txt", 3, [10.0, -50.0], None, ""),
    ("title-decimal-comma.csv", 3, [10.0, -100.5], Some(19.2e6), ""),
    ("title-khz.csv", 4, [10.0, -100.0], None, "read as kHz, from line 1"),
    ("title-up-to-1MHz.txt", 5, [1.0, -80.0], None, ""),
    ("trace-a.csv", 601, [1.0, -79.85], Some(1e7), ""),
    ("trace-b.csv", 601, [1.0, -79.32], Some(1e7), ""),
    ("trace-c.csv", 601, [1.0, -81.2], Some(1e7), ""),
    ("trace-clean.csv", 601, [1.0, -80.0], Some(1e7), ""),
    ("two-line-header.csv", 11, [1.0, -64.996], Some(26e6), ""),
];

/// A file, and words of its refusal.
const REFUSED: &[(&str, &str)] = &[
    ("am-noise.csv", "amplitude noise"),
    ("cell-per-line.txt", "Give each point a line"),
    ("counter-hz.txt", "samples / samples.mean() - 1"),
    ("counter-log.txt", "raw record"),
    ("dbm-spectrum.dat", "a spectrum in \"dBm\""),
    ("lost-minus.txt", "Line 2, column 3: expected a level"),
    ("one-line.txt", "Give each point a line"),
    ("sphi.dat", "subtract 3 dB"),
    ("timelab-like.tim", "TimeLab"),
    ("deviation-in-hz.csv", "\"ADEV (Hz)\" has a unit"),
    ("mtie-with-factor.txt", "MTIE"),
    ("raw-one-column.txt", "raw record"),
    ("raw-phase-mjd.txt", "raw record"),
    ("raw-phase-record.csv", "allantools.oadev"),
    ("spectrum-linear.csv", "a spectrum"),
    ("tau-in-samples.csv", "is in \"samples\""),
    ("time-deviation.csv", "TDEV"),
];

#[test]
fn every_file_has_its_right_result_from_both_readers() {
    for &(file, expected, note) in READ {
        let rows = rows_of(input(file));
        assert_rows(&[rows.phase_noise, rows.allan].concat(), expected, file);
        assert_mentions(rows.notes.concat(), &[note]);
        assert!(!rows.notes.concat().contains("decimal mark"), "{file}");
        assert!(is_misplaced(&refusal(input(file)), Contents::Datasheet), "{file}");
    }
    for &(file, count, first, nominal_hz, note) in SUMMED_UP {
        let DatasheetRows { phase_noise, allan, nominal_hz: found_hz, notes, .. } =
            rows_of(input(file));
        let rows = [phase_noise, allan].concat();
        assert_eq!((rows.len(), found_hz), (count, nominal_hz), "{file}");
        assert_rows(&rows[..1], &[first], file);
        assert_mentions(notes.concat(), &[note]);
        assert!(is_misplaced(&refusal(input(file)), Contents::Datasheet), "{file}");
    }
    for &(file, words) in REFUSED {
        assert_mentions(refusal_of(input(file)), &[words]);
        // Two whole numbers and a small one are also a link with its weight.
        let is_array = read_network(&input(file), ImportOptions::default()).is_ok();
        assert_eq!(is_array, file == "counter-log.txt", "{file}");
    }
    assert_eq!(
        std::fs::read_dir(FOLDER).unwrap().count(),
        READ.len() + SUMMED_UP.len() + REFUSED.len()
    );
}

#[test]
fn an_instruments_settings_markers_and_results_are_no_points() {
    let settings = "Type;Analyzer-8;\nVersion;2.10;\nDate;05.Jan 26;\nMode;Phase Noise;\nSignal Frequency;100000000.0;Hz\nSignal Level;-23.5;dBm\nStart;100.0;Hz\nStop;1000000.0;Hz\nRBW;10;%\nSweep Time;0.0005;s\nSpur Removal;On;\nMarker;1;1000;Hz;-148.5;dBc/Hz\nRMS Jitter;1;2.3e-13\nWindow;1;Noise Spectrum;\nTrace Mode;Average;\nx-Axis;LOG;\nx-Unit;Hz;\ny-Unit;dBc/Hz;\nValues;3;\n";
    let results = "Spot Noise;1;10000;-150\nSpurs;2;\n50.0;-70.2;\n150.0;-81.0;\n";
    let export = format!("{settings}100.0;-127.0;\n1000.0;-148.5;\n1000000.0;-167.0;\n{results}");
    for text in
        [export.replace(';', ","), export.replace('.', ","), export.replace(';', "\t"), export]
    {
        let rows = rows_of(&text);
        assert_rows(&rows.phase_noise, &PHASE_NOISE, &text);
        assert_eq!((rows.allan, rows.nominal_hz), (vec![], Some(1e8)), "{text}");
    }
}

#[test]
fn a_records_recipe_names_its_own_rows_and_column() {
    for (text, recipe) in [
        (
            "Counter 3\n1,10000000.12,OK\n2,10000000.14,OK\n3,10000000.11,OK\n",
            "skiprows=1, usecols=1)\nsamples = samples /",
        ),
        (
            "A 10000000,12\nA 10000000,14\nA 10000000,11\n",
            "'.  ')).splitlines()\nsamples = np.loadtxt(lines, skiprows=0, usecols=1)",
        ),
        ("1 1.2e-9 23.5\n2 1.4e-9 23.6\n3 -1.1e-9 23.5\n4 1e-9 23.1\n", "usecols=1)"),
        ("9999999,98\n10000000,14\n10000000,11\n9999999,93\n", "usecols=0)\nsamples = samples /"),
        ("t;x\n0;1,2e-9\n1;-1,1e-9\n2;1,3e-9\n", "skiprows=1, usecols=1)\ntau"),
    ] {
        assert_mentions(refusal_of(text), &[recipe]);
    }
}

#[test]
fn a_table_is_refused_where_its_words_and_its_numbers_disagree() {
    for (text, words) in [
        (stable32("Time", "Time Sigma").as_str(), "TDEV"),
        (&stable32("Time", "Sigma"), "TDEV"),
        (&stable32("TIE rms", "TIE rms"), "TIE"),
        (&stable32("MTIE (Fast)", "Sigma"), "MTIE"),
        ("Time deviation of clock A\n1 2e-10\n10 6e-10\n", "TDEV"),
        ("tau tdev adev\n1 s 2e-10 1e-11\n10 s 6e-10 3e-12\n", "TDEV"),
        ("tau,sigma\ns,ns\n1,2e-4\n10,6e-4\n", "has a unit"),
        ("AF,adev\n1,1e-11\n10,3e-12\n", "is in \"af\""),
        ("1 Hz 6e-10\n10 Hz 2e-10\n", "a spectrum"),
        ("1 1e-22\n10 1e-23\n", "head it avar"),
        ("Allan variance\n1 s 1e-11\n10 s 3e-12\n", "size of a deviation"),
        ("tau,ADEV\n1,0.5\n10,0.2\n", "below 1e-3"),
        ("tau,ADEV (x 1e-12)\n1,2e-11\n10,1e-11\n", "too small"),
        ("Offset (x1000 Hz),dBc/Hz\n1,-130\n10,-140\n", "x1000 Hz"),
        ("Offset (k Hz),dBc/Hz\n1,-130\n10,-140\n", "is in \"k\""),
        ("Offset,Phase noise (dBc/kHz)\n1,-90\n10,-110\n", "dBc/kHz"),
        ("Offset,AM (dBc/Hz)\n1,-90\n10,-110\n", "amplitude noise"),
        ("log10 offset (Hz),dBc/Hz\n1,-100\n2,-120\n", "log10"),
        ("Phase noise (kHz)\n1,-130\n10,-140\n", "Line 1 names the unit kHz"),
        ("Offsets in kHz\nOffset (Hz),dBc/Hz\n1,-130\n10,-140\n", "Line 1 names the unit kHz"),
        ("Frequency (Hz),S21 (dB)\n1,-30\n10,-50\n", "does not say"),
        ("Offset (Hz),Noise (dBm/Hz)\n1,-90\n10,-110\n", "\"dbm\""),
        (
            "2026-01-05 12:00:00,1e-9\n2026-01-05 12:00:01,2e-9\n2026-01-05 12:00:02,1e-9\n",
            "raw record",
        ),
        ("0 -25.1\n1 -25.3\n2 -25.2\n3 -25.6\n", "raw record"),
        ("0 10000000.12\n1 10000000.14\n2 10000000.11\n", "raw record"),
    ] {
        assert_mentions(refusal_of(text), &[words]);
    }
    let hadamard = rows_of(stable32("Overlapping Hadamard", "Hadamard Sig"));
    assert_rows(&hadamard.allan, &ALLAN, "Hadamard");
    assert_mentions(hadamard.notes.concat(), &["Hadamard", "not quite"]);
}

#[test]
fn evenly_spaced_rows_are_deviations_only_if_they_say_so_or_go_as_a_power_of_tau() {
    let table = |count: u32, value: &dyn Fn(f64) -> f64| {
        two_columns((1..=count).map(f64::from).map(|at| (at, value(at))))
    };
    for slope in [-1.0, -0.5, 0.5] {
        let deviation = |tau: f64| 1e-11 * tau.powf(slope) * (1.0 + 0.02 * (tau * tau).sin());
        assert_eq!(rows_of(table(500, &deviation)).allan.len(), 500);
    }
    assert_eq!(rows_of(format!("tau adev\n{}", table(500, &|_| 1e-11))).allan.len(), 500);
    let records: [&dyn Fn(f64) -> f64; 4] = [
        &|at| 2.5e-7 + 1e-9 * (at * at).sin(),
        &|at| 1e-9 * (at * at).sin(),
        &|at| 1e-9 * (1.1 + (at * at).sin()),
        &|at| 1e-9 * at,
    ];
    for record in records {
        assert_mentions(refusal_of(table(500, record)), &["raw record"]);
        assert!(is_misplaced(&refusal(table(500, record)), Contents::Datasheet));
    }
    let long = table(10_001, &|tau| 1e-11 / tau.sqrt());
    assert_mentions(refusal_of(&long), &["raw record"]);
    assert_mentions(refusal_of(format!("tau adev\n{long}")), &["limit of 10,000 lines"]);
}

#[test]
fn an_array_is_sent_to_its_own_reader_and_small_numbers_do_not_make_it_a_datasheet() {
    for file in std::fs::read_dir(super::inputs::FOLDER).unwrap().map(|file| file.unwrap().path()) {
        let bytes = std::fs::read(&file).unwrap();
        let (error, array) = (refusal_of(&bytes), read_network(&bytes, ImportOptions::default()));
        let is_two_columns = file.ends_with("pandas-positions-no-index.csv");
        assert_eq!(
            is_misplaced(&error, Contents::Array),
            array.is_ok() && !is_two_columns,
            "{file:?}: {error}"
        );
    }
    for text in
        ["source,target,gain\n1,2,1e-7\n2,3,2e-7\n4,3,1e-8\n", "x,y\n1,-95\n10,-125\n100,-145\n"]
    {
        assert!(is_misplaced(&refusal_of(text), Contents::Array), "{text:?}");
    }
    for text in [
        "# Allan's links\n1 2 1e-7\n2 3 2e-7\n4 3 1e-8\n",
        "Tau Sigma\nSigma Allan\nAllan Tau\n",
        "0.5 -95\n10.5 -125\n20.5 -145\n",
        "0.0001 0.0002\n0.0002 0.0002\n0.0003 0.0004\n",
        "name,x,y,phase noise (dBc/Hz)\na,0,0,-120\nb,3,4,-125\nc,6,8,-121\n",
    ] {
        assert!(read(text).scenario.nodes > 2, "{text:?}");
    }
    let chosen = read_with(input("phase-noise-dbc.csv"), |choices| {
        choices.columns = Some(vec![Role::X, Role::Y])
    });
    assert_eq!(chosen.scenario.nodes, 4);
}

#[test]
fn the_lists_of_a_json_object_are_not_taken_for_one_row() {
    for text in
        [r#"{"phaseNoise":[[1,-80],[10,-108]],"nominalHz":1e7}"#, r#"{"allan":[[1,1e-10]]}"#]
    {
        assert!(refusal_of(text).to_string().contains("JSON, not a table"), "{text}");
    }
}
