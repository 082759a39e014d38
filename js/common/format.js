// Numbers and events in words.

/** @import { Action, FieldInfo, FullScenario } from "#core" */

export const DEGREES_PER_RAD = 180 / Math.PI;

/** Spreads below this are rounding. */
export const NEGLIGIBLE_DEG = 1e-6;
/** No wrapped spread comes near a limit that is wider than this. */
export const WIDEST_LIMIT_DEG = 180;

/** @param {number} count */
export function formatCount(count) {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");
}

/**
 * @param {number} count
 * @param {string} thing
 */
export function counted(count, thing) {
  return `${formatCount(count)} ${thing}${count === 1 ? "" : "s"}`;
}

/**
 * A number as it could be typed back in.
 * @param {number} value
 * @param {number} [digits]
 */
export function formatPlain(value, digits = 6) {
  const rounded = Number(value.toPrecision(digits));
  const isExtreme = rounded !== 0 && (Math.abs(rounded) >= 1e6 || Math.abs(rounded) < 1e-4);
  return isExtreme ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/**
 * A number for reading: a few significant digits, and a true minus sign.
 * @param {number} value
 * @param {number} [digits]
 */
export function formatNumber(value, digits = 3) {
  const size = Math.abs(value);
  const text = size >= 1000 && size <= 1e6 ? formatCount(size) : formatPlain(size, digits);
  return value < 0 ? `−${text}` : text;
}

/**
 * Keeps trailing zeros, so that a changing readout holds its width.
 * @param {number} degrees
 */
export function formatDegrees(degrees) {
  const size = Math.abs(degrees);
  if (size < NEGLIGIBLE_DEG) return "0°";
  if (size < 0.01 || size >= 100) return `${formatNumber(degrees, size < 1 ? 2 : 3)}°`;
  return `${degrees < 0 ? "−" : ""}${size.toFixed(size < 10 ? 2 : 1)}°`;
}

/**
 * Keeps each number on one line with its unit.
 * @param {string} text
 */
export function joinUnits(text) {
  return text.replace(/(\d) (%|dB|Hz|[mµ]?s\b)/g, "$1\u00a0$2");
}

/** @param {number} levelDb */
export function formatDecibels(levelDb) {
  return `${formatNumber(Number(levelDb.toFixed(1)))} dB`;
}

/** @param {number} share */
export function formatPercent(share) {
  return `${(100 * share).toFixed(1)} %`;
}

const PREFIXES = ["p", "n", "µ", "m", "", "k", "M", "G", "T"];

/** @param {string} unit */
const takesPrefix = (unit) => ["Hz", "s", "m"].includes(unit);

/**
 * @param {number} value
 * @param {string} unit
 * @param {number} [digits] of a frequency, a time or a length
 */
export function formatQuantity(value, unit, digits = 3) {
  if (!takesPrefix(unit)) return `${formatNumber(value, 4)}${unit && unit !== "°" ? " " : ""}${unit}`;
  const rounded = Number(value.toPrecision(digits));
  const thousands = Math.floor(Math.log10(Math.abs(rounded)) / 3 + 1e-9);
  const prefix = unit !== "Hz" && thousands > 0 ? undefined : PREFIXES[thousands + 4];
  return prefix === undefined
    ? `${formatNumber(value, digits)} ${unit}`
    : `${formatNumber(rounded / 1000 ** thousands, digits)} ${prefix}${unit}`;
}

/**
 * A setting with its value, such as "SNR 5 dB". A list gives only its range.
 * @param {FieldInfo} field
 * @param {FullScenario} scenario
 */
export function describeSetting({ name, label, unit, whole }, scenario) {
  if (name === "clockScales") {
    const scales = scenario.clockScales ?? [1];
    const ends = new Set([Math.min(...scales), Math.max(...scales)].map((scale) => formatNumber(scale)));
    return `${label} ${[...ends].join(" to ")}`;
  }
  const value = scenario[name];
  return `${label} ${typeof value === "number" && !whole ? formatQuantity(value, unit) : value}`;
}

/** @param {Pick<FieldInfo, "label" | "unit">} field */
export function labelWithUnit({ label, unit }) {
  return unit ? `${label} (${unit})` : label;
}

/**
 * @param {FullScenario} scenario
 * @param {number} node
 */
export function nodeName(scenario, node) {
  return scenario.labels?.[node] || `node ${node}`;
}

/**
 * @param {FullScenario} scenario
 * @param {Action} action
 */
export function describeAction(scenario, action) {
  if ("a" in action) {
    const ends = `${nodeName(scenario, action.a)} and ${nodeName(scenario, action.b)}`;
    return action.kind === "cut" ? `Cut the link between ${ends}` : `Linked ${ends}`;
  }
  const name = nodeName(scenario, action.node);
  if (action.kind !== "kick") return `${action.kind === "fail" ? "Failed" : "Revived"} ${name}`;
  const phase = formatDegrees((action.phaseRad ?? 0) * DEGREES_PER_RAD);
  return `Kicked ${name} by ${phase}${action.frequencyHz ? ` and ${formatQuantity(action.frequencyHz, "Hz")}` : ""}`;
}

/**
 * The first few of a scenario's faults, if it has any.
 * @param {FullScenario} scenario
 */
export function describeFaults(scenario) {
  const { events = [] } = scenario;
  const listed = events.slice(0, 3).map((event) => `${describeAction(scenario, event)} at ${formatCount(event.at)}`);
  return [...listed, ...(events.length > 3 ? [`and ${formatCount(events.length - 3)} more`] : [])].join("; ");
}

/**
 * A count without the commas between its thousands.
 * @param {string} text
 */
export function ungrouped(text) {
  return /^[1-9]\d{0,2}(,\d{3})+$/.test(text.trim()) ? text.replaceAll(",", "") : text;
}

/**
 * The factor that a typed unit stands for, such as 1e6 for "MHz", "Mhz" or "M".
 * @param {string} typed
 * @param {string} unit
 */
function factorOf(typed, unit) {
  const hasUnit = unit === "m" ? typed.endsWith("m") : typed.toLowerCase().endsWith(unit.toLowerCase());
  const prefix = hasUnit ? typed.slice(0, typed.length - unit.length) : typed;
  if (prefix === "") return 1;
  if (!takesPrefix(unit)) return NaN;
  if (prefix === "c" && unit === "m") return 0.01;
  // Nobody who types "mhz" means millihertz.
  const meant = typed === "mhz" ? "M" : ({ u: "µ", μ: "µ", K: "k", g: "G" }[prefix] ?? prefix);
  return PREFIXES.includes(meant) ? 1000 ** (PREFIXES.indexOf(meant) - 4) : NaN;
}

/**
 * Reads a typed number, which may have its unit and a prefix, as in "0.5 ms". Anything else comes
 * back as text, so that the refusal can quote it.
 * @param {string} typed
 * @param {string} unit
 * @param {boolean} [isWhole]
 */
export function readQuantity(typed, unit, isWhole = false) {
  const text = typed.trim().replace("−", "-");
  const [, digits = "", suffix = ""] = text.match(/^([+-]?[\d.,]+(?:e[+-]?\d+)?)\s*(\S*)$/i) ?? [];
  // Counts, and long times and lengths, are shown with commas between thousands. Elsewhere "1,500" could be either.
  const isGrouped = ungrouped(digits) !== digits;
  if (isGrouped && !isWhole && suffix !== "s" && suffix !== "m") return text;
  const value = Number((isGrouped ? ungrouped(digits) : digits.replace(",", ".")) || NaN);
  const factor = factorOf(suffix, unit);
  if (Number.isNaN(value * factor)) return text;
  return factor === 1 ? value : Number((value * factor).toPrecision(15));
}
