//! Rows of averaging time and Allan deviation.

use super::*;
use phase_consensus::read_allan_rows;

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
        r#"[[0.1, 2e-11], [1, 5e-12], [10, 8e-12]]"#,
    ] {
        let rows = read_allan_rows(text.as_bytes())
            .unwrap_or_else(|error| panic!("{text:?}: {error}"))
            .rows;
        assert_eq!(rows.len(), 3, "{text:?}");
        for (&found, expected) in
            rows.as_flattened().iter().zip([0.1, 2e-11, 1.0, 5e-12, 10.0, 8e-12])
        {
            assert_within(found, expected, 1e-12);
        }
    }
    assert_eq!(read_allan_rows(b"1 1e-9").unwrap().rows, [[1.0, 1e-9]]);
}

#[test]
fn a_bad_row_is_refused_with_its_place() {
    for (text, words) in [
        ("tau,adev\n1,1e-11\n0,2e-11\n", "Line 3, column 1"),
        ("1 1e-11\n10 -2e-11\n", "Line 2, column 2"),
        ("1 oops\n10 1e-11\n100 2e-11\n", "Line 1, column 2"),
        ("1 5\n2 7\n", "below 1"),
        ("tau adev\n", "No row has two numbers"),
    ] {
        assert_mentions(read_allan_rows(text.as_bytes()).expect_err(text), &[words]);
    }
}
