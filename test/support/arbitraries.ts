import fc from "fast-check";
import { prefixAt } from "../../src/net/range.js";

export const addresses = fc.oneof(
  fc.record({ version: fc.constant(4 as const), value: fc.bigInt(0n, 2n ** 32n - 1n) }),
  fc.record({ version: fc.constant(6 as const), value: fc.bigInt(0n, 2n ** 128n - 1n) }),
  // Runs of zero groups, which random numbers hardly have.
  fc.array(fc.constantFrom(0n, 0n, 1n, 0xabcn), { minLength: 8, maxLength: 8 }).map((groups) => ({
    version: 6 as const,
    value: groups.reduce((sum, group) => (sum << 16n) | group),
  })),
);

/** From small spaces, so that they often nest. The IPv6 one straddles a 32-bit word. */
export const crowdedPrefixes = fc.oneof(
  fc
    .tuple(fc.bigInt(0n, 255n), fc.integer({ min: 22, max: 32 }))
    .map(([low, length]) => prefixAt(4, 0xc0000200n + low, length)),
  fc
    .tuple(fc.bigInt(0n, 255n), fc.integer({ min: 58, max: 68 }))
    .map(([low, length]) => prefixAt(6, (0x20010db8n << 96n) + (low << 60n), length)),
);
