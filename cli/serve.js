// Serves the built page on loopback.

import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { DIST } from "./installation.js";

const HOST = "127.0.0.1";
export const USUAL_PORT = 8080;
/** @type {Record<string, string | undefined>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript" };

/**
 * @param {import("node:http").IncomingMessage} request
 * @param {import("node:http").ServerResponse} response
 */
function respond({ method, url = "/" }, response) {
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
}

export function serve() {
  const { PORT } = process.env;
  if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) <= 65535))
    throw new Error(`PORT is "${PORT}", but must be a whole number from 0 to 65535.`);
  const server = createServer(respond);
  server.on("listening", () => {
    const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
    console.log(`Phase Consensus is at http://${HOST}:${port}/`);
  });
  server.on("error", (/** @type {NodeJS.ErrnoException} */ { code, message }) => {
    if (code === "EADDRINUSE" && !PORT) return server.listen(0, HOST);
    console.error(
      code === "EADDRINUSE" ? `Port ${PORT} is in use. Set PORT to another.` : `Cannot listen on ${HOST}: ${message}`,
    );
    process.exitCode = 1;
  });
  server.listen(PORT ? Number(PORT) : USUAL_PORT, HOST);
}
