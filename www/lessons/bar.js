// The lesson menu, and the open lesson above the panels.

import { button, byId, element, fill, isTouchScreen, options } from "../common/dom.js";
import { prefersReducedMotion } from "../common/timing.js";
import { DEFAULT_VIEW, NO_WORDS } from "../state/view.js";
import { LESSONS, lessonWithId } from "./lessons.js";

/** @import { Lesson } from "./lessons.js" */

/**
 * Keeps each number on one line with its unit.
 * @param {string} text
 */
const unbroken = (text) => text.replace(/(\d) (%|dB|[mµ]?s\b)/g, "$1\u00a0$2");

/** @param {import("../state/scene.js").Scene} scene */
export function mountLessons(scene) {
  const menu = byId("lessons", "select");
  const bar = byId("lesson");
  menu.append(...options(LESSONS.map(({ id, title }) => [id, `${id}. ${title}`])));

  /** @param {Lesson | undefined} lesson */
  function open(lesson) {
    if (!lesson) return scene.setView({ lesson: undefined });
    scene.load(lesson.scenario);
    scene.setView({
      speed: DEFAULT_VIEW.speed,
      steerDeg: DEFAULT_VIEW.steerDeg,
      apertureWavelengths: DEFAULT_VIEW.apertureWavelengths,
      featuresDetail: undefined,
      focus: undefined,
      enlarged: undefined,
      front: undefined,
      ...NO_WORDS,
      ...lesson.view,
      lesson: lesson.id,
    });
    // On a phone, the menu and Next lesson lie well below where a lesson starts.
    scrollTo(0, 0);
    scene.player.arm(!prefersReducedMotion());
  }

  /** @param {Lesson} lesson */
  function demonstrate({ scenario, tried }) {
    const at = scene.run.target;
    // From the lesson's own scenario, so that what it says to notice holds whatever was changed.
    scene.load(
      { ...scenario, ...tried, ...(tried.events && { events: tried.events.map((event) => ({ ...event, at })) }) },
      at,
    );
    scene.player.arm(!prefersReducedMotion());
  }

  /**
   * A lesson's sentences, in which each "Lesson 6" opens that lesson.
   * @param {string} text
   */
  function prose(text) {
    return unbroken(isTouchScreen() ? text.replaceAll("Click", "Tap") : text)
      .split(/Lesson (\d+)/)
      .map((part, place) => {
        if (place % 2 === 0) return part;
        const link = element("a", { href: `#lesson=${part}` }, `Lesson\u00a0${part}`);
        link.onclick = (event) => {
          event.preventDefault();
          open(lessonWithId(part));
        };
        return link;
      });
  }

  menu.onchange = () => open(lessonWithId(menu.value));
  /** @type {Lesson | undefined} */
  let shown;
  scene.subscribe(["view"], () => {
    const lesson = lessonWithId(scene.view.lesson);
    menu.value = lesson?.id ?? "";
    bar.hidden = !lesson;
    for (const field of byId("controls").querySelectorAll("[data-field]"))
      field.classList.toggle("asked-for", String(field.getAttribute("data-field")) in (lesson?.tried ?? {}));
    if (!lesson || lesson === shown) return;
    shown = lesson;
    const next = LESSONS[LESSONS.indexOf(lesson) + 1];
    const hadFocus = bar.contains(document.activeElement);
    const heading = element("h2", { tabindex: -1 }, `${lesson.id}. ${lesson.title}`);
    fill(
      bar,
      element("div", {}, heading, element("p", {}, ...prose(lesson.text))),
      element(
        "div",
        {},
        element("p", {}, element("b", {}, "Try: "), ...prose(lesson.tryThis)),
        element("p", {}, element("b", {}, "Notice: "), ...prose(lesson.notice)),
      ),
      element(
        "div",
        { class: "lesson-actions" },
        button("Do it for me", () => demonstrate(lesson)),
        next && button("Next lesson", () => open(next)),
        button("Close lesson", () => open(undefined)),
      ),
    );
    if (hadFocus) heading.focus({ preventScroll: true });
  });
}
