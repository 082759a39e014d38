#!/usr/bin/env node
// Serves the built page on loopback. PORT picks the port.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";

const DIST = new URL("../dist/", import.meta.url);
const HOST = "127.0.0.1";
const USUAL_PORT = 8080;
/** @type {Record<string, string | undefined>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript" };
const USAGE = `Usage: phase-consensus\nServes the playground on ${HOST}. Set PORT to pick the port (default ${USUAL_PORT}, or any free one).`;

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
}

const [argument] = process.argv.slice(2);
if (argument === "--help" || argument === "-h") {
  console.log(USAGE);
  process.exit(0);
}
if (argument !== undefined) fail(`Unknown argument "${argument}".\n${USAGE}`);
const { PORT } = process.env;
if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) <= 65535))
  fail(`PORT is "${PORT}", but must be a whole number from 0 to 65535.`);
if (!existsSync(new URL("index.html", DIST))) fail("dist/index.html is missing. Run `npm run build` first.");

const server = createServer(({ method, url = "/" }, response) => {
  const name = url.split("?")[0].slice(1) || "index.html";
  // A request only ever picks from the folder's own plain files, so no path can lead outside it.
  const isServed = readdirSync(DIST, { withFileTypes: true }).some((entry) => entry.isFile() && entry.name === name);
  if (method !== "GET" && method !== "HEAD") return response.writeHead(405, { allow: "GET, HEAD" }).end();
  if (!isServed) return response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
  response.writeHead(200, {
    "content-type": `${TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`,
    "cache-control": "no-cache",
  });
  response.end(readFileSync(new URL(name, DIST)));
});

server.on("listening", () => {
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`Phase Consensus is at http://${HOST}:${port}/`);
});
server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code !== "EADDRINUSE") fail(`Cannot listen on ${HOST}: ${error.message}`);
  if (PORT) fail(`Port ${PORT} is in use. Set PORT to another.`);
  server.listen(0, HOST);
});
server.listen(PORT ? Number(PORT) : USUAL_PORT, HOST);
