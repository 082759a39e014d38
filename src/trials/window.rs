//! The stretch of a trial over which an algorithm's residual is measured.

/// Where phases wrap, the window's first half may exceed its second by this factor in RMS.
const FALLING_RATIO: f64 = 1.5;
/// Nodes that run free make the second half up to 1.4 times the first. So can chance, so this ratio
/// only calls for a closer look.
const RISING_RATIO: f64 = 1.15;

/// The second half of an algorithm's run: the iterations after `start`, up to `end`.
#[derive(Clone, Copy, Default)]
pub(super) struct Window {
    pub start: u32,
    pub end: u32,
    /// Σ spread² over each half of the window.
    squares_deg2: [f64; 2],
    /// The same without sway, in which to look for a trend.
    clock_squares_deg2: [f64; 2],
    /// [`crate::simulation::Simulation::filtered_rad2`] as it opened.
    pub filtered_at_start_rad2: f64,
    pub began_after_transient: bool,
}

impl Window {
    pub fn second_half_of(iterations: u32) -> Self {
        Self { start: iterations / 2, end: iterations, ..Self::default() }
    }

    fn middle(&self) -> u32 {
        self.start.midpoint(self.end)
    }

    pub fn record(&mut self, iteration: u32, spread_deg: f64, clock_spread_deg: f64) {
        if iteration > self.start {
            let half = usize::from(iteration > self.middle());
            self.squares_deg2[half] += spread_deg * spread_deg;
            self.clock_squares_deg2[half] += clock_spread_deg * clock_spread_deg;
        }
    }

    fn rms_deg(&self, [early, late]: [f64; 2]) -> f64 {
        ((early + late) / f64::from(self.end - self.start)).sqrt()
    }

    pub fn residual_deg(&self) -> f64 {
        self.rms_deg(self.squares_deg2)
    }

    pub fn clock_residual_deg(&self) -> f64 {
        self.rms_deg(self.clock_squares_deg2)
    }

    /// The clocks' mean square spread in each half.
    fn halves_deg2(&self) -> (f64, f64) {
        let early = self.clock_squares_deg2[0] / f64::from(self.middle() - self.start).max(1.0);
        (early, self.clock_squares_deg2[1] / f64::from(self.end - self.middle()))
    }

    pub fn is_falling(&self) -> bool {
        let (early, late) = self.halves_deg2();
        early > FALLING_RATIO * FALLING_RATIO * late
    }

    pub fn is_rising(&self) -> bool {
        let (early, late) = self.halves_deg2();
        early > 0.0 && late > RISING_RATIO * RISING_RATIO * early
    }
}
