// `page`: a scene as one offline file.

import { readFileSync } from "node:fs";
import { offlinePage } from "../js/sharing/offline.js";
import { parsePermalink, scenePermalink } from "../js/sharing/permalink.js";
import { VIEW_FIELDS, writeView } from "../js/state/view.js";
import { experimentPermalink } from "../js/study/permalink.js";
import { openOutput } from "./files.js";
import { DIST } from "./installation.js";
import { readScene } from "./scene.js";
import { noteUnused, scenariosOf } from "./unused.js";

/**
 * @param {string | undefined} sceneText
 * @param {import("./scene.js").SceneOptions & { out?: string, embed?: boolean }} options
 */
export function writePage(sceneText, options) {
  if (options.out === undefined && process.stdout.isTTY) throw new Error("Name the file, as in --out slide.html.");
  const { scenario, view, experiment } = readScene(sceneText, options);
  const scenarios = experiment ? scenariosOf(experiment) : [scenario];
  if (view.tab !== "plan") noteUnused(view, options, { scenarios, viewFields: VIEW_FIELDS });
  const permalink = experiment
    ? [experimentPermalink(experiment), ...writeView(view, parsePermalink("experiment=custom").view)].join("&")
    : scenePermalink(scenario, view);
  // A link that the page would refuse is refused here, and not in front of a class.
  parsePermalink(permalink);
  const html = readFileSync(new URL("index.html", DIST), "utf8");
  openOutput(options.out)(offlinePage(html, permalink, { embed: options.embed }));
}
