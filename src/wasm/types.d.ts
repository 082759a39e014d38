// The build narrows this to the ids in the crate's list of algorithms.
export type AlgorithmId = string;

export type Topology =
  "random" | "geometric" | "small-world" | "ring" | "line" | "grid" | "star" | "complete" | "custom";

/** Something that happens to every algorithm's array alike. */
export type Action =
  | { kind: "cut" | "link"; a: number; b: number }
  | { kind: "fail" | "join"; node: number }
  | { kind: "kick"; node: number; phaseRad?: number; frequencyHz?: number };

/** An action that happens after iteration `at` is read, and before the next. */
export type ScenarioEvent = Action & { at: number };

/** A scenario with its defaults filled in. */
export interface FullScenario {
  version: number;
  seed: number;
  algorithms: AlgorithmId[];
  topology: Topology;
  nodes: number;
  connectivity: number;
  links?: number[][];
  positions?: number[][];
  labels?: string[];
  carrierHz: number;
  sampleRateHz: number;
  intervalS: number;
  snrDb: number;
  beta1: number;
  beta2: number;
  phaseNoiseDb: number;
  clockPpm: number;
  estimator: "crlb" | "printed";
  access: "single" | "broadcast" | "tdma";
  dynamics: "paper" | "physical";
  lmsStep: number;
  kcifGain: number;
  thresholdDeg: number;
  noise: boolean;
  initial?: { frequencyHz: number[] | Float64Array; phaseRad: number[] | Float64Array };
  linkLoss: number;
  events?: ScenarioEvent[];
}

/** Fixes a run completely. Every field is optional. */
export type Scenario = Partial<FullScenario>;

export interface FieldInfo {
  name: keyof FullScenario;
  label: string;
  unit: string;
  group: string;
  help: string;
  allowed: string;
  type: "number" | "choice" | "flag" | "algorithms" | "data";
  default?: number | string | boolean | string[];
  min?: number;
  max?: number;
  whole?: boolean;
  slider?: { min: number; max: number; log: boolean };
  choices?: string[];
  choiceLabels?: string[];
}

export interface AlgorithmInfo {
  id: AlgorithmId;
  name: string;
  summary: string;
}

export interface Limits {
  inputBytes: number;
  iterations: number;
  trials: number;
}

export interface NodeDetail {
  live: boolean;
  frequencyHz: number;
  phaseRad: number;
  selfWeight: number;
  neighbours: { node: number; weight: number }[];
  /** K by rows, in the order (frequency, phase). */
  gain: [[number, number], [number, number]];
}

export interface BeamOptions {
  /** Anticlockwise from the drawing's x axis. Default 90. */
  steerDeg?: number;
  /** The longer side of the drawing. Default 3. */
  apertureWavelengths?: number;
  /** Directions around the circle. Default 360. */
  samples?: number;
}

/** Power as a share of the ideal peak. Entry `samples / 2` is the steering angle. */
export interface Beam {
  anglesDeg: number[];
  power: number[];
  idealPower: number[];
}

/** One interval's phase error by source, as standard deviations. They add in squares. */
export interface ErrorBudget {
  driftDeg: number;
  jitterDeg: number;
  frequencyEstimationDeg: number;
  phaseEstimationDeg: number;
  totalDeg: number;
}

/** Where the theory does not apply, `reason` says why and every number is absent. */
export interface Theory {
  reason?: string;
  lambda2?: number;
  paperTotalDeg?: number;
  paperBoundDeg?: number;
  residualDeg: Partial<Record<AlgorithmId, number>>;
}

export interface TrialOptions {
  /** Default 100. */
  trials?: number;
  /** Left out, each trial runs until it has settled. */
  iterations?: number;
  /** Default 0. */
  firstTrial?: number;
}

export interface Statistics {
  mean: number;
  sd: number;
  rms: number;
}

export interface TrialSummary {
  trials: number;
  /** Of each trial's RMS spread in its second half. */
  residualDeg: Statistics;
  /** Of each trial's coherent gain at its last iteration. */
  gain: Statistics;
  /** To `thresholdDeg`, over the `reached` trials that got there. */
  iterations: Partial<Statistics> & { reached: number };
  /** False when any trial had not settled, so that the residual is not a floor. */
  settled: boolean;
  unsettled: number;
  outcomes: { residualDeg: number; gain: number; convergedAt?: number; settled: boolean }[];
}

/** Holds the algorithms that the scenario runs. */
export type TrialResults = Record<AlgorithmId, TrialSummary>;
