// What must hold after any action of a random walk.

import { expect, nextFrames, whenReady } from "./fixtures.js";

const hasDialog = (page) => page.evaluate(() => Boolean(document.querySelector("dialog[open]")));

/** Pauses the run, and gives what the user would call their place, as the page shows it. */
export async function placeOf(page) {
  await nextFrames(page);
  await page.evaluate(() => document.querySelector("#play[data-icon=pause]")?.click());
  await nextFrames(page);
  return page.evaluate(() => {
    const shown = (selector) => [...document.querySelectorAll(selector)].filter((part) => part.checkVisibility());
    const said = "#tabs [aria-current], #words, #lesson-text, #clock, .spread, #experiment-title, #plan-array-note";
    return {
      entry: navigation.currentEntry.key,
      tab: document.querySelector("#tabs [aria-current]").value,
      lesson: document.querySelector("#lesson").hidden ? "" : document.querySelector("#lessons").value,
      // A remark on the last change is not part of a place.
      shown: shown(said).map((part) =>
        part.id === "plan-array-note" ? part.textContent.split(".")[0] : part.textContent,
      ),
    };
  });
}

/** A change of tab or of lesson is a step. Back undoes any step, and Forward makes it again. */
export async function expectBackUndoes(page, before) {
  await expect.poll(() => page.locator("#stop-seeking").isHidden()).toBe(true);
  const after = await placeOf(page);
  if (after.tab !== before.tab || after.lesson !== before.lesson) expect(after.entry).not.toBe(before.entry);
  if (after.entry === before.entry || (await hasDialog(page))) return;
  await page.goBack();
  await expect.poll(() => placeOf(page), "Back").toEqual(before);
  await page.goForward();
  await expect.poll(() => placeOf(page), "Forward").toEqual(after);
}

export async function expectReloadKeeps(page) {
  // A dialog's work is no part of the scene until it is used.
  if (await hasDialog(page)) return;
  await expect.poll(() => page.locator("#stop-seeking").isHidden()).toBe(true);
  const before = await placeOf(page);
  await Promise.all([page.waitForEvent("load"), page.evaluate(() => location.reload())]);
  await whenReady(page);
  await expect.poll(() => placeOf(page), "a reload").toEqual(before);
}

/** In the page: what it shows that contradicts something else that it shows. */
function contradictions() {
  const part = (selector) => [document.querySelector(selector)].find((it) => it?.checkVisibility());
  const found = [];
  for (const panel of part("#convergence") ? document.querySelectorAll(".panel") : []) {
    const reading = `${panel.ariaLabel} ${panel.querySelector(".spread").textContent}`;
    const isComparable = !reading.includes(">") && !panel.querySelector(".status").textContent.startsWith("diverged");
    if (isComparable && !part("#convergence").ariaLabel.includes(reading)) found.push(`no curve ends at ${reading}`);
  }
  if (part("[data-standing=current]") && part("#plan [aria-invalid], #experiment-form [aria-invalid]"))
    found.push("a result is current beside a refused input");
  const [trials, done] = [part("#trials")?.value, part("[data-standing=current] #experiment-status")?.textContent];
  const doneTrials = Number(done?.match(/of ([\d,]+) trial/)?.[1].replaceAll(",", ""));
  if (trials && doneTrials % Number(trials) > 0) found.push(`"${done}" is not for ${trials} trials`);
  const carrier = part("#plan-details[data-standing=current]") && Number.parseFloat(part("#plan-carrierHz")?.value);
  const assumed = document.querySelector("#plan-assumptions").textContent.match(/Links: ([\d.e]+)/)?.[1];
  if (carrier && Math.abs(assumed / carrier - 1) > 0.01) found.push(`a plan for ${assumed} is shown beside ${carrier}`);
  return found;
}

export async function expectHonest(page) {
  await placeOf(page);
  await expect.poll(() => page.evaluate(contradictions)).toEqual([]);
}
