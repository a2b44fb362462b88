import { expect, it } from "vitest";
import { reply, startMock } from "../support/mock.js";
import { DAY, withRegistry } from "../support/product.js";
import { aspa, autnum, entity, exportOf, feedLink, help, network, roa } from "../support/wire.js";

const entities = [entity("A", ["abuse"])];
const exported = exportOf(
  [
    ["192.0.2.0/24", 24, 64496],
    ["192.0.2.0/24", 26, 64496],
  ],
  [[64496, [64500]]],
);
const inDays = (days) => new Date(Date.now() + days * DAY).toISOString();
const sound = (members?, maxLength = 24, origin = 64496) => roa("R1", origin, "192.0.2.0/24", maxLength, members);

async function findings(root, routes, options = { exported }) {
  const { data } = await withRegistry({ "/help": help("rpki1"), ...routes }, options);
  return (await data(`{ it: ${root} { findings { code severity subject message } } }`)).it.findings;
}
const codes = (found) => found.map(({ code }) => code);
const exact = { exported: exportOf([["192.0.2.0/24", 24, 64496]]) };

it.each([
  [sound({ notValidAfter: inDays(31), autoRenewed: false }), []],
  [sound({ notValidAfter: inDays(29), autoRenewed: true }), []],
  [sound({ notValidAfter: inDays(29), autoRenewed: false }), ["ROA_EXPIRING"]],
  [sound({ notValidAfter: inDays(-1), autoRenewed: true }), ["ROA_EXPIRED"]],
  [sound({}, 24, 64497), ["ROA_NOT_VALIDATED"]],
  [sound({}, 25), ["ROA_NOT_VALIDATED", "ROA_LOOSE_MAX_LENGTH"]],
])("finds in ROA %#: %j", async (one, expected) => {
  for (const root of ['ip(address: "192.0.2.1")', 'network(address: "192.0.2.1")']) {
    const found = await findings(
      root,
      { "/ip/192.0.2.1": network("192.0.2.0/24", { entities, rpki1_roas: [one] }) },
      exact,
    );
    expect(codes(found)).toEqual(expected);
    for (const finding of found)
      expect(finding).toMatchObject({ subject: "R1", message: expect.stringContaining("R1") });
  }
});

it("finds no ROA and no abuse contact", async () => {
  expect(
    codes(await findings('ip(address: "198.51.100.1")', { "/ip/198.51.100.1": network("198.51.100.0/24") })),
  ).toEqual(["NO_ROA", "NO_ABUSE_CONTACT"]);
});

it.each([
  [[aspa("S", 64496, [64500])], 64496, ["ROA_LOOSE_MAX_LENGTH"]],
  [[aspa("S", 64496, [64501])], 64496, ["ASPA_NOT_VALIDATED", "ROA_LOOSE_MAX_LENGTH"]],
  [[], 64497, ["NO_ASPA"]],
])("finds at an AS with %j", async (rpki1_aspas, asn, expected) => {
  expect(
    codes(
      await findings(`autonomousSystem(asn: ${asn})`, { [`/autnum/${asn}`]: autnum(asn, { entities, rpki1_aspas }) }),
    ),
  ).toEqual(expected);
});

it.each([
  ["192.0.2.0/24,NL", []],
  ["192.0.2.0/24,NL\n192.0.2.1/24,NL", ["GEOFEED_BAD_LINES"]],
  ["198.51.100.0/24,NL", ["GEOFEED_NO_ENTRIES"]],
  [reply(500), ["GEOFEED_UNREACHABLE"]],
])("finds in the plain HTTP feed %j", async (route, expected) => {
  const host = await startMock({ "/feed": route });
  const routes = {
    "/ip/192.0.2.1": network("192.0.2.0/24", { entities, rpki1_roas: [sound()], ...feedLink(`${host.origin}/feed`) }),
  };
  expect(codes(await findings('ip(address: "192.0.2.1")', routes, exact))).toEqual(["GEOFEED_NOT_HTTPS", ...expected]);
});

it("says which checks could not run, and claims nothing in their place", async () => {
  const down = await findings('ip(address: "198.51.100.1")', { "*": reply(500) });
  expect(down.map(({ code, message }) => `${code} ${/^The (.*) of 198/.exec(message)[1]}`)).toEqual([
    "CHECK_SKIPPED ROAs",
    "CHECK_SKIPPED geofeed",
    "CHECK_SKIPPED abuse contact",
  ]);
  const unvalidated = await findings(
    'ip(address: "192.0.2.1")',
    { "/ip/192.0.2.1": network("192.0.2.0/24", { entities, rpki1_roas: [sound()] }) },
    {},
  );
  expect(unvalidated).toMatchObject([{ code: "CHECK_SKIPPED", message: expect.stringContaining("no validator") }]);
});
