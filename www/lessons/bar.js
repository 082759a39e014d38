// The open lesson: where it stands among the rest, its words, its task and its buttons.

import { checkScenario } from "#core";
import { joinUnits } from "../../js/common/format.js";
import { CHAPTERS, LESSONS, lessonWithId } from "../../js/lessons/lessons.js";
import { DEFAULT_VIEW } from "../../js/state/view.js";
import { prefersReducedMotion } from "../common/appearance.js";
import { byId, element, fill, isTouchScreen, options, setText } from "../common/dom.js";
import { withTerms } from "../common/terms.js";
import { mountPair } from "./pair.js";

/** @import { Lesson } from "../../js/lessons/lessons.js" */

/** @param {string} text */
function prose(text) {
  const worded = isTouchScreen() ? text.replaceAll("Click", "Tap") : text;
  return withTerms(joinUnits(worded));
}

/** @param {import("../state/scene.js").Scene} scene */
export function mountLessons(scene) {
  const [card, menu, progress] = [byId("lesson"), byId("lessons", "select"), byId("lesson-progress", "progress")];
  const groups = CHAPTERS.map(({ title, lessons }, place) =>
    element(
      "optgroup",
      { label: `${place + 1}. ${title}` },
      ...options(lessons.map((lesson) => [lesson.id, lesson.title])),
    ),
  );
  fill(menu, ...groups);
  mountPair(scene);
  // Long words scroll, which the keyboard must be able to do too.
  byId("lesson-words").tabIndex = 0;
  /** @type {Lesson | undefined} */
  let shown;

  /** @param {Lesson | undefined} lesson none leaves the lessons, and keeps the scene */
  function open(lesson) {
    const { theme, embed } = scene.view;
    if (!lesson) {
      if (shown?.view.figures?.includes("pair")) scene.load({});
      scene.view = { ...DEFAULT_VIEW, theme, embed, edit: scene.view.edit, settings: scene.view.settings };
      scene.setView({});
      return byId("open-settings").focus();
    }
    scene.load(lesson.scenario);
    scene.view = { ...DEFAULT_VIEW, theme, embed };
    scene.setView({ ...lesson.view, lesson: lesson.id });
    scene.player.arm(!prefersReducedMotion());
  }

  /** @param {Lesson} lesson */
  function demonstrate({ scenario, tried }) {
    const at = tried.initial ? 0 : scene.run.target;
    // From the lesson's own scenario, so that what it says to notice holds whatever was changed.
    scene.load(
      { ...scenario, ...tried, ...(tried.events && { events: tried.events.map((event) => ({ ...event, at })) }) },
      at,
    );
    scene.player.arm(!prefersReducedMotion());
  }

  const next = () => shown && LESSONS[LESSONS.indexOf(shown) + 1];
  menu.onchange = () => open(lessonWithId(menu.value));
  byId("start-lessons").onclick = () => open(LESSONS[0]);
  byId("lesson-close").onclick = () => open(undefined);
  byId("lesson-do").onclick = () => shown && demonstrate(shown);
  byId("lesson-next").onclick = () => (next() ? open(next()) : scene.setView({ tab: "plan", oscillator: "usrp-b2x0" }));

  scene.subscribe(["view", "scenario"], () => {
    const lesson = lessonWithId(scene.view.lesson);
    const wasStarted = document.activeElement === byId("start-lessons");
    card.hidden = !lesson;
    // What to notice is said once there is something to notice.
    if (lesson)
      card.classList.toggle("tried", JSON.stringify(scene.scenario) !== JSON.stringify(checkScenario(lesson.scenario)));
    if (lesson === shown) return;
    shown = lesson;
    if (!lesson) return;
    const chapter = CHAPTERS.findIndex(({ lessons }) => lessons.includes(lesson));
    const { title, lessons } = CHAPTERS[chapter];
    menu.value = lesson.id;
    Object.assign(progress, { max: LESSONS.length, value: LESSONS.indexOf(lesson) + 1 });
    setText(
      byId("lesson-place"),
      `Chapter ${chapter + 1}, ${title}: ${lessons.indexOf(lesson) + 1} of ${lessons.length}`,
    );
    fill(byId("lesson-text"), ...prose(lesson.text));
    fill(byId("lesson-task"), element("b", {}, "Try: "), ...prose(lesson.tryThis));
    fill(byId("lesson-notice"), element("b", {}, "Notice: "), ...prose(lesson.notice));
    setText(byId("lesson-next"), next() ? "Next" : "Open Plan");
    byId("lesson-words").scrollTop = 0;
    if (wasStarted) byId("lesson-next").focus();
  });
}
