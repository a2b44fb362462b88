// Invented, in the ranges set aside for documentation (RFC 3849, RFC 5398, RFC 5737).

export interface SampleEntity {
  handle: string;
  kind: "org" | "group";
  name: string;
  email: string;
}

interface Held {
  handle: string;
  name: string;
  holder: string;
}

export interface SampleNetwork extends Held {
  prefix: string;
  country: string;
  hasAbuseContact?: false;
  /** Feeds by language, as links. */
  feeds?: Record<string, string>;
  feedInRemark?: string;
}

export interface SampleAutnum extends Held {
  start: number;
  end?: number;
}

interface Signed extends Held {
  daysLeft: number;
  autoRenewed: boolean;
  /** Registered, but missing from the validator's export. */
  isUnpublished?: true;
}

export interface SampleRoa extends Signed {
  origin: number;
  prefixes: [prefix: string, maxLength: number][];
  irrRoute?: string;
}

export interface SampleAspa extends Signed {
  customer: number;
  providers: number[];
}

export interface SampleCertificate extends Signed {
  asns: number[];
  keyIdentifier: string;
  /** Only a CA's certificate has addresses. */
  ips?: string[];
}

export const EXAMPLE_ADDRESS = "192.0.2.1";
export const ABUSE_DESK = "ABUSE-SAMPLE";
export const ISSUER = "CN=EXAMPLE-CA";
const [HOSTING, TRANSIT, CAMPUS] = ["HOSTING-SAMPLE", "TRANSIT-SAMPLE", "CAMPUS-SAMPLE"];
const sound = { daysLeft: 300, autoRenewed: true };

export const ENTITIES: SampleEntity[] = [
  { handle: HOSTING, kind: "org", name: "Example Hosting", email: "noc@hosting.example" },
  { handle: TRANSIT, kind: "org", name: "Example Transit", email: "noc@transit.example" },
  { handle: CAMPUS, kind: "org", name: "Example Campus", email: "noc@campus.example" },
  { handle: ABUSE_DESK, kind: "group", name: "Example Abuse Desk", email: "abuse@example.net" },
];

export const NETWORKS: SampleNetwork[] = [
  {
    handle: "NET-1-SAMPLE",
    name: "EXAMPLE-HOSTING",
    holder: HOSTING,
    prefix: "192.0.2.0/24",
    country: "NL",
    feeds: { en: "hosting-en.csv", de: "hosting-de.csv" },
  },
  { handle: "NET-2-SAMPLE", name: "EXAMPLE-CUSTOMER", holder: HOSTING, prefix: "192.0.2.128/25", country: "DE" },
  {
    handle: "NET-3-SAMPLE",
    name: "EXAMPLE-CAMPUS",
    holder: CAMPUS,
    prefix: "198.51.100.0/24",
    country: "KE",
    feedInRemark: "campus.csv",
  },
  {
    handle: "NET-4-SAMPLE",
    name: "EXAMPLE-LEGACY",
    holder: CAMPUS,
    prefix: "203.0.113.0/24",
    country: "AU",
    hasAbuseContact: false,
  },
  {
    handle: "NET-5-SAMPLE",
    name: "EXAMPLE-HOSTING-V6",
    holder: HOSTING,
    prefix: "2001:db8::/32",
    country: "NL",
    feeds: { en: "hosting-en.csv" },
  },
];

export const AUTNUMS: SampleAutnum[] = [
  { handle: "AS64496", name: "EXAMPLE-HOSTING", holder: HOSTING, start: 64496 },
  { handle: "AS64497", name: "EXAMPLE-CAMPUS", holder: CAMPUS, start: 64497 },
  { handle: "AS64500", name: "EXAMPLE-TRANSIT", holder: TRANSIT, start: 64500 },
  { handle: "AS64501", name: "EXAMPLE-REGIONAL", holder: TRANSIT, start: 64501 },
  { handle: "AS65536", name: "EXAMPLE-BACKBONE", holder: TRANSIT, start: 65536, end: 65539 },
];

export const ROAS: SampleRoa[] = [
  {
    ...sound,
    handle: "ROA-1-SAMPLE",
    name: "HOSTING-V4",
    holder: HOSTING,
    origin: 64496,
    prefixes: [["192.0.2.0/24", 24]],
    irrRoute: "https://irr.example/route/192.0.2.0/24AS64496",
  },
  {
    ...sound,
    handle: "ROA-2-SAMPLE",
    name: "HOSTING-V6",
    holder: HOSTING,
    origin: 64496,
    prefixes: [["2001:db8::/32", 48]],
  },
  {
    handle: "ROA-3-SAMPLE",
    name: "CAMPUS",
    holder: CAMPUS,
    origin: 64497,
    prefixes: [["198.51.100.0/24", 24]],
    daysLeft: 12,
    autoRenewed: false,
  },
  {
    ...sound,
    handle: "ROA-4-SAMPLE",
    name: "CUSTOMER",
    holder: HOSTING,
    origin: 64497,
    prefixes: [["192.0.2.128/25", 25]],
    isUnpublished: true,
  },
];

export const ASPAS: SampleAspa[] = [
  {
    ...sound,
    handle: "ASPA-1-SAMPLE",
    name: "HOSTING-UPSTREAMS",
    holder: HOSTING,
    customer: 64496,
    providers: [64500, 64501],
  },
  {
    ...sound,
    handle: "ASPA-2-SAMPLE",
    name: "TRANSIT-UPSTREAMS",
    holder: TRANSIT,
    customer: 64500,
    providers: [65536],
  },
  { ...sound, handle: "ASPA-3-SAMPLE", name: "BACKBONE-NONE", holder: TRANSIT, customer: 65536, providers: [0] },
];

export const CERTIFICATES: SampleCertificate[] = [
  {
    ...sound,
    handle: "CERT-1-SAMPLE",
    name: "CN=ROUTER-0000FBF0",
    holder: HOSTING,
    asns: [64496],
    keyIdentifier: "FBF0FF00112233445566778899AABBCCDDEEFF01",
  },
  {
    ...sound,
    handle: "CERT-2-SAMPLE",
    name: "CN=HOSTING-CA",
    holder: HOSTING,
    asns: [64496],
    keyIdentifier: "CA00FF00112233445566778899AABBCCDDEEFF02",
    ips: ["192.0.2.0/24"],
  },
];

/** Known to the validator alone, as from a delegated CA. */
export const UNREGISTERED_PAYLOADS = [{ asn: 0, prefix: "2001:db8:ffff::/48", maxLength: 48 }];

export const FEEDS = new Map([
  [
    "hosting-en.csv",
    "192.0.2.0/24,NL,NL-NH,Amsterdam,\r\n192.0.2.128/25,DE,DE-BY,Munich,\r\n2001:db8::/32,NL,NL-NH,Amsterdam,\r\n",
  ],
  ["hosting-de.csv", "192.0.2.0/24,NL,NL-NH,Amsterdam,\r\n192.0.2.128/25,DE,DE-BY,München,\r\n"],
  ["campus.csv", "# Example Campus\r\n198.51.100.0/25,KE,KE-30,Nairobi,\r\n198.51.100.129/25,KE,KE-28,Mombasa,\r\n"],
]);
