import { describe, expect, it } from "vitest";
import { reply } from "../support/mock.js";
import { withRegistry, withSample, withTwoRegistries } from "../support/product.js";
import { autnum, CUT, entity, help, network } from "../support/wire.js";

const networks = (...lows) => lows.map((low) => network(`192.0.2.${low}/32`, { handle: `N${low}`, name: "X" }));
const LIST = "{ totalCount complete gaps { code } nodes { handle } pageInfo { hasNextPage endCursor } }";
const handles = ({ nodes }) => nodes.map(({ handle }) => handle);

it("searches networks, autnums and entities by name and handle, with both ANDed", async () => {
  const { data, asked } = await withSample();
  const answer = await data(`{
    a: networks(name: "example-host*") ${LIST} b: networks(handle: "NET-*", name: "EXAMPLE-CAMPUS") ${LIST}
    c: autnums(name: "EXAMPLE-TRANSIT") ${LIST} d: autnums(handle: "AS6449*") ${LIST}
    e: entities(name: "Example C*") ${LIST} f: entities(handle: "NOBODY") ${LIST} }`);
  expect(Object.values(answer).map(handles)).toEqual([
    ["NET-1-SAMPLE", "NET-5-SAMPLE"],
    ["NET-3-SAMPLE"],
    ["AS64500"],
    ["AS64496", "AS64497"],
    ["CAMPUS-SAMPLE"],
    [],
  ]);
  expect(asked).toContain("/rdap/entities?fn=Example%20C*");
});

it("refuses a search without a criterion, or with a star inside", async () => {
  const { codes, mock } = await withRegistry({});
  expect(
    await codes(
      `{ a: networks(name: null) { totalCount } b: roas { totalCount } c: entities(name: "a*b") { totalCount } }`,
    ),
  ).toEqual({ a: "BAD_USER_INPUT", b: "BAD_USER_INPUT", c: "BAD_USER_INPUT" });
  expect(mock.asked()).toEqual([]);
});

it("does not take the 404 of a registry without the search for no results", async () => {
  const { one, two, data, query } = await withTwoRegistries({ "/ips?name=X": { ipSearchResults: networks(1) } }, {});
  expect((await data(`{ networks(name: "X") ${LIST} }`)).networks).toMatchObject({
    totalCount: null,
    complete: false,
    gaps: [{ code: "NOT_SUPPORTED" }],
    nodes: [{ handle: "N1" }],
  });
  const { errors } = await query(`{ autnums(name: "X") { totalCount } }`);
  expect(errors[0].extensions.code).toBe("NOT_SUPPORTED");
  for (const { origin } of [one, two]) expect(errors[0].message).toContain(origin);
});

it.each([
  ["the standard notice", CUT, "TRUNCATED"],
  ["RIPE's notice", { notices: [{ title: "limited search results to 100 maximum" }] }, "TRUNCATED"],
  ["an unreadable item", { ipSearchResults: [...networks(1), { name: "no range" }] }, "UPSTREAM_INVALID"],
])("marks a list incomplete after %s", async (_, members, code) => {
  const { data } = await withRegistry({ "/ips?name=X": { ipSearchResults: networks(1), ...members } });
  expect((await data(`{ networks(name: "X") ${LIST} }`)).networks).toMatchObject({
    totalCount: null,
    complete: false,
    gaps: [{ code }],
    nodes: [{ handle: "N1" }],
  });
});

describe("RFC 8977 paging", () => {
  const page = (lows, next?, totalCount?) => ({
    ipSearchResults: networks(...lows),
    ...(next && CUT),
    paging_metadata: { totalCount, links: next && [{ rel: "next", href: next }] },
  });
  const QUERY = `query ($first: Int, $after: String) { networks(name: "X", first: $first, after: $after) ${LIST} }`;

  it("reads only the pages that are needed", async () => {
    const { data, mock } = await withRegistry({
      "/ips?name=X": page([1, 2], "/p2"),
      "/p2": page([3, 4], "/p3"),
      "/p3": page([5]),
    });
    const { networks: first } = await data(QUERY, { first: 2 });
    expect(first).toMatchObject({ totalCount: null, complete: true, pageInfo: { hasNextPage: true } });
    expect(mock.asked()).toEqual(["/ips?name=X"]);
    const { networks: rest } = await data(QUERY, { after: first.pageInfo.endCursor });
    expect([handles(rest), rest.totalCount, rest.complete, rest.pageInfo.hasNextPage]).toEqual([
      ["N3", "N4", "N5"],
      5,
      true,
      false,
    ]);
  });

  it("takes the server's count", async () => {
    const { data } = await withRegistry({ "/ips?name=X": page([1], "/p2", 70) });
    expect((await data(QUERY, { first: 1 })).networks.totalCount).toBe(70);
  });

  it.each([
    ["fails", reply(500), "UPSTREAM_UNAVAILABLE"],
    ["is gone", reply(404), "UPSTREAM_INVALID"],
    ["leads back", page([], "/p2"), "TRUNCATED"],
  ])("keeps what it has when the next page %s", async (_, second, code) => {
    const { data } = await withRegistry({ "/ips?name=X": page([1], "/p2"), "/p2": second });
    expect((await data(QUERY)).networks).toMatchObject({ nodes: [{ handle: "N1" }], gaps: [{ code }] });
  });
});

describe("what an entity holds", () => {
  const QUERY = `{ entity(handle: "E") { networks ${LIST} autnums ${LIST} } }`;

  it("is what its answer lists, cut only where RIPE says so", async () => {
    const notices = [{ title: "limited networks attribute results to 100 maximum" }];
    const { data } = await withRegistry({
      "/entity/E": entity("E", [], {}, { networks: networks(1), autnums: [autnum(64496)], notices }),
    });
    expect((await data(QUERY)).entity).toMatchObject({
      networks: { complete: false, nodes: [{ handle: "N1" }] },
      autnums: { complete: true, totalCount: 1 },
    });
  });

  it("has its contacts looked up where the list leaves them out", async () => {
    const entities = [entity("A", ["abuse"])];
    const { data, mock } = await withRegistry({
      "/entity/E": entity("E", [], {}, { networks: [network("192.0.2.0/24")], autnums: [autnum(64496)] }),
      "/ip/192.0.2.0/24": network("192.0.2.0/24", { entities }),
      "/autnum/64496": autnum(64496, { entities }),
    });
    await data(QUERY);
    expect(mock.asked()).toEqual(["/entity/E"]);
    expect(
      (
        await data(
          `{ entity(handle: "E") { networks { nodes { abuseContact { handle } } } autnums { nodes { entities { handle } } } } }`,
        )
      ).entity,
    ).toEqual({
      networks: { nodes: [{ abuseContact: { handle: "A" } }] },
      autnums: { nodes: [{ entities: [{ handle: "A" }] }] },
    });
  });

  it("comes from a reverse search where it is not listed", async () => {
    const { data } = await withRegistry({
      "/help": help("reverse_search"),
      "/entity/E": entity("E"),
      "/ips/reverse_search/entity?handle=E": { ipSearchResults: networks(1) },
      "/autnums/reverse_search/entity?handle=E": reply(404, { autnumSearchResults: [] }),
    });
    expect(Object.values((await data(QUERY)).entity).map(handles)).toEqual([["N1"], []]);
  });

  it("is NOT_SUPPORTED, and not empty, where the registry does not tell", async () => {
    expect(await (await withRegistry({ "/entity/E": entity("E") })).codes(QUERY)).toEqual({
      "entity.networks": "NOT_SUPPORTED",
      "entity.autnums": "NOT_SUPPORTED",
    });
  });
});
