import { describe, expect, it } from "vitest";
import { reply } from "../support/mock.js";
import { withRegistry } from "../support/product.js";
import { CUT, help, network } from "../support/wire.js";

const PARENT = `{ network(address: "192.0.2.1") { parent { prefixes } } }`;
const CHILDREN = `{ network(address: "192.0.2.1") { children { complete nodes { prefixes } } } }`;
const child = network("192.0.2.0/26", { links: [{ rel: "self", href: "/ip/192.0.2.0" }] });
const ragged = { startAddress: "192.0.2.0", endAddress: "192.0.2.191" };

describe("parent", () => {
  it("is rdap-up where RFC 9910 is announced", async () => {
    const { data } = await withRegistry({
      "/help": help("rirSearch1"),
      "/ip/192.0.2.1": child,
      "/ips/rirSearch1/rdap-up/192.0.2.0/26": network("192.0.2.0/24"),
    });
    expect((await data(PARENT)).network.parent).toEqual({ prefixes: ["192.0.2.0/24"] });
  });

  it.each([
    ["without RFC 9910", { "/ip/192.0.2.1": child, "/ip/192.0.2.0/25": network("192.0.2.0/24") }],
    [
      "where rdap-up is refused",
      {
        "/help": help("rirSearch1"),
        "/ip/192.0.2.1": child,
        "*": reply(501),
        "/ip/192.0.2.0/25": network("192.0.2.0/24"),
      },
    ],
    [
      "for a ragged range",
      { "/help": help("rirSearch1"), "/ip/192.0.2.1": ragged, "/ip/192.0.2.0/24": network("192.0.2.0/24") },
    ],
  ])("is the answer for the next wider prefix %s", async (_, routes) => {
    expect((await (await withRegistry(routes)).data(PARENT)).network.parent).toEqual({ prefixes: ["192.0.2.0/24"] });
  });

  it.each([
    ["a 404", reply(404)],
    ["an answer that is no wider", child],
    ["a placeholder", network("0.0.0.0/0")],
  ])("is none after %s", async (_, answer) => {
    const { data } = await withRegistry({ "/ip/192.0.2.1": child, "/ip/192.0.2.0/25": answer });
    expect((await data(PARENT)).network.parent).toBeNull();
  });

  it("is not asked for above a /8", async () => {
    const { data, mock } = await withRegistry({ "/ip/192.0.2.1": network("192.0.0.0/8") });
    expect([(await data(PARENT)).network.parent, mock.asked()]).toEqual([null, ["/ip/192.0.2.1"]]);
  });
});

describe("children", () => {
  it("are NOT_SUPPORTED without RFC 9910", async () => {
    expect(await (await withRegistry({ "/ip/192.0.2.1": child })).codes(CHILDREN)).toEqual({
      "network.children": "NOT_SUPPORTED",
    });
  });

  it("of a ragged range include one that fills a whole prefix of it, and not that one's own", async () => {
    const [low, high, grandchild] = ["192.0.2.64/27", "192.0.2.128/26", "192.0.2.160/28"].map((prefix) =>
      network(prefix),
    );
    const { data } = await withRegistry({
      "/help": help("rirSearch1"),
      "/ip/192.0.2.1": ragged,
      "/ip/192.0.2.0": ragged,
      "/ip/192.0.2.128": high,
      "/ips/rirSearch1/rdap-up/192.0.2.128/26": ragged,
      "/ips/rirSearch1/rdap-down/192.0.2.0/25": { ipSearchResults: [low] },
      "/ips/rirSearch1/rdap-down/192.0.2.128/26": { ipSearchResults: [grandchild] },
    });
    expect((await data(CHILDREN)).network.children).toEqual({
      complete: true,
      nodes: [{ prefixes: ["192.0.2.64/27"] }, { prefixes: ["192.0.2.128/26"] }],
    });
  });
});

describe("many addresses in one network", () => {
  const addresses = Array.from({ length: 40 }, (_, at) => `192.0.2.${at}`);
  const QUERY = "query ($addresses: [String!]!) { ipRows(addresses: $addresses) { networkName } }";
  const start = (down, extensions = ["rirSearch1"]) =>
    withRegistry({
      "/help": help(...extensions),
      "/ips/rirSearch1/rdap-down/192.0.2.0/24": down,
      "/ip/192.0.2.7": network("192.0.2.7/32", { name: "CHILD" }),
      "*": network("192.0.2.0/24", { name: "WIDE" }),
    });

  it("take one lookup where RFC 9910 proves that it has no children, later queries too", async () => {
    const { data, mock } = await start(reply(404, { ipSearchResults: [] }));
    expect((await data(QUERY, { addresses })).ipRows).toEqual(addresses.map(() => ({ networkName: "WIDE" })));
    expect(await data(`{ network(address: "192.0.2.200") { name } }`)).toEqual({ network: { name: "WIDE" } });
    expect(mock.asked()).toHaveLength(3);
  });

  it.each([
    ["it has children", { ipSearchResults: [network("192.0.2.7/32")] }, undefined],
    ["the 404 is bare", reply(404), undefined],
    ["the empty list is cut", { ipSearchResults: [], ...CUT }, undefined],
    ["the search fails", reply(500), undefined],
    ["RFC 9910 is not announced", { ipSearchResults: [] }, []],
  ])("take a lookup each where %s", async (_, down, extensions) => {
    const { data, mock } = await start(down, extensions);
    expect((await data(QUERY, { addresses })).ipRows).toEqual(
      addresses.map((_, at) => ({ networkName: at === 7 ? "CHILD" : "WIDE" })),
    );
    expect(mock.asked(/^\/ip\//)).toHaveLength(40);
    expect(new Set(mock.asked()).size).toBe(mock.asked().length);
  });
});
