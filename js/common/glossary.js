// The one glossary.

/** An algorithm's entry is under its id, and begins with its plain name. @type {Record<string, [string, string]>} */
export const GLOSSARY = {
  phase: ["Phase", "Where a wave is in its cycle, as an angle. Waves in phase add up; 180° apart, they cancel."],
  frequency: ["Frequency", "How many cycles a wave makes in a second. Two radios that differ in it slip out of phase."],
  spread: [
    "Spread",
    "How far apart the radios' phases typically are. At 0° they agree; 18° still keeps 90 % of the beam's power.",
  ],
  beam: ["Beam", "The one direction in which all the radios' waves arrive in step, so that their power adds up."],
  iteration: ["Iteration", "One round: every radio measures, talks to its neighbours, and retunes."],
  snr: ["SNR", "Signal-to-noise ratio. Every 10 dB less is ten times the noise power, and a worse measurement."],
  "λ₂": [
    "λ₂",
    "The share of the disagreement that is left after each iteration: 0.5 halves it, and 0.95 barely dents it. The links alone decide it.",
  ],
  "kalman filter": [
    "Kalman filter",
    "A way to weigh a new, noisy measurement against what was expected, by how sure each is.",
  ],
  gain: [
    "Gain",
    "The share of the way that a filter moves its estimate toward a new measurement: at 1 it believes it, and at 0 ignores it. A beam's gain is its share of the ideal power.",
  ],
  limit: ["The limit", "The least spread that any algorithm could hold on average. A single reading may dip under it."],
  drift: ["Drift", "The slow wander of an oscillator's frequency. Jitter is the quick shake of its phase."],
  pilot: ["Pilot", "A short, known signal that a radio sends, so that its neighbours can measure it."],
  air: ["The air", "Time on the shared channel. What goes to pilots and messages is lost to the beam."],
  locks: ["Locks", "An array locks when its radios, started at random, come to agree and stay so."],
  "the paper": [
    "The paper",
    "Rashid and Nanzer's 2023 article, which introduced DFPC and KF-DFPC, and which this page reruns.",
  ],
  dfpc: [
    "Averaging",
    "DFPC, decentralized frequency and phase consensus. Each radio moves to the average of what it and its neighbours measure.",
  ],
  "kf-dfpc": [
    "Shared filter",
    "KF-DFPC: DFPC with a Kalman filter. Each radio filters its measurement, then shares the result and how sure it is.",
  ],
  dlms: [
    "Smoothing",
    "DLMS, diffusion least mean squares. Each radio believes a fixed share of each measurement, then averages.",
  ],
  kcif: [
    "Pooled filter",
    "KCIF, the Kalman consensus information filter. Each radio pools its neighbours' measurements, then filters.",
  ],
  dkf: [
    "Private filter",
    "DKF, the diffusion Kalman filter. Each radio filters, then averages, but does not share how sure it is.",
  ],
  leader: ["Leader", "One radio leads, and each of the others copies a neighbour that is nearer to it."],
  flood: ["Flood", "One radio's phase spreads through the array first. After that, every radio averages."],
  relay: ["Relay", "Corrections are passed outward from one radio, hop by hop, all within one iteration."],
};

/**
 * An algorithm's name for someone who has read nothing. A rule has only its own.
 * @param {{ id: string, name: string }} algorithm
 */
export function plainName({ id, name }) {
  return name !== id && Object.hasOwn(GLOSSARY, id) ? GLOSSARY[id][0] : name;
}

/** @param {string | null} [term] a key, or an entry's title in lower case */
export function entryOf(term) {
  return Object.entries(GLOSSARY).find(([key, [title]]) => term === key || term === title.toLowerCase())?.[1];
}
