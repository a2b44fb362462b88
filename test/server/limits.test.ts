import { getIntrospectionQuery } from "graphql";
import { expect, it } from "vitest";
import { withRegistry } from "../support/product.js";
import { exportOf, network } from "../support/wire.js";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join(" ");
const providers = (depth) =>
  `{ autonomousSystem(asn: 1) { ${"providers { ".repeat(depth)} asn ${"}".repeat(depth)} } }`;

it.each([
  ["a large body", `{ __typename } #${"x".repeat(2 ** 20)}`, "max-body-bytes"],
  ["depth", providers(14), "max-depth"],
  ["depth that would overflow the parser", "{a".repeat(100_000), "max-depth"],
  [
    "depth through fragments",
    `{ ...F0 } ${times(20, (at) => `fragment F${at} on Network { parent { ...F${at + 1} } }`)}`,
    "max-depth",
  ],
  [
    "fragments that double",
    `{ ...F0 } ${times(40, (at) => `fragment F${at} on Query { ...F${at + 1} ...F${at + 1} }`)}`,
    "max-fields",
  ],
  [
    "a long chain of unused fragments",
    `{ __typename } ${times(9000, (at) => `fragment F${at} on Query { ...F${at + 1} }`)}`,
    "max-fields",
  ],
  ["aliases", `{ ${times(6000, (at) => `a${at}: __typename`)} }`, "max-fields"],
  ["one field many times", `{ ${times(2000, () => "__typename")} }`, "max-fields"],
  ["many addresses", `{ ips(addresses: [${times(10_001, () => '"192.0.2.1"')}]) { network { id } } }`, "max-addresses"],
  [
    "many addresses in one string",
    `{ ipRows(addresses: "${times(10_001, () => "192.0.2.1")}") { status } }`,
    "max-addresses",
  ],
  [
    "many addresses under aliases",
    `{ ${times(101, (at) => `a${at}: ips(addresses: [${times(100, () => '"::1"')}]) { version }`)} }`,
    "max-addresses",
  ],
  ["many AS numbers", `{ autonomousSystems(asns: [${times(10_001, (at) => at)}]) { autnum { id } } }`, "max-addresses"],
  [
    "aliases over a long list",
    `{ autonomousSystems(asns: [${times(10_000, (at) => at)}]) { ${times(100, (at) => `a${at}: autnum { id }`)} } }`,
    "max-objects",
  ],
])("refuses %s by name, before asking anyone", async (_, query, flag) => {
  const product = await withRegistry({});
  expect((await product.query(query)).errors).toMatchObject([
    { message: expect.stringContaining(`--${flag}`), extensions: { code: "QUERY_TOO_COSTLY" } },
  ]);
  expect(product.mock.asked()).toEqual([]);
});

it("refuses providers of providers that blow up, with one error and no half answer", async () => {
  const asns = Array.from({ length: 12 }, (_, at) => at + 1);
  const { query, data } = await withRegistry(
    {},
    {
      exported: exportOf(
        [["192.0.2.0/24", 24, 1]],
        asns.map((asn) => [asn, asns]),
      ),
      maxObjects: 5000,
    },
  );
  expect(await query(providers(13))).toEqual({
    errors: [{ message: expect.stringContaining("--max-objects"), extensions: { code: "QUERY_TOO_COSTLY" } }],
  });
  expect((await data(providers(2))).autonomousSystem.providers).toHaveLength(12);
});

it("refuses aliases that each go through a long list for a count", async () => {
  const exported = exportOf(Array.from({ length: 200 }, (_, at) => [`192.0.2.${at}/32`, 32, 1]));
  const { codes } = await withRegistry({}, { exported, maxObjects: 1000 });
  const counts = (aliases) => codes(`{ ${times(aliases, (at) => `a${at}: roas(originAsn: 1) { totalCount }`)} }`);
  expect([await counts(10), await counts(11)]).toEqual([{}, { "": "QUERY_TOO_COSTLY" }]);
});

it("stops at the most upstream requests for one query", async () => {
  const { codes, mock } = await withRegistry({ "*": network("192.0.2.0/24") }, { maxUpstreamRequests: 5 });
  const errors = await codes(`{ ips(addresses: [${times(10, (at) => `"192.0.2.${at}"`)}]) { network { id } } }`);
  expect([new Set(Object.values(errors)), mock.asked().length]).toEqual([new Set(["QUERY_TOO_COSTLY"]), 5]);
});

it("lets the tools' introspection through", async () => {
  expect((await (await withRegistry({})).data(getIntrospectionQuery())).__schema.queryType.name).toBe("Query");
});
