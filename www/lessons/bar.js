// The open lesson: where it stands among the rest, its words, its task and its buttons.

import { checkScenario } from "#core";
import { joinUnits } from "../../js/common/format.js";
import { CHAPTERS, LESSONS, lessonWithId } from "../../js/lessons/lessons.js";
import { DEFAULT_VIEW } from "../../js/state/view.js";
import { prefersReducedMotion } from "../common/appearance.js";
import { byId, element, fill, options, pressWord, setText } from "../common/dom.js";
import { remember, remembered } from "../common/storage.js";
import { withTerms } from "../common/terms.js";
import { mountPair } from "./pair.js";

/** @import { Lesson } from "../../js/lessons/lessons.js" */

/** @param {string} text */
function prose(text) {
  return withTerms(joinUnits(text.replaceAll("Click", pressWord())));
}

/**
 * What to notice is said once the task is done, and only of the scene for which it was written.
 * @param {Lesson} lesson
 * @param {import("../../js/state/run.js").Run} run
 */
function noticeOf(lesson, { scenario, network }) {
  if (!lesson.isDone(scenario, network)) return "";
  const free = Object.fromEntries([...Object.keys(lesson.tried), ...(lesson.mayChange ?? [])].map((name) => [name]));
  const [now, start] = [scenario, checkScenario(lesson.scenario)].map((it) => JSON.stringify({ ...it, ...free }));
  return now === start
    ? lesson.notice
    : "The scene has other changes too, so this is no longer the lesson's run. “Do it for me” takes them back.";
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

  let noticed = "";
  const moment = () => ({ at: scene.run.target, autoplay: scene.player.isPlaying });

  /** @param {Lesson | undefined} lesson */
  function open(lesson) {
    if (!lesson) return;
    const { theme, embed } = scene.view;
    if (!shown) scene.beforeLessons = { scenario: scene.scenario, view: { ...scene.view, ...moment() } };
    scene.enter(lesson.scenario, { ...DEFAULT_VIEW, theme, embed, ...lesson.view, lesson: lesson.id });
    scene.player.arm(!prefersReducedMotion());
  }

  /** Someone who came by a lesson's link has no scene to go back to, and keeps the lesson's. */
  function close() {
    const { theme, embed, edit, settings, figures } = scene.view;
    const left = figures?.includes("pair") ? {} : scene.scenario;
    const { scenario, view } = scene.beforeLessons ?? {
      scenario: left,
      view: { ...DEFAULT_VIEW, edit, settings, ...moment() },
    };
    scene.enter(scenario, { ...view, theme, embed });
    scene.player.arm(Boolean(view.autoplay));
    scene.beforeLessons = undefined;
    byId("open-settings").focus();
  }

  /** @param {Lesson} lesson */
  function demonstrate({ scenario, tried }) {
    const at = tried.initial ? 0 : Math.max(scene.run.target, tried.events?.[0].at ?? 0);
    // From the lesson's own scenario, so that what it says to notice holds whatever was changed.
    scene.load(
      { ...scenario, ...tried, ...(tried.events && { events: tried.events.map((event) => ({ ...event, at })) }) },
      at,
    );
    scene.player.arm(!prefersReducedMotion());
  }

  const neighbour = (/** @type {number} */ step) => shown && LESSONS[LESSONS.indexOf(shown) + step];
  const resumed = () => lessonWithId(remembered("lesson")) ?? LESSONS[0];
  menu.onchange = () => open(lessonWithId(menu.value));
  byId("start-lessons").onclick = () => open(resumed());
  byId("lesson-close").onclick = close;
  byId("lesson-do").onclick = () => shown && demonstrate(shown);
  byId("lesson-previous").onclick = () => open(neighbour(-1));
  byId("lesson-next").onclick = () => {
    if (neighbour(1)) return open(neighbour(1));
    remember("lesson", LESSONS[0].id);
    scene.setView({ tab: "plan" });
  };

  scene.subscribe(["view", "scenario", "run"], () => {
    const lesson = lessonWithId(scene.view.lesson);
    const notice = lesson ? noticeOf(lesson, scene.run) : "";
    if (notice !== noticed) {
      fill(byId("lesson-notice"), notice === lesson?.notice && element("b", {}, "Notice: "), ...prose(notice));
      card.classList.toggle("tried", notice !== "");
    }
    noticed = notice;
  });

  scene.subscribe(["view"], () => {
    const lesson = lessonWithId(scene.view.lesson);
    const focused = document.activeElement;
    card.hidden = !lesson;
    setText(byId("start-lessons"), `${resumed() === LESSONS[0] ? "Start" : "Resume"} the lessons`);
    if (lesson === shown) return;
    shown = lesson;
    if (!lesson) return;
    if (!scene.view.embed) remember("lesson", lesson.id);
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
    byId("lesson-previous").hidden = !neighbour(-1);
    setText(byId("lesson-next"), neighbour(1) ? "Next" : "Open Plan");
    byId("lesson-words").scrollTop = 0;
    // A lesson offers only the algorithms that it speaks of.
    for (const box of byId("lesson-controls").querySelectorAll("[type=checkbox]"))
      box.classList.toggle("aside", !lesson.tried.algorithms?.some((id) => box.matches(`[value=${id}]`)));
    if (focused?.matches("#start-lessons, #lesson-previous[hidden]")) byId("lesson-next").focus();
  });
}
