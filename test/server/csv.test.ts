import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { reply } from "../support/mock.js";
import { withRegistry, withSample } from "../support/product.js";
import { network } from "../support/wire.js";

const table = async ({ get }, query) =>
  parse(await (await get(`/export.csv?${new URLSearchParams({ query })}`)).text());

it("has a row for each leaf, and keeps a parent with an empty list", async () => {
  const query = `{ ips(addresses: ["192.0.2.200", "203.0.113.1"]) { address roas { complete gaps { code } edges { node { ...R } } } } } fragment R on Roa { origin: originAsn prefixes { prefix } }`;
  expect(await table(await withSample(), query)).toEqual([
    ["ips.address", "ips.roas.complete", "ips.roas.gaps.code", "ips.roas.origin", "ips.roas.prefixes.prefix", "errors"],
    ["192.0.2.200", "true", "", "64497", "192.0.2.128/25", ""],
    ["192.0.2.200", "true", "", "64496", "192.0.2.0/24", ""],
    ["203.0.113.1", "true", "", "", "", ""],
  ]);
});

it("has the same columns with no rows, by POST too", async () => {
  const response = await (
    await withRegistry({})
  ).post(
    { query: "query ($a: [String!]!) { ipRows(addresses: $a) { input status } }", variables: { a: [] } },
    {},
    "/export.csv",
  );
  expect([response.headers.get("content-type"), await response.text()]).toEqual([
    expect.stringMatching(/^text\/csv; charset=utf-8/),
    "ipRows.input,ipRows.status,errors\r\n",
  ]);
});

it("shows a field's error in its own row", async () => {
  const product = await withRegistry({ "/ip/192.0.2.2": reply(403) });
  expect(
    (await table(product, `{ ips(addresses: ["192.0.2.1", "192.0.2.2", "x"]) { address network { name } } }`)).slice(1),
  ).toEqual([
    ["192.0.2.1", "", ""],
    ["192.0.2.2", "", expect.stringMatching(/^ips.network: UPSTREAM_DENIED: /)],
    ["", "", expect.stringMatching(/^ips: BAD_USER_INPUT: "x"/)],
  ]);
});

it.each([
  ["=1+1", "'=1+1"],
  ["+1-555-0100", "'+1-555-0100"],
  ["-x", "'-x"],
  ["@SUM(A1)", "'@SUM(A1)"],
  [" \t=1", "' \t=1"],
  ['Zürich, "Old"\nTown', 'Zürich, "Old"\nTown'],
])("writes a registry's %j as %j", async (text, cell) => {
  const product = await withRegistry({ "*": network("192.0.2.0/24", { remarks: [{ description: [text] }] }) });
  expect((await table(product, `{ network(address: "192.0.2.1") { remarks { description } } }`))[1]).toEqual([
    cell,
    "",
  ]);
});

it("refuses two lists side by side with advice, and a faulty query with its errors", async () => {
  const { get, mock } = await withRegistry({});
  const refusal = async (query) => {
    const response = await get(`/export.csv?query=${query}`);
    return [response.status, (await response.json()).errors[0].message];
  };
  expect(await refusal(`{ ip(address: "192.0.2.1") { roas { nodes { id } } origins { asn } } }`)).toEqual([
    400,
    expect.stringMatching(/ip.roas.nodes and ip.origins .* query of its own/),
  ]);
  expect(await refusal("{ nonsense }")).toEqual([400, expect.stringContaining("nonsense")]);
  expect(mock.asked()).toEqual([]);
});
