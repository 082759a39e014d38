// The public library. Its types are the bindings' own; see scripts/build/library.js.

import * as core from "#core";
import { loadWasm } from "./wasm.js";

/** @type {WebAssembly.Memory | undefined} */
let memory;

export async function init() {
  ({ memory } = await loadWasm());
}

function readyMemory() {
  if (!memory) throw new Error("Call `await init()` before using phase-consensus.");
  return memory;
}

export function memoryBytes() {
  return readyMemory().buffer.byteLength;
}

/**
 * The same function or class, with a clear error when it is used too early.
 * @template {Function} T
 * @param {T} binding
 * @returns {T}
 */
function afterInit(binding) {
  return new Proxy(binding, {
    apply: (target, self, args) => readyMemory() && Reflect.apply(target, self, args),
    construct: (target, args, subclass) => readyMemory() && Reflect.construct(target, args, subclass),
  });
}

// Used after `free()`, the bindings would say only "null pointer passed to rust".
const FREEABLE = {
  Network: core.Network,
  TrialRunner: core.TrialRunner,
  SweepRunner: core.SweepRunner,
  Planner: core.Planner,
};
for (const [name, { prototype }] of Object.entries(FREEABLE)) {
  const { free } = prototype;
  const get = () => {
    throw new Error(`This ${name} has been freed, and cannot be used again.`);
  };
  const members = Object.getOwnPropertyNames(prototype).filter((member) => !/^(constructor|__)/.test(member));
  const freed = Object.fromEntries(members.map((member) => [member, { get }]));
  prototype.free = function () {
    free.call(this);
    Object.defineProperties(this, freed);
  };
}

export const Network = afterInit(core.Network);
export const TrialRunner = afterInit(core.TrialRunner);
export const SweepRunner = afterInit(core.SweepRunner);
export const runTrials = afterInit(core.runTrials);
export const trialsTheory = afterInit(core.trialsTheory);
export const mergeTrials = afterInit(core.mergeTrials);
export const readNetwork = afterInit(core.readNetwork);
export const writeNetwork = afterInit(core.writeNetwork);
export const readDatasheet = afterInit(core.readDatasheet);
export const readAllanRows = afterInit(core.readAllanRows);
export const checkScenario = afterInit(core.checkScenario);
export const describeFields = afterInit(core.describeFields);
export const describeAlgorithms = afterInit(core.describeAlgorithms);
export const describeOscillators = afterInit(core.describeOscillators);
export const describeDatasheets = afterInit(core.describeDatasheets);
export const fitDatasheet = afterInit(core.fitDatasheet);
export const explainDatasheet = afterInit(core.explainDatasheet);
export const linkSnr = afterInit(core.linkSnr);
export const plan = afterInit(core.plan);
export const answerQuestion = afterInit(core.answerQuestion);
export const describeMotions = afterInit(core.describeMotions);
export const Planner = afterInit(core.Planner);
export const fitOscillator = afterInit(core.fitOscillator);
export const allanDeviation = afterInit(core.allanDeviation);
export const describeRule = afterInit(core.describeRule);
export const setRuleParam = afterInit(core.setRuleParam);
