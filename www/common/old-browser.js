// Tells the user of an old browser why the page does not work. It is a script of its own, built as
// ES5, so that it runs where the main script cannot even be parsed.

function isTooOld() {
  if (!document.documentElement.hasAttribute("data-started")) return true;
  // The main script may run in a browser that cannot lay the page out.
  return !CSS.supports("selector(:has(a))") || !CSS.supports("color", "color-mix(in srgb, red, red)");
}

/** @param {HTMLElement | null} notice */
function show(notice) {
  // The main script may have given a more exact reason.
  if (!notice?.hidden) return;
  notice.textContent = `This browser is too old for Phase Consensus, which needs at least ${OLDEST_BROWSERS}.`;
  notice.hidden = false;
}

document.addEventListener("DOMContentLoaded", () => isTooOld() && show(document.getElementById("unsupported")));
