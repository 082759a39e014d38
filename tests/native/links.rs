use crate::*;
use base64::Engine;
use phase_consensus::{Result, link};
use serde_json::json;

pub fn open(text: &str) -> Result<Scenario> {
    Scenario::from_value(&link::read(text, &["at"])?.fields)
}

#[test]
fn a_link_is_readable_and_leaves_defaults_out() {
    let write = |fields| link::write(&scenario(fields)).unwrap();
    assert_eq!(write(json!({"snrDb": 0, "connectivity": 0.2})), "");
    assert_eq!(
        write(
            json!({"nodes": 100, "connectivity": 0.05, "algorithms": ["dfpc", "kf-dfpc"], "seed": 7, "beta1": 1e-20})
        ),
        "nodes=100&connectivity=0.05&algorithms=dfpc,kf-dfpc&seed=7&beta1=1e-20"
    );
    assert_eq!(
        write(
            json!({"events": [{"at": 3, "kind": "cut", "a": 0, "b": 1}, {"at": 4, "kind": "kick", "node": 0, "frequencyHz": -5}]})
        ),
        "events=3:cut:0:1,4:kick:0:0:-5"
    );
}

#[test]
fn a_link_may_be_written_by_hand() {
    assert_eq!(
        open("#topology=custom&links=%5B[0,1],[1,2]]&noise=0&carrierHz=1e+9&at=4&").unwrap(),
        scenario(json!({"topology": "custom", "links": [[0, 1], [1, 2]], "noise": false}))
    );
}

#[test]
fn a_damaged_link_says_what_is_wrong() {
    for (text, part) in [
        ("ndoes=5", "Did you mean \"nodes\""),
        ("nodes=5&conn", "cut off"),
        ("nodes=", "nodes is \"\""),
        ("nodes=NaN", "nodes is \"NaN\""),
        ("nodes=5&nodes=6", "twice"),
        ("at=5&at=6", "twice"),
        ("events=5:fail", "20:fail:3"),
        ("topology=%E0%A4", "% code"),
        ("version=2&future=1", "newer"),
    ] {
        assert_mentions(open(text).unwrap_err(), &[part]);
    }
}

#[test]
fn a_sealed_or_packed_link_cannot_be_cut_unnoticed() {
    let sealed = "begin&nodes=100&seed=12&end";
    assert_eq!(open(sealed).unwrap().seed, 12);
    assert!((1..sealed.len()).all(|length| open(&sealed[..length]).is_err()));
    let packed = link::write(&scenario(
        json!({"topology": "custom", "links": [[0, 1], [1, 2]], "labels": ["a", "b", "c"]}),
    ))
    .unwrap();
    assert!((1..packed.len()).all(|length| open(&packed[..length]).is_err()));
}

#[test]
fn a_link_that_unpacks_past_the_limit_is_refused() {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 50_000_000], 1);
    let text =
        format!("packed={}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed));
    assert_mentions(open(&text).unwrap_err(), &["limit of 10 MB"]);
}
