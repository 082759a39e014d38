//! From a datasheet's tables to an oscillator's fields.

use crate::*;
use phase_consensus::{DATASHEETS, Datasheet, explain_datasheet, fit_datasheet};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use std::f64::consts::{LN_2, PI};

fn phase_noise(rows: &[[f64; 2]]) -> Datasheet {
    Datasheet { phase_noise: rows.to_vec(), nominal_hz: Some(1e7), allan: Vec::new() }
}

fn allan(variance: impl Fn(f64) -> f64) -> Datasheet {
    let rows = [1e-3, 0.01, 0.1, 1.0, 10.0, 100.0, 1e3, 1e4].map(|tau| [tau, variance(tau).sqrt()]);
    Datasheet { allan: rows.to_vec(), ..Datasheet::default() }
}

#[track_caller]
fn assert_terms(sheet: &Datasheet, expected: [f64; 3], share: f64) {
    let fit = fit_datasheet(sheet, 1e9).unwrap();
    for (found, expected) in [fit.beta1, fit.beta0, fit.beta2].into_iter().zip(expected) {
        assert_within(found, expected, share);
    }
}

fn notes(sheet: &Datasheet, interval_s: Option<f64>) -> String {
    explain_datasheet(sheet, interval_s).unwrap().notes.join(" ")
}

#[test]
fn the_presets_give_the_terms_of_an_independent_fit() {
    let expected = [
        ("sit5358", [1.6e-23, 2e-22, 0.0]),
        ("usrp-b2x0", [1e-24, 1.4e-21, 2.8e-20]),
        ("usrp-x3x0", [6e-25, 3.5e-22, 1.6e-21]),
    ];
    assert_eq!(DATASHEETS.len(), expected.len());
    for (preset, (id, terms)) in DATASHEETS.iter().zip(expected) {
        assert_eq!(preset.id, id);
        // Those terms have one or two digits.
        assert_terms(&preset.datasheet(), terms, 0.07);
    }
}

#[test]
fn each_slope_of_phase_noise_is_one_term() {
    // −80 dBc/Hz at 1 Hz from 10 MHz.
    let h = 2e-8 / 1e14;
    for (decade_db, terms) in [
        (20.0, [h / 2.0, 0.0, 0.0]),
        (30.0, [0.0, 2.0 * LN_2 * h, 0.0]),
        (40.0, [0.0, 0.0, 2.0 * PI * PI * h / 3.0]),
    ] {
        assert_terms(&phase_noise(&[[1.0, -80.0], [1e3, -80.0 - 3.0 * decade_db]]), terms, 1e-6);
    }
}

#[test]
fn jitter_is_the_tables_integral_multiplied_up_to_the_carrier() {
    let jitter_db = |rows: &[[f64; 2]], carrier_hz| {
        fit_datasheet(&phase_noise(rows), carrier_hz).unwrap().phase_noise_db.unwrap()
    };
    let flat = [[10.0, -150.0], [1e6 + 10.0, -150.0]];
    assert_within(jitter_db(&flat, 1e7), -90.0, 1e-6);
    assert_within(jitter_db(&flat, 1e9), -50.0, 1e-6);
    // At 10 dB a decade, the integral is a logarithm.
    let expected_db = 10.0 * (1e-12 * 1e3 * 100_f64.ln()).log10();
    assert_within(jitter_db(&[[1e3, -120.0], [1e5, -140.0]], 1e7), expected_db, 1e-6);
}

#[test]
fn allan_rows_give_three_terms_and_the_counters_noise_is_left_out() {
    let oscillator = |tau: f64| 1e-23 / tau + 4e-23 + 1e-24 * tau;
    let (plain, counted) = (allan(oscillator), allan(|tau| oscillator(tau) + 1e-24 / (tau * tau)));
    for sheet in [&plain, &counted] {
        assert_terms(sheet, [1e-23, 4e-23, 1e-24], 1e-3);
        assert_eq!(fit_datasheet(sheet, 1e9).unwrap().phase_noise_db, None);
    }
    assert_eq!(notes(&plain, Some(0.1)), "");
    assert_mentions(notes(&counted, None), &["counter's own noise"]);
    assert!(!explain_datasheet(&counted, None).unwrap().allan_with_counter.is_empty());
}

#[test]
fn both_tables_join_in_one_fit() {
    let white = phase_noise(&[[100.0, -120.0], [1e3, -140.0]]);
    let allan = [100.0, 1e3].map(|tau: f64| [tau, (1e-22 / tau + 1e-24 * tau).sqrt()]).to_vec();
    assert_terms(&Datasheet { allan, ..white }, [1e-22, 0.0, 1e-24], 1e-3);
}

#[test]
fn a_single_allan_row_is_not_put_down_to_the_counter() {
    let table = phase_noise(&[[10.0, -108.0], [100.0, -130.0], [1e3, -148.0]]);
    let fit = fit_datasheet(&Datasheet { allan: vec![[1.0, 3e-11]], ..table }, 1e9).unwrap();
    assert_within((fit.beta1 + fit.beta0 + fit.beta2).sqrt(), 3e-11, 0.05);
}

#[test]
fn a_disciplined_oscillators_fall_at_long_times_is_left_out() {
    let sheet = allan(|tau| if tau <= 100.0 { 1e-23 + 1e-23 * tau } else { 1e-19 / (tau * tau) });
    assert_terms(&sheet, [0.0, 1e-23, 1e-23], 1e-3);
    assert_mentions(notes(&sheet, None), &["Rows above 100 s are left out"]);
}

#[test]
fn it_says_when_the_tables_do_not_reach_the_interval() {
    let sheet = phase_noise(&[[10.0, -108.0], [100.0, -130.0], [1e3, -148.0]]);
    assert_eq!(notes(&sheet, Some(0.009)), "");
    assert_mentions(notes(&sheet, Some(0.5)), &["rests on a guess"]);
    assert_eq!(notes(&Datasheet { allan: vec![[1.0, 3e-11]], ..sheet }, Some(0.5)), "");

    let synthesizer = phase_noise(&[[1e3, -100.0], [1e5, -110.0]]);
    assert!(explain_datasheet(&synthesizer, None).unwrap().is_jitter_only);
    assert_mentions(notes(&synthesizer, None), &["only jitter", "reference"]);
}

#[test]
fn bad_tables_are_refused_by_their_place() {
    let good = [[1.0, -80.0], [10.0, -100.0]];
    for (sheet, part) in [
        (Datasheet::default(), "phaseNoise is empty"),
        (phase_noise(&good[..1]), "one row"),
        (phase_noise(&[good[0], good[0]]), "1 Hz twice"),
        (phase_noise(&[good[0], [10.0, f64::NAN]]), "phaseNoise[1][1] is NaN"),
        (phase_noise(&[[1.0, 80.0], [1e5, 100.0]]), "No oscillator is this noisy"),
        (Datasheet { nominal_hz: None, ..phase_noise(&good) }, "nominalHz is missing"),
        (Datasheet { allan: vec![[1.0, 0.0]], ..Datasheet::default() }, "allan[0][1] is 0"),
    ] {
        assert_mentions(fit_datasheet(&sheet, 1e9).unwrap_err(), &[part]);
    }
    assert_mentions(fit_datasheet(&phase_noise(&good), 0.0).unwrap_err(), &["carrierHz is 0"]);
    let refusal = explain_datasheet(&phase_noise(&good), Some(f64::NAN)).unwrap_err();
    assert_mentions(refusal, &["intervalS is NaN"]);
}

fn rows(x: &[f64], y: &[f64]) -> impl Strategy<Value = Vec<[f64; 2]>> + use<> {
    prop::collection::vec([select(x.to_vec()), select(y.to_vec())], 0..4)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_tables_give_finite_numbers_or_a_sentence(
        phase_noise in rows(&[1e-6, 1.0, 1.000_001, 30.0, 999.0, 1e3, 1e5, 1e12], &[-250.0, -150.0, -80.0, 100.0]),
        allan in rows(&[1e-12, 0.1, 1.0, 1e3, 1e12], &[1e-30, 1e-12, 1e-9, 1.0]),
        [nominal_hz, carrier_hz] in [select(vec![1.0, 1e7, 1e15]), select(vec![1.0, 1e9, 1e15])],
    ) {
        let sheet = Datasheet { phase_noise, nominal_hz: Some(nominal_hz), allan };
        let fit = fit_datasheet(&sheet, carrier_hz)
            .map(|fit| vec![fit.beta0, fit.beta1, fit.beta2, fit.phase_noise_db.unwrap_or(0.0)]);
        let curves = explain_datasheet(&sheet, Some(1.0))
            .map(|report| [report.phase_noise, report.allan, report.allan_with_counter].concat().concat());
        for result in [fit, curves] {
            match result {
                Ok(numbers) => prop_assert!(numbers.iter().all(|number| number.is_finite())),
                Err(error) => prop_assert!(error.to_string().ends_with('.')),
            }
        }
    }
}
