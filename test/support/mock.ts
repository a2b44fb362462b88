import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { connect } from "node:net";
import { pipeline } from "node:stream";
import { onTestFinished } from "vitest";

/** A reply other than a 200 with JSON. */
export const reply =
  (status, body = "", headers = {}) =>
  (_, response) => {
    response
      .writeHead(status, headers)
      .end(typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  };

export const redirect = (location, status = 301) => reply(status, "", { location });
export const stall = () => {};

/**
 * A server on loopback for one test. `routes` maps the exact request target to JSON, text, bytes, or a handler;
 * "*" takes the rest, which is otherwise a bare 404. A handler may also return a route.
 */
export async function startMock(routes: Record<string, unknown> = {}, tls?) {
  const requests = [];
  const send = async (route, request, response) => {
    if (typeof route !== "function") return reply(200, route)(request, response);
    const next = await route(request, response);
    if (next !== undefined) await send(next, request, response);
  };
  const handle = (request, response) => {
    requests.push({ url: request.url, headers: request.headers, at: Date.now() });
    void send(routes[request.url] ?? routes["*"] ?? reply(404), request, response);
  };
  const server = (tls ? createTlsServer(tls, handle) : createServer(handle)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  const { port } = server.address();
  const asked = (pattern = /./) => requests.map(({ url }) => url).filter((url) => pattern.test(url));
  return { origin: `${tls ? "https" : "http"}://127.0.0.1:${port}`, port, routes, requests, asked, stop, server };
}

/** Bootstrap files that give each registry its prefixes, AS ranges and tags. */
export function bootstrapRoutes(holdings: Record<string, string[]>) {
  const file = (pattern, ...lead) => ({
    services: Object.entries(holdings).map(([url, entries]) => [
      ...lead,
      entries.filter((entry) => pattern.test(entry)),
      [url],
    ]),
  });
  return {
    "/iana/ipv4.json": file(/\./),
    "/iana/ipv6.json": file(/:/),
    "/iana/asn.json": file(/^[\d-]+$/),
    "/iana/object-tags.json": file(/^[A-Z]+$/, ["contact@example.net"]),
  };
}

/** Holds a route back until `open` is called. */
export function gated(route) {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, route: () => opened.then(() => route) };
}

/** A CONNECT proxy that tunnels to loopback alone. */
export async function startProxy() {
  const proxy = await startMock();
  const tunnels: string[] = [];
  proxy.server.on("connect", ({ url }, client) => {
    tunnels.push(url);
    const target = connect(Number(url.split(":").at(-1)), "127.0.0.1", () => client.write("HTTP/1.1 200 OK\r\n\r\n"));
    pipeline(client, target, client, () => {});
  });
  return { ...proxy, tunnels };
}
