// The licence notices of everything that the page bundles, from the packages themselves.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { manifestIn } from "../setup/packages.js";
import { lockedCrates, TARGET } from "../setup/rust.js";
import { fail, outputOf, ROOT } from "../setup/shell.js";

/** @typedef {{ name: string, licence: string, folder: string, authors: string[] }} Package */

/** @returns {Package[]} */
function crates() {
  const options = ["--locked", "--target", TARGET, "--edges", "normal,no-proc-macro", "--prefix", "none"];
  const tree = outputOf("cargo", ["tree", ...options]) ?? fail("cargo could not list the crate's dependencies.");
  const linked = lockedCrates().filter(
    ({ name, version, source }) => source && `\n${tree}`.includes(`\n${name} v${version}`),
  );
  return linked.map(({ name, license, manifest_path, authors }) => ({
    name,
    licence: license,
    folder: dirname(manifest_path),
    authors,
  }));
}

/**
 * @param {string[]} inputs the files in the bundle
 * @returns {Package[]}
 */
function npmPackages(inputs) {
  const names = new Set(inputs.flatMap((path) => path.match(/node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? []));
  return [...names].map((name) => ({
    name,
    licence: manifestIn("node_modules", name).license,
    folder: join(ROOT, "node_modules", name),
    authors: [],
  }));
}

/** The terms to ship, where a package offers a choice. */
const PREFERRED = [/Permission is hereby granted, free of charge/, /./];

/**
 * A package's licence texts, each split into its copyright lines and its terms.
 * @param {Package} bundled
 */
function licencesOf({ name, licence, folder, authors }) {
  const files = readdirSync(folder)
    .filter((file) => /^licen[cs]e/i.test(file))
    .sort();
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8"));
  const chosen = PREFERRED.map((pattern) => texts.find((text) => pattern.test(text))).find(Boolean);
  const alsoRequired = licence.includes(" AND ") ? texts.filter((text) => text.includes("Redistribution and use")) : [];
  const credit = `Copyright ${authors.map((author) => author.replace(/\s*<.*/, "")).join(", ") || `the authors of ${name}`}`;
  return [chosen ?? "", ...alsoRequired].map((text) => {
    const lines = text.split("\n").map((line) => line.trim());
    const holders = lines.filter((line) => /^Copyright (?!\[|\{|License|notice|Holder)/.test(line));
    const mit = text.match(/Permission is hereby granted[\s\S]*?DEALINGS\s+IN\s+THE\s+SOFTWARE\./)?.[0];
    const isApache = !mit && licence.startsWith("Apache-2.0");
    if (!text && !isApache) fail(`${name} ships no licence text.`);
    const terms = isApache ? apacheNotice : (mit ?? lines.filter((line) => !holders.includes(line)).join(" "));
    return { terms: terms.replace(/\s+/g, " ").trim(), notice: `${name}: ${holders.join("; ") || credit}` };
  });
}

const apacheNotice =
  "Licensed under the Apache License, Version 2.0, at https://www.apache.org/licenses/LICENSE-2.0. Distributed without warranties or conditions of any kind.";

/**
 * For a file that bundles npm packages alone.
 * @param {string[]} inputs
 */
export function packageNotices(inputs) {
  return npmPackages(inputs)
    .flatMap(licencesOf)
    .map(({ notice, terms }) => `${notice}\n\n${terms.replaceAll("--", "")}\n`)
    .join("\n");
}

/**
 * Each set of terms once, under the packages that use it.
 * @param {string[]} inputs the files in the page's bundle
 */
export function notices(inputs) {
  const own = { name: "phase-consensus", licence: "MIT", folder: ROOT, authors: [] };
  const [{ terms: mit }] = licencesOf(own);
  const standardLibrary = { terms: mit, notice: "The Rust standard library: Copyright The Rust Project Contributors" };
  /** @type {Map<string, string[]>} */
  const byTerms = new Map();
  for (const { terms, notice } of [
    ...[own, ...npmPackages(inputs), ...crates()].flatMap(licencesOf),
    standardLibrary,
  ]) {
    byTerms.set(terms, [...(byTerms.get(terms) ?? []), notice]);
  }
  return [...byTerms].map(([terms, holders]) => `${holders.join("\n")}\n\n${terms}\n`).join("\n\n");
}
