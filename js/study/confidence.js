// How well trials know a mean: its 95 % confidence interval, by Student's t.

/** @import { Row } from "./rows.js" */

/** The 97.5th percentile of t, from 1 degree of freedom. From there on the series below is good to 0.1 %. */
const FIRST_QUANTILES = [12.706, 4.303, 3.182, 2.776];
const NORMAL_QUANTILE = 1.959964;

/** @param {number} freedom */
function quantile(freedom) {
  // The Cornish–Fisher expansion about the normal quantile.
  const terms = [NORMAL_QUANTILE, 2.372272, 2.822499, 2.55585];
  return FIRST_QUANTILES[freedom - 1] ?? terms.reduce((sum, term, power) => sum + term / freedom ** power, 0);
}

/**
 * @param {{ mean?: number, sd?: number } | undefined} statistics
 * @param {number} count of the trials that are in it
 * @returns {[low: number, high: number] | undefined} none for fewer than two
 */
function intervalOf({ mean, sd } = {}, count = 0) {
  if (mean === undefined || sd === undefined || count < 2) return undefined;
  const half = (quantile(count - 1) * sd) / Math.sqrt(count);
  return [mean - half, mean + half];
}

/** @param {Row} row */
export function confidenceOf({ residualDeg, gain, iterations, averaged }) {
  return {
    residualDeg: intervalOf(residualDeg, averaged),
    gain: intervalOf(gain, averaged),
    iterations: intervalOf(iterations, iterations.reached),
  };
}
