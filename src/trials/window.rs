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

    pub fn record(&mut self, iteration: u32, spread_deg: f64) {
        if iteration > self.start {
            self.squares_deg2[usize::from(iteration > self.middle())] += spread_deg * spread_deg;
        }
    }

    pub fn residual_deg(&self) -> f64 {
        ((self.squares_deg2[0] + self.squares_deg2[1]) / f64::from(self.end - self.start)).sqrt()
    }

    /// The mean square spread in each half.
    fn halves_deg2(&self) -> (f64, f64) {
        let early = self.squares_deg2[0] / f64::from(self.middle() - self.start).max(1.0);
        (early, self.squares_deg2[1] / f64::from(self.end - self.middle()))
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
