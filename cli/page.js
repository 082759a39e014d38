// `page`: a scene as one offline file.

import { readFileSync } from "node:fs";
import { parseLink, sceneLink } from "../www/sharing/links.js";
import { offlinePage } from "../www/sharing/offline.js";
import { writeView } from "../www/state/view.js";
import { experimentLink } from "../www/study/link.js";
import { openOutput } from "./files.js";
import { DIST } from "./installation.js";
import { readScene } from "./scene.js";

/**
 * @param {string | undefined} sceneText
 * @param {import("./scene.js").SceneOptions & { out?: string, embed?: boolean }} options
 */
export function writePage(sceneText, options) {
  if (options.out === undefined && process.stdout.isTTY) throw new Error("Name the file, as in --out slide.html.");
  const { scenario, view, experiment } = readScene(sceneText, options);
  const link = experiment
    ? [experimentLink(experiment), ...writeView(view, parseLink("experiment=custom").view)].join("&")
    : sceneLink(scenario, view);
  // A link that the page would refuse is refused here, and not in front of a class.
  parseLink(link);
  const html = readFileSync(new URL("index.html", DIST), "utf8");
  openOutput(options.out)(offlinePage(html, link, { embed: options.embed }));
}
