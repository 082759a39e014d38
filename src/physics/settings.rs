//! What the physics is made from.

use crate::choice::choice;

choice! {
    /// How large the estimation errors are.
    Estimator {
        Crlb = "crlb", "Cramér–Rao bound";
        Printed = "printed", "As printed in the paper";
    }
}

choice! {
    /// How neighbours share the channel.
    Access {
        Single = "single", "Single measurement";
        Broadcast = "broadcast", "Broadcast";
        Tdma = "tdma", "TDMA (taking turns)";
    }
}

choice! {
    /// What a node can measure, and how its oscillator responds to retuning.
    Dynamics {
        Paper = "paper", "Paper";
        Physical = "physical", "Physical";
        Radio = "radio", "Radio";
    }
}

choice! {
    /// How frequency and phase errors add up to a spread, under paper dynamics.
    SpreadFormula {
        Joint = "joint", "Joint";
        Separate = "separate", "Separate, as the paper plots";
    }
}

/// Each is the scenario's field of the same name.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub dynamics: Dynamics,
    pub estimator: Estimator,
    pub access: Access,
    pub spread_formula: SpreadFormula,
    pub carrier_hz: f64,
    pub sample_rate_hz: f64,
    pub interval_s: f64,
    /// Never longer than the interval.
    pub pilot_s: f64,
    /// Never longer than the interval, and 0 unless the dynamics are radio.
    pub latency_s: f64,
    pub snr_db: f64,
    /// 0 unless the dynamics are radio.
    pub beta0: f64,
    pub beta1: f64,
    pub beta2: f64,
    pub phase_noise_db: f64,
    pub clock_ppm: f64,
    pub filter_q_db: f64,
    /// 0 unless the dynamics are radio, and there is noise.
    pub sway_m: f64,
    pub sway_s: f64,
    pub fix_error_m: f64,
}
