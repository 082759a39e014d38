//! What is fixed about each link under radio dynamics: its strength and its calibration error.

use crate::graph::Link;
use crate::math::Stream;
use common::spatial::Point;

/// Links count as no shorter than this share of the median, since nothing is infinitely strong.
const SHORTEST_SHARE: f64 = 0.1;
/// 300 dB down. It keeps the numbers finite for a link that is absurdly long.
const LEAST_STRENGTH: f64 = 1e-30;

#[derive(Clone)]
struct PathLoss {
    sites: Vec<Point>,
    median_length: f64,
    exponent: f64,
}

fn length(sites: &[Point], link: Link) -> f64 {
    let [a, b] = link.map(|node| sites[node as usize]);
    libm::hypot(libm::hypot(b[0] - a[0], b[1] - a[1]), b[2] - a[2])
}

/// `None` where there are no links, or most have no length.
pub(crate) fn median_length(sites: &[Point], links: &[Link]) -> Option<f64> {
    let mut lengths: Vec<f64> = links.iter().map(|&link| length(sites, link)).collect();
    (!links.is_empty()).then(|| crate::math::median(&mut lengths)).filter(|&median| median > 0.0)
}

#[derive(Clone)]
pub(crate) struct Channel {
    path_loss: Option<PathLoss>,
    bias_rad: f64,
    bias_stream: Stream,
}

impl Channel {
    /// `sites` are the nodes' places, where path loss applies, and `links` are the starting ones.
    pub fn new(
        sites: Option<Vec<Point>>,
        links: &[Link],
        exponent: f64,
        bias_rad: f64,
        bias_stream: Stream,
    ) -> Self {
        let path_loss = sites.and_then(|sites| {
            Some(PathLoss { median_length: median_length(&sites, links)?, sites, exponent })
        });
        Self { path_loss, bias_rad, bias_stream }
    }

    /// g: the link's SNR over that of a link of median length.
    pub fn strength(&self, link: Link) -> f64 {
        self.path_loss.as_ref().map_or(1.0, |PathLoss { sites, median_length, exponent }| {
            let share = (length(sites, link) / median_length).max(SHORTEST_SHARE);
            libm::pow(share, -exponent).max(LEAST_STRENGTH)
        })
    }

    /// The link's fixed phase error. It goes by the pair, so a link that is restored keeps it.
    pub fn bias_rad(&self, [a, b]: Link) -> f64 {
        if self.bias_rad == 0.0 {
            return 0.0;
        }
        self.bias_rad * self.bias_stream.branch(u64::from(a) << 32 | u64::from(b)).normal()
    }
}
