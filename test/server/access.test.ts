import { request } from "node:http";
import { describe, expect, it } from "vitest";
import { reply, startMock } from "../support/mock.js";
import { rdapql, whenReady } from "../support/process.js";
import { fileWith, withRegistry } from "../support/product.js";
import { network } from "../support/wire.js";

const PATH = "/graphql?query={__typename}";
const basic = (pair) => `Basic ${Buffer.from(pair).toString("base64")}`;

/** fetch would not send these headers as given. */
const rawGet = (url, path, headers, method = "GET") =>
  new Promise((resolve, reject) =>
    request(new URL(path, url), { headers, method }, (response) => resolve(response.resume()))
      .on("error", reject)
      .end(),
  );

describe("keys", () => {
  it("are taken as Bearer or as Basic's password, also for an answer that is cached", async () => {
    const { get } = await withRegistry({}, { apiKey: ["first", "se:cond"] });
    const status = async (authorization) => (await get(PATH, authorization ? { authorization } : {})).status;
    expect([await status("Bearer first"), await status(basic("anyone:se:cond"))]).toEqual([200, 200]);
    for (const wrong of [undefined, "Bearer firs", "Bearer ", "first", basic("first:"), basic("first")])
      expect(await status(wrong)).toBe(401);
    expect((await (await get(PATH)).json()).errors[0].extensions.code).toBe("UNAUTHENTICATED");
  });

  it("guard every route but the two for health", async () => {
    const { get } = await withRegistry({}, { apiKey: ["key"] });
    const paths = ["/healthz", "/readyz", "/metrics", "/export.csv", "/", "/graphiql"];
    expect(await Promise.all(paths.map(async (path) => (await get(path)).status))).toEqual([
      200, 200, 401, 401, 401, 401,
    ]);
  });

  it("are demanded beyond loopback", () => expect(withRegistry({}, { host: "0.0.0.0" })).rejects.toThrow("--no-auth"));
});

it.each([
  [{ host: "localhost:1" }, 200],
  [{ host: "rdapql.example" }, 200],
  [{ host: "rebound.example" }, 403],
  [{ host: "127.0.0.1.rebound.example" }, 403],
  [{ "sec-fetch-site": "none" }, 200],
  [{ "sec-fetch-site": "cross-site" }, 403],
  [{ "sec-fetch-site": "same-site", origin: "http://127.0.0.1:1" }, 403],
  [{ origin: "http://other.example" }, 403],
  [{ "sec-fetch-site": "cross-site", origin: "https://grafana.example" }, 200],
  [{ "sec-fetch-site": "cross-site", origin: "https://studio.apollographql.com" }, 200],
])("answers a request with %j: %d", async (headers, status) => {
  const { url, get } = await withRegistry(
    {},
    { corsOrigin: ["https://grafana.example/"], serverName: ["rdapql.example"] },
  );
  await get(PATH);
  const response = await rawGet(url, PATH, { accept: "*/*", ...headers });
  expect([response.statusCode, response.headers["access-control-allow-origin"]]).toEqual([
    status,
    status === 200 ? headers.origin : undefined,
  ]);
});

it("answers a preflight without a key, and lets a link from elsewhere open the page", async () => {
  const keyed = await withRegistry({}, { apiKey: ["key"], corsOrigin: ["https://grafana.example"] });
  const preflight = await rawGet(
    keyed.url,
    "/graphql",
    { origin: "https://grafana.example", "access-control-request-headers": "authorization" },
    "OPTIONS",
  );
  expect([preflight.statusCode, preflight.headers["access-control-allow-headers"]]).toEqual([204, "authorization"]);
  expect(
    (await rawGet((await withRegistry({})).url, "/?q=AS64496", { "sec-fetch-site": "cross-site" })).statusCode,
  ).toBe(200);
});

it("limits each client's rate, cached answers included", async () => {
  const { get } = await withRegistry({}, { apiKey: ["a", "b"], clientRate: 0.1 });
  const responses = [];
  for (const key of ["a", "a", "b"]) responses.push(await get(PATH, { authorization: `Bearer ${key}` }));
  expect(responses.map(({ status }) => status)).toEqual([200, 429, 200]);
  expect(Number(responses[1].headers.get("retry-after"))).toBeGreaterThan(0);
});

it("sends credentials where they belong, and shows them in no answer or log", async () => {
  const other = await startMock({ "*": reply(500) });
  const mock = await startMock({
    "/ip/192.0.2.1?apikey=SECRET3": ({ url }) => network("192.0.2.0/24", { links: [{ href: url }] }),
    "*": ({ url }) => reply(302, "", { location: other.origin + url }),
  });
  const own = mock.origin.replace("//", "//user:SECRET1@");
  const settings = {
    ...{
      port: 0,
      logLevel: "debug",
      allowHost: ["127.0.0.1"],
      apiKey: ["SECRET4"],
      redisUrl: `redis://:SECRET5@127.0.0.1:${other.port}`,
    },
    ...{
      rdapUrl: own,
      rpkiSource: `${own}/export?token=SECRET2`,
      registries: { [mock.origin]: { apiKey: "SECRET3" } },
    },
  };
  const server = await whenReady(rdapql(["serve", "--config", fileWith(settings)]));
  const headers = { authorization: "Bearer SECRET4" };
  const query = `{ network(address: "192.0.2.1") { raw source { url } } autnum(asn: 1) { id } registries { id url } validator { url error } }`;
  const answer = await (await server.post({ query }, headers)).text();
  const metrics = await (await server.get("/metrics", headers)).text();
  expect(answer).toContain("apikey=hidden");
  expect(server.output.stderr).toContain("upstream request failed");
  expect(answer + metrics + server.output.stderr + server.output.stdout).not.toContain("SECRET");
  expect(new Set(mock.requests.map((request) => request.headers.authorization))).toEqual(
    new Set([basic("user:SECRET1")]),
  );
  expect(other.requests.filter(({ url, headers }) => headers.authorization || url.includes("SECRET3"))).toEqual([]);
});
