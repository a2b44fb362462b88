// RDAP answers and exports for tests, in documentation ranges.
import { formatAddress } from "../../src/net/address.js";
import { parsePrefix } from "../../src/net/range.js";

export const help = (...extensions) => ({ rdapConformance: ["rdap_level_0", ...extensions] });

export function network(prefix, members = {}) {
  const { version, start, end } = parsePrefix(prefix);
  const [startAddress, endAddress] = [start, end].map((value) => formatAddress(version, value));
  return { objectClassName: "ip network", handle: `NET-${prefix}`, startAddress, endAddress, ...members };
}

export const autnum = (asn, members = {}) => ({
  objectClassName: "autnum",
  handle: `AS${asn}`,
  startAutnum: asn,
  endAutnum: asn,
  ...members,
});

export function entity(handle, roles, card?, members = {}) {
  const vcardArray = card && [
    "vcard",
    Object.entries({ version: "4.0", ...card }).map(([name, value]) => [name, {}, "text", value]),
  ];
  return { objectClassName: "entity", handle, roles, vcardArray, ...members };
}

export function roa(handle, originAutnum, prefix, maxLength?, members = {}) {
  const [startAddress, length] = prefix.split("/");
  return {
    objectClassName: "rpki1_roa",
    handle,
    originAutnum,
    roaIpAddresses: [{ startAddress, prefixLength: Number(length), maxLength }],
    ...members,
  };
}

export const aspa = (handle, customer, providerAutnums) => ({
  objectClassName: "rpki1_aspa",
  handle,
  autnum: customer,
  providerAutnums,
});
export const feedLink = (href, members = {}) => ({ links: [{ rel: "geofeed", href, ...members }] });
export const CUT = { notices: [{ type: "result set truncated due to excessive load" }] };

/** As rpki-client writes it, from [prefix, max length, origin] and [customer, providers]. */
export const exportOf = (roas, aspas = [], members = {}) => ({
  metadata: { buildtime: new Date().toISOString() },
  roas: roas.map(([prefix, maxLength, asn]) => ({ asn, prefix, maxLength, ta: "test", expires: 2_000_000_000 })),
  bgpsec_keys: [],
  aspas: aspas.map(([customer_asid, providers]) => ({ customer_asid, providers })),
  ...members,
});
