import { describe, expect, it } from "vitest";
import { redirect, reply, stall } from "../support/mock.js";
import { withRegistry, withSample, withTwoRegistries } from "../support/product.js";
import { aspa, autnum, CUT, exportOf, help, network, roa } from "../support/wire.js";

const RPKI1 = { "/help": help("rpki1") };
const ROAS = `{ ip(address: "192.0.2.1") { roas { complete totalCount gaps { code } nodes { handle originAsn prefixes { validated } source { kind } } } } }`;
const exported = exportOf(
  [
    ["192.0.2.0/24", 24, 64496],
    ["192.0.2.0/25", 25, 64497],
  ],
  [[64496, [64500]]],
);
const summary = async ({ data }) => {
  const { nodes, gaps } = (await data(ROAS)).ip.roas;
  return [...nodes.map(({ handle, originAsn }) => handle ?? originAsn), ...gaps.map(({ code }) => code)];
};

describe("ROAs", () => {
  it("fold a matching payload, and show any other on its own, most specific first", async () => {
    const rpki1_roas = [
      roa("R1", 64496, "192.0.2.0/24"),
      roa("R2", 64497, "192.0.2.0/25", 26),
      roa("ELSEWHERE", 64496, "192.0.2.128/25"),
    ];
    const { data, mock } = await withRegistry(
      { ...RPKI1, "/ip/192.0.2.1": network("192.0.2.0/24", { rpki1_roas }) },
      { exported },
    );
    expect((await data(ROAS)).ip.roas).toEqual({
      complete: true,
      totalCount: 3,
      gaps: [],
      nodes: [
        { handle: null, originAsn: 64497, prefixes: [{ validated: true }], source: { kind: "VALIDATOR" } },
        { handle: "R2", originAsn: 64497, prefixes: [{ validated: false }], source: { kind: "RDAP" } },
        { handle: "R1", originAsn: 64496, prefixes: [{ validated: true }], source: { kind: "RDAP" } },
      ],
    });
    expect(mock.asked(/rpki1/)).toEqual([]);
  });

  it("need no lookup at all while no registry has rpki1", async () => {
    const product = await withRegistry({}, { exported });
    expect([await summary(product), product.mock.asked()]).toEqual([[64497, 64496], ["/help"]]);
  });

  it("are searched for where the embedded list is cut, up through the wider ones", async () => {
    const search = (address, length, found) => ({
      [`/rpki1/roas?startAddress=${address}&prefixLength=${length}`]: { rpki1_roaSearchResults: [found] },
    });
    const product = await withRegistry({
      ...RPKI1,
      "/ip/192.0.2.1": network("192.0.2.0/24", {
        rpki1_roas: [roa("EMBEDDED", 64498, "192.0.2.0/24")],
        remarks: [{ type: "object truncated due to excessive load" }],
      }),
      ...search("192.0.2.1", 32, roa("NARROW", 64496, "192.0.2.0/26")),
      ...search("192.0.2.0", 25, roa("WIDE", 64496, "192.0.2.0/24")),
    });
    expect(await summary(product)).toEqual(["NARROW", "WIDE", "EMBEDDED"]);
  });

  it("stay incomplete where the list is cut and the server has only lookups of one", async () => {
    const product = await withRegistry({
      ...RPKI1,
      "/ip/192.0.2.1": network("192.0.2.0/24", { rpki1_roas: [], ...CUT }),
      "/rpki1/roa/192.0.2.1/32": roa("R", 64496, "192.0.2.0/24"),
    });
    expect(await summary(product)).toEqual(["R", "TRUNCATED"]);
  });

  it("include those of a wider network", async () => {
    const product = await withRegistry({
      ...RPKI1,
      "/ip/192.0.2.1": network("192.0.2.0/26", { rpki1_roas: [] }),
      "/rpki1/roa/192.0.2.0/25": roa("ABOVE", 64496, "192.0.2.0/24"),
    });
    expect(await summary(product)).toEqual(["ABOVE"]);
  });

  it("come from the registry that a transfer leads to", async () => {
    const product = await withTwoRegistries(
      {},
      {
        ...RPKI1,
        "/ip/192.0.2.1": network("192.0.2.0/24"),
        "/rpki1/roa/192.0.2.1/32": roa("MOVED", 64496, "192.0.2.0/24"),
      },
    );
    product.one.routes["/ip/192.0.2.1"] = redirect(`${product.two.origin}/ip/192.0.2.1`);
    expect([await summary(product), product.one.asked(/rpki1/)]).toEqual([["MOVED"], []]);
  });

  it("are searched for at a server without /help once an answer announces rpki1", async () => {
    const product = await withRegistry({
      "/help": reply(404),
      "/autnum/64496": autnum(64496, help("rpki1")),
      "/rpki1/roas?originAutnum=64496": { rpki1_roaSearchResults: [roa("R", 64496, "192.0.2.0/24")] },
    });
    expect(await product.data("{ autonomousSystem(asn: 64496) { roas { nodes { handle } } } }")).toEqual({
      autonomousSystem: { roas: { nodes: [{ handle: "R" }] } },
    });
  });
});

it("does not ask a failing /help for every query once an answer has shown what the registry has", async () => {
  const product = await withRegistry(
    { "/help": "<html>", "/ip/192.0.2.1": network("192.0.2.0/24", help()) },
    { exported, answerCacheSize: 0 },
  );
  expect(await summary(product)).toEqual([64497, 64496]);
  product.mock.requests.length = 0;
  expect([await summary(product), product.mock.asked()]).toEqual([[64497, 64496], []]);
});

describe("unknown is never empty", () => {
  it("gives NOT_SUPPORTED where no source has the class", async () => {
    expect(await (await withRegistry({})).codes(ROAS)).toEqual({ "ip.roas": "NOT_SUPPORTED" });
    const { codes } = await withRegistry({}, { exported: "ASN,IP Prefix,Max Length\nAS64496,192.0.2.0/24,24" });
    expect(
      await codes(
        "{ a: autonomousSystem(asn: 64496) { roas { totalCount } aspas { totalCount } routerCerts { totalCount } } }",
      ),
    ).toEqual({ "a.aspas": "NOT_SUPPORTED", "a.routerCerts": "NOT_SUPPORTED" });
  });

  it("gives a gap where a registry that may have rpki1 fails", async () => {
    const product = await withRegistry({ "/help": reply(500), "*": reply(500) }, { exported });
    expect(await summary(product)).toEqual([64497, 64496, "UPSTREAM_UNAVAILABLE"]);
    expect((await product.data(ROAS)).ip.roas).toMatchObject({ complete: false, totalCount: null });
  });

  it("gives a gap where the validator fails and the registry answers", async () => {
    const routes = {
      ...RPKI1,
      "/ip/192.0.2.1": network("192.0.2.0/24", { rpki1_roas: [roa("R", 64496, "192.0.2.0/24")] }),
    };
    const { data } = await withRegistry(routes, { exported: "<html>" });
    expect((await data(`{ ip(address: "192.0.2.1") { roas { gaps { code } } origins { asn } } }`)).ip).toEqual({
      roas: { gaps: [{ code: "UPSTREAM_INVALID" }] },
      origins: [{ asn: 64496 }],
    });
  });

  it("has no gap, and no long wait, for another registry that hangs", async () => {
    expect(await summary(await withTwoRegistries({}, { "/help": stall }, { exported, upstreamTimeout: 600 }))).toEqual([
      64497, 64496,
    ]);
  });
});

describe("ASPAs and router keys", () => {
  const ASPAS =
    "{ autonomousSystem(asn: 64496) { providers { asn } aspas { nodes { handle providerAsns validated } } } }";
  const start = (providers, options = { exported }) =>
    withRegistry({ ...RPKI1, "/autnum/64496": autnum(64496, { rpki1_aspas: [aspa("S", 64496, providers)] }) }, options);

  it("fold where the providers are the same", async () => {
    expect((await (await start([64500])).data(ASPAS)).autonomousSystem.aspas.nodes).toEqual([
      { handle: "S", providerAsns: [64500], validated: true },
    ]);
  });

  it("both show where they differ", async () => {
    expect((await (await start([64501, 0])).data(ASPAS)).autonomousSystem).toEqual({
      providers: [{ asn: 64500 }, { asn: 64501 }],
      aspas: {
        nodes: [
          { handle: "S", providerAsns: [0, 64501], validated: false },
          { handle: null, providerAsns: [64500], validated: true },
        ],
      },
    });
  });

  it("are not judged without a validator", async () => {
    expect((await (await start([64500], {})).data(ASPAS)).autonomousSystem.aspas.nodes[0].validated).toBeNull();
  });
});

it("derives searches and reverse searches from the validator at registries without rpki1", async () => {
  const { data, codes, asked } = await withSample({ dialect: "none" });
  expect(
    await data(`{
    a: networks(roaOriginAsn: 64496) { complete nodes { handle } }
    b: networks(roaOriginAsn: 64496, name: "*", roaStartAddress: "2001:db8::") { nodes { handle } }
    c: autnums(aspaProviderAsn: 65536) { nodes { handle } }
    d: routerCerts(subjectKeyIdentifier: "+/D/ABEiM0RVZneImaq7zN3u/wE=") { nodes { asns } }
    e: roas(prefix: "2001:db8:ffff::/48") { nodes { originAsn origin { asn } } }
    f: autonomousSystem(asn: 64500) { customers { nodes { asn } } } }`),
  ).toEqual({
    a: { complete: true, nodes: [{ handle: "NET-1-SAMPLE" }, { handle: "NET-5-SAMPLE" }] },
    b: { nodes: [{ handle: "NET-5-SAMPLE" }] },
    c: { nodes: [{ handle: "AS64500" }] },
    d: { nodes: [{ asns: [64496] }] },
    e: {
      nodes: [
        { originAsn: 0, origin: null },
        { originAsn: 64496, origin: { asn: 64496 } },
      ],
    },
    f: { customers: { nodes: [{ asn: 64496 }] } },
  });
  expect(await codes(`{ roas(name: "X") { totalCount } autnums(routerCertHandle: "X") { totalCount } }`)).toEqual({
    roas: "NOT_SUPPORTED",
    autnums: "NOT_SUPPORTED",
  });
  expect(asked.filter((url) => url.includes("rpki1"))).toEqual([]);
});

it("keeps a search to the chosen registry, the validator's part too", async () => {
  const { two, data } = await withTwoRegistries(
    {},
    {},
    {
      exported: exportOf([
        ["192.0.2.0/24", 24, 64496],
        ["198.51.100.0/24", 24, 64496],
      ]),
    },
  );
  const { roas } = await data(
    `{ roas(originAsn: 64496, registry: "${two.origin}/") { nodes { prefixes { prefix } } } }`,
  );
  expect(roas.nodes).toEqual([{ prefixes: [{ prefix: "198.51.100.0/24" }] }]);
});
