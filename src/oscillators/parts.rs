//! Real oscillators, for users who have no datasheet at hand.

use super::datasheet::Datasheet;
use serde::Serialize;

/// A real oscillator's published or measured noise.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DatasheetPreset {
    /// Its name in links and commands.
    pub id: &'static str,
    /// Its name for readers.
    pub name: &'static str,
    /// Where its tables are from.
    pub source: &'static str,
    /// As in [`Datasheet`].
    pub nominal_hz: f64,
    /// As in [`Datasheet`].
    pub phase_noise: &'static [[f64; 2]],
    /// As in [`Datasheet`].
    pub allan: &'static [[f64; 2]],
}

impl DatasheetPreset {
    /// Its tables, to be fitted.
    pub fn datasheet(&self) -> Datasheet {
        Datasheet {
            phase_noise: self.phase_noise.to_vec(),
            nominal_hz: Some(self.nominal_hz),
            allan: self.allan.to_vec(),
        }
    }
}

/// Three precision parts, and two cheap ones. Either table of a part may be empty.
#[rustfmt::skip]
pub const DATASHEETS: &[DatasheetPreset] = &[
    DatasheetPreset {
        id: "sit5358", name: "SiTime SiT5358 TCXO", source: "its datasheet, rev. 1.03, typical", nominal_hz: 1e7,
        phase_noise: &[[1.0, -80.0], [10.0, -108.0], [100.0, -127.0], [1e3, -148.0], [1e4, -154.0], [1e5, -154.0], [1e6, -167.0]],
        allan: &[[10.0, 1.5e-11]],
    },
    DatasheetPreset {
        id: "usrp-b2x0", name: "USRP B2x0, optional GPSDO", source: "the UHD manual, gpsdo_b2x0", nominal_hz: 1e7,
        phase_noise: &[[1.0, -65.0], [10.0, -102.0], [100.0, -132.0], [1e3, -148.0], [1e4, -152.0], [1e5, -155.0]],
        allan: &[],
    },
    DatasheetPreset {
        id: "usrp-x3x0", name: "USRP X3x0, optional GPSDO", source: "the UHD manual, gpsdo_x3x0", nominal_hz: 1e7,
        phase_noise: &[[1.0, -75.0], [10.0, -110.0], [100.0, -132.0], [1e3, -142.0], [1e4, -145.0], [1e5, -150.0]],
        allan: &[],
    },
    DatasheetPreset {
        id: "atx11", name: "Abracon ATX-11 TCXO", source: "its datasheet, typical", nominal_hz: 1e7,
        phase_noise: &[[10.0, -100.0], [100.0, -125.0], [1e3, -138.0], [1e4, -149.0], [1e5, -158.0], [1e6, -159.0]],
        allan: &[],
    },
    DatasheetPreset {
        id: "crystal", name: "Plain crystal, in flight", source: "twelve UWB radios on drones, in the MILUV data set", nominal_hz: 38.4e6,
        phase_noise: &[],
        allan: &[[0.5, 8.5e-9], [1.0, 1.5e-8], [2.0, 2.8e-8]],
    },
];
