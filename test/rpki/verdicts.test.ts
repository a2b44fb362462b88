import fc from "fast-check";
import { expect, it } from "vitest";
import { formatPrefix } from "../../src/net/range.js";
import { ExportBuilder } from "../../src/rpki/export/builder.js";
import { judgePath } from "../../src/rpki/path-validity.js";
import { Payloads } from "../../src/rpki/payloads.js";
import { judgeRoute } from "../../src/rpki/route-validity.js";
import { crowdedPrefixes } from "../support/arbitraries.js";
import { withSample } from "../support/product.js";

it("judges routes as a scan of all payloads does", () => {
  const asns = fc.constantFrom(0, 64496, 64497);
  const payload = fc.tuple(crowdedPrefixes, fc.nat(4), asns).map(([prefix, extra, asn]) => ({
    prefix,
    asn,
    maxLength: Math.min(prefix.length + extra, prefix.version === 4 ? 32 : 128),
  }));
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(payload, { minLength: 1, maxLength: 20 }), crowdedPrefixes, asns, (all, route, origin) => {
      const builder = new ExportBuilder();
      for (const one of all) builder.addRoa({ ...one, prefix: formatPrefix(one.prefix) });
      const { state, reason } = judgeRoute(route, origin, new Payloads(builder.build()).roasCovering(route));
      const covering = all.filter(
        ({ prefix }) => prefix.version === route.version && prefix.start <= route.start && route.end <= prefix.end,
      );
      const own = covering.filter(({ asn }) => asn === origin && asn !== 0);
      const model = own.some(({ maxLength }) => maxLength >= route.length)
        ? "VALID"
        : own.length
          ? "TOO_SPECIFIC"
          : covering.length
            ? "WRONG_ORIGIN"
            : "NOT_FOUND";
      expect([reason ?? state, state === "INVALID"]).toEqual([model, reason !== undefined]);
      seen.add(model);
    }),
    { numRuns: 600 },
  );
  expect(seen.size).toBe(4);
});

it("judges paths as a search for a valley-free reading does", () => {
  const asns = fc.integer({ min: 1, max: 5 });
  const aspas = fc.array(fc.option(fc.subarray([0, 1, 2, 3, 4, 5], { minLength: 1 }), { nil: undefined, freq: 4 }), {
    minLength: 6,
    maxLength: 6,
  });
  const seen = new Set();
  fc.assert(
    fc.property(
      fc.array(asns, { minLength: 1, maxLength: 7 }),
      fc.constantFrom("UPSTREAM", "DOWNSTREAM"),
      aspas,
      (asPath, direction, providers) => {
        const path = asPath.filter((asn, at) => asn !== asPath[at + 1]).reverse();
        // Hops before the peak go up, the peak's is free, and those after it go down. Upstream has no peak.
        const peaks = direction === "UPSTREAM" ? [path.length] : path.map((_, at) => at);
        const canBeRead = (withoutAspa) => {
          const serves = (customer, provider) => providers[customer]?.includes(provider) ?? withoutAspa;
          return peaks.some((peak) =>
            path.slice(1).every((to, at) => at === peak || (at < peak ? serves(path[at], to) : serves(to, path[at]))),
          );
        };
        const model = canBeRead(false) ? "VALID" : canBeRead(true) ? "UNKNOWN" : "INVALID";
        const { state, explanation, hops } = judgePath(asPath, direction, (asn) => providers[asn]);
        expect([state, hops.length]).toEqual([model, path.length - 1]);
        if (model !== "VALID") expect(explanation).toMatch(/AS\d/);
        seen.add(`${direction} ${model}`);
      },
    ),
    { numRuns: 2000 },
  );
  expect(seen.size).toBe(6);
});

it("explains verdicts, and takes no registered ROA into account", async () => {
  const { data, codes } = await withSample();
  const answer = await data(`{
    registered: routeValidity(prefix: "192.0.2.128/25", originAsn: 64497) { state reason explanation wrongOrigin { prefix originAsn } }
    long: routeValidity(prefix: "192.0.2.0/25", originAsn: 64496) { reason explanation tooSpecific { maxLength } }
    leak: pathValidity(asPath: [64497, 64500, 64496, 64496], direction: UPSTREAM) { state explanation hops { fromAsn toAsn up down } }
    empty: pathValidity(asPath: [], direction: UPSTREAM) { state } }`);
  expect(answer).toEqual({
    registered: {
      state: "INVALID",
      reason: "WRONG_ORIGIN",
      explanation: expect.stringContaining("only AS64496"),
      wrongOrigin: [{ prefix: "192.0.2.0/24", originAsn: 64496 }],
    },
    long: {
      reason: "TOO_SPECIFIC",
      explanation: expect.stringContaining("at most a /24"),
      tooSpecific: [{ maxLength: 24 }],
    },
    leak: {
      state: "INVALID",
      explanation: expect.stringContaining("AS64500 does not list AS64497"),
      hops: [
        { fromAsn: 64496, toAsn: 64500, up: "PROVIDER", down: "NOT_PROVIDER" },
        { fromAsn: 64500, toAsn: 64497, up: "NOT_PROVIDER", down: "NO_ATTESTATION" },
      ],
    },
    empty: { state: "INVALID" },
  });
  expect(await codes("{ pathValidity(asPath: [64496, 0], direction: UPSTREAM) { state } }")).toEqual({
    pathValidity: "BAD_USER_INPUT",
  });
});

it("gives no verdict without a validator", async () => {
  const { codes } = await withSample({}, { rpkiSource: "none" });
  expect(
    await codes(
      `{ a: routeValidity(prefix: "192.0.2.0/24", originAsn: 1) { state } b: pathValidity(asPath: [1], direction: UPSTREAM) { state } }`,
    ),
  ).toEqual({ a: "NOT_SUPPORTED", b: "NOT_SUPPORTED" });
});
