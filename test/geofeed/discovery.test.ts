import { expect, it } from "vitest";
import { reply, startMock } from "../support/mock.js";
import { codesOf, DAY, HOUR, MINUTE, travel, withRegistry } from "../support/product.js";
import { feedLink, network } from "../support/wire.js";

const URL = "https://feeds.example/a.csv";
const remark = (line) => ({ remarks: [{ description: ["Other words", line] }] });
const CITY = `{ ip(address: "192.0.2.1") { geofeed { foundBy } geolocation { city } } }`;

async function withFeed(route) {
  const host = await startMock({ "/feed": route });
  const link = feedLink(`${host.origin}/feed`);
  return {
    host,
    ...(await withRegistry({
      "/ip/192.0.2.1": network("192.0.2.0/26"),
      "/ip/192.0.2.0/25": network("192.0.2.0/24", link),
      "/ip/2001:db8::1": network("2001:db8::/32", link),
    })),
  };
}

it.each([
  [feedLink(URL), "LINK"],
  [feedLink(URL, { rel: "geo" }), "LINK"],
  [{ ...remark("Geofeed https://feeds.example/old.csv"), ...feedLink(URL, { rel: "related Geofeed" }) }, "LINK"],
  [remark(`Geofeed ${URL}`), "REMARK"],
  [remark(`NOC hours\r\nGeofeed ${URL} \r\n`), "REMARK"],
  [remark(`We have no Geofeed ${URL}`), undefined],
])("finds in %j: %s", async (members, foundBy) => {
  const { data } = await withRegistry({ "/ip/192.0.2.1": network("192.0.2.0/24", members) });
  expect((await data(`{ ip(address: "192.0.2.1") { geofeed { url foundBy } } }`)).ip.geofeed).toEqual(
    foundBy ? { url: URL, foundBy } : null,
  );
});

it("has a feed for each language", async () => {
  const links = [
    { rel: "geofeed", href: `${URL}?en`, hreflang: ["en"] },
    { rel: "geo", href: `${URL}?twin`, hreflang: "en" },
    { rel: "geofeed", href: `${URL}?de`, hreflang: ["de-CH"] },
  ];
  const { data } = await withRegistry({ "/ip/192.0.2.1": network("192.0.2.0/24", { links }) });
  const answer = await data(
    `{ network(address: "192.0.2.1") { geofeeds { language } de: geofeed(language: "DE") { url } fr: geofeed(language: "fr") { url } } }`,
  );
  expect(answer.network).toEqual({
    geofeeds: [{ language: "en" }, { language: "de-CH" }],
    de: { url: `${URL}?de` },
    fr: { url: `${URL}?en` },
  });
});

it("climbs to the parent, bounds entries by it, and fetches one file once for all networks", async () => {
  const { host, data } = await withFeed(
    "192.0.0.0/8,US,,Too wide\n192.0.2.0/25,NL,,Wide\n192.0.2.0/28,NL,,Narrow\n2001:db8::/32,DE,,Six\n",
  );
  await data(`{ ip(address: "192.0.2.1") { geofeed { url network { name } } } }`);
  expect(host.asked()).toEqual([]);
  const { ips } = await data(
    `{ ips(addresses: ["192.0.2.1", "2001:db8::1"]) { geolocation { city } geofeed { network { prefixes } outsideCount signature entries { totalCount } } } }`,
  );
  expect(ips).toEqual([
    {
      geolocation: { city: "Narrow" },
      geofeed: {
        network: { prefixes: ["192.0.2.0/24"] },
        outsideCount: 2,
        signature: "ABSENT",
        entries: { totalCount: 2 },
      },
    },
    {
      geolocation: { city: "Six" },
      geofeed: {
        network: { prefixes: ["2001:db8::/32"] },
        outsideCount: 3,
        signature: "ABSENT",
        entries: { totalCount: 1 },
      },
    },
  ]);
  expect(host.asked()).toEqual(["/feed"]);
});

it("reads a big file in a worker", async () => {
  const lines = Array.from({ length: 20_000 }, (_, at) => `2001:db8:${at.toString(16)}::/48,DE,,City ${at}`);
  const { data } = await withFeed([...lines.reverse(), "bad"].join("\n"));
  const { ip } = await data(
    `{ ip(address: "2001:db8::1") { geolocation { city line } geofeed { problems { line } entries(first: 1) { totalCount nodes { city } } } } }`,
  );
  expect(ip).toEqual({
    geolocation: { city: "City 0", line: 20_000 },
    geofeed: { problems: [{ line: 20_001 }], entries: { totalCount: 20_000, nodes: [{ city: "City 19999" }] } },
  });
});

it.each([
  ["<html>Sign in</html>", "UPSTREAM_INVALID"],
  [reply(404), "UPSTREAM_UNAVAILABLE"],
  [reply(403), "UPSTREAM_DENIED"],
])("loses only the location to a feed that fails (%#)", async (route, code) => {
  const answer = await (await withFeed(route)).query(CITY);
  expect([answer.data.ip, codesOf(answer)]).toEqual([
    { geofeed: { foundBy: "LINK" }, geolocation: null },
    { "ip.geolocation": code },
  ]);
});

it("does not take a failed climb for no feed", async () => {
  const { codes } = await withRegistry({ "/ip/192.0.2.1": network("192.0.2.0/26"), "/ip/192.0.2.0/25": reply(500) });
  expect(await codes(CITY)).toEqual({ "ip.geofeed": "UPSTREAM_UNAVAILABLE", "ip.geolocation": "UPSTREAM_UNAVAILABLE" });
});

it.each([
  [{}, 7 * DAY],
  [{ "cache-control": "max-age=7200" }, 2 * HOUR],
  [{ "cache-control": "no-store" }, HOUR],
  [{ date: "Mon, 01 Jan 2024 00:00:00 GMT", expires: "Tue, 02 Jan 2024 00:00:00 GMT" }, DAY],
])("keeps a feed with the headers %j for %d ms", async (headers, freshMs) => {
  const { host, data } = await withFeed(reply(200, "192.0.2.0/24,NL", headers));
  const fetches = [];
  for (const ms of [0, freshMs - MINUTE, 2 * MINUTE]) {
    travel(ms);
    await data(CITY);
    fetches.push(host.asked().length);
  }
  expect(fetches).toEqual([1, 1, 2]);
});
