import { gzipSync } from "node:zlib";
import { redirect, reply, stall } from "./mock.js";
import { network } from "./wire.js";

const begun = (then) => (request, response) => void response.writeHead(200).write('{"handle":', () => then(request));

/** Ways to fail for any resource, for a body limit of 100 kB: the name, the route, and the code that it must give. */
export const FAULTS = [
  ["a reset", (request) => void request.socket.resetAndDestroy(), "UPSTREAM_UNAVAILABLE"],
  ["a reset inside the body", begun((request) => request.socket.destroy()), "UPSTREAM_UNAVAILABLE"],
  ["a stall", stall, "UPSTREAM_TIMEOUT"],
  ["a stall inside the body", begun(stall), "UPSTREAM_TIMEOUT"],
  ["bytes that are not HTTP", (request) => void request.socket.end("hello\r\n\r\n"), "UPSTREAM_INVALID"],
  ["an HTML page", "<html>Maintenance</html>", "UPSTREAM_INVALID"],
  ["cut JSON", '{"handle": "NET', "UPSTREAM_INVALID"],
  ["another object", network("203.0.113.0/24"), "UPSTREAM_INVALID"],
  ["a redirect loop", (request) => redirect(request.url), "UPSTREAM_INVALID"],
  ["a redirect to nowhere", reply(302), "UPSTREAM_INVALID"],
  ["a 403", reply(403), "UPSTREAM_DENIED"],
  ["a 500", reply(500, "<html>"), "UPSTREAM_UNAVAILABLE"],
  ["a 502", reply(502, "<html>"), "UPSTREAM_UNAVAILABLE"],
  ["a 304 unasked", reply(304), "UPSTREAM_INVALID"],
  ["an oversized body", " ".repeat(200_000), "UPSTREAM_INVALID"],
  [
    "an over-compressed body",
    reply(200, gzipSync(Buffer.alloc(20_000_000, " ")), { "content-encoding": "gzip" }),
    "UPSTREAM_INVALID",
  ],
  ["broken gzip", reply(200, "not gzip", { "content-encoding": "gzip" }), "UPSTREAM_INVALID"],
  ["a 429", reply(429), "UPSTREAM_RATE_LIMITED"],
];
