// The invented internet that the benchmarks run on, in the ranges set aside for them (RFC 2544, RFC 3849, RFC 6996).
import { readFileSync } from "node:fs";

export const WALK = readFileSync(new URL("../examples/walk.graphql", import.meta.url), "utf8");
export const IP_ROWS = `query ($addresses: [String!]!) { ipRows(addresses: $addresses) {
  input status networkName registrant abuseEmail roaCount originAsn originName providerAsns geoCountry geoCity } }`;

/** Networks 0 to 499 are /24s, and those from 1,000 on are IPv6 /48s. */
export const V4_NETWORKS = 500;
export const prefixOf = (net) =>
  net < 1000 ? `198.${18 + (net >> 8)}.${net & 255}.0/24` : `2001:db8:${net.toString(16)}::/48`;
export const addressIn = (net, host) => prefixOf(net).replace(/0?\/\d+$/, host);
export const addressAt = (index) => addressIn(index % V4_NETWORKS, 1 + Math.floor(index / V4_NETWORKS));
export const originOf = (net) => 64512 + (net % 100);

export function networkOf(address) {
  if (address.includes(":")) return parseInt(address.split(":")[2], 16);
  const [, second, third] = address.split(".");
  return (second - 18) * 256 + Number(third);
}

/** One more network has 30 ROAs, which makes its walk 5 KB. */
export const BUSY = V4_NETWORKS;
const originsOf = (net) => Array.from({ length: net === BUSY ? 30 : 1 }, (_, at) => originOf(net + at));

const each = (make) => Array.from({ length: BUSY + 1 }, (_, net) => make(net));

export const smallFeed = () => each((net) => `${prefixOf(net)},NL,NL-NH,City ${net},`).join("\r\n");

export const smallExport = () => ({
  metadata: { buildtime: new Date().toISOString() },
  roas: each((net) =>
    originsOf(net).map((asn) => ({ asn, prefix: prefixOf(net), maxLength: 24, ta: "bench", expires: 2e9 })),
  ).flat(),
  aspas: each((net) => ({ customer_asid: originOf(net), providers: [65000, 65001] })),
  bgpsec_keys: [],
});

/** The right answer to the walk for any address of a network. */
export const walkOf = (net) => ({
  network: { name: `NET-${net}`, prefixes: [prefixOf(net)], abuseContact: { emails: [`abuse${net}@example.net`] } },
  roas: {
    complete: true,
    nodes: originsOf(net).map((asn) => ({
      prefixes: [{ prefix: prefixOf(net), maxLength: 24 }],
      origin: { asn, autnum: { name: `AS-${asn}` }, aspas: { nodes: [{ providerAsns: [65000, 65001] }] } },
    })),
  },
  geolocation: { country: "NL", region: "NL-NH", city: `City ${net}` },
});
