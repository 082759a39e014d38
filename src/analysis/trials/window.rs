//! The stretch of a trial over which an algorithm's residual is measured.

/// Where phases wrap, the window's first half may exceed its second by this factor in RMS.
const STEADY_SPREAD_RATIO: f64 = 1.5;

/// The second half of an algorithm's run: the iterations after `start`, up to `end`.
#[derive(Clone, Copy, Default)]
pub(super) struct Window {
    pub start: u32,
    pub end: u32,
    /// Σ spread² over each half of the window.
    pub squares_deg2: [f64; 2],
    pub injected_at_start_rad2: f64,
    pub began_after_transient: bool,
}

impl Window {
    pub fn second_half_of(iterations: u32) -> Self {
        Self { start: iterations / 2, end: iterations, ..Self::default() }
    }

    pub fn middle(&self) -> u32 {
        self.start.midpoint(self.end)
    }

    pub fn residual_deg(&self) -> f64 {
        ((self.squares_deg2[0] + self.squares_deg2[1]) / f64::from(self.end - self.start)).sqrt()
    }

    pub fn is_still_falling(&self) -> bool {
        let early = self.squares_deg2[0] / f64::from(self.middle() - self.start).max(1.0);
        let late = self.squares_deg2[1] / f64::from(self.end - self.middle());
        early > STEADY_SPREAD_RATIO * STEADY_SPREAD_RATIO * late
    }
}
