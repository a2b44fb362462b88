// npm run soak [-- MINUTES]: mixed queries against upstreams that fail in every way. Exits with 1 on a wrong answer,
// a crash or growing memory. A field may be unknown, with an error or a gap; it may never be wrong or falsely empty.
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { median, startProduct, startRegistry } from "./harness.js";
import { addressAt, IP_ROWS, networkOf, originOf, prefixOf, WALK, walkOf } from "./world.js";

const minutes = Number(process.argv[2] ?? 10);
const [CLIENTS, PAUSE_MS, ADDRESSES, MOST_GROWTH] = [16, 40, 5000, 1.1];

const registry = await startRegistry({ faultShare: 0.01 });
// Small caches and short times, so that filling, eviction, expiry and refresh all happen again and again.
const product = await startProduct(
  registry,
  {
    "cache-ttl": 20,
    "rpki-refresh": 5,
    "upstream-timeout": 0.5,
    "query-timeout": 5,
    "memory-cache-size": 8,
    "answer-cache-size": 1,
    "cache-size": 8,
  },
  ["--expose-gc", "--import", new URL("live-memory.js", import.meta.url).href],
);

let seed = 7;
const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
const tally = { queries: 0, withUnknowns: 0, wrong: 0 };

function agrees(actual, wanted, errors, path = []) {
  const error = errors.find((candidate) => isDeepStrictEqual(candidate.path, path));
  if (error) return actual === null && /^UPSTREAM_/.test(error.extensions.code);
  if (actual?.complete === false)
    return actual.nodes.length === 0 || agrees({ ...actual, complete: true }, wanted, errors, path);
  if (typeof wanted !== "object" || !actual) return actual === wanted;
  const keys = Object.keys(wanted);
  const inner = (key) => agrees(actual[key], wanted[key], errors, [...path, Array.isArray(wanted) ? Number(key) : key]);
  return Object.keys(actual).length === keys.length && keys.every(inner);
}

async function check(query, variables, wanted) {
  const { data, errors = [] } = await product.query(query, variables);
  return { isRight: agrees(data, wanted, errors), isWhole: errors.length === 0, answer: { data, errors } };
}

const walk = (address) => check(WALK, { address }, { ip: walkOf(networkOf(address)) });
const QUERIES = [
  () => walk(addressAt(random(10))),
  () => walk(addressAt(random(ADDRESSES))),
  () => {
    const [net, other] = [random(500), random(2)];
    return check(
      `{ routeValidity(prefix: "${prefixOf(net)}", originAsn: ${originOf(net) + other}) { state } }`,
      {},
      { routeValidity: { state: other ? "INVALID" : "VALID" } },
    );
  },
  async () => {
    const addresses = Array.from({ length: 5 }, () => addressAt(random(ADDRESSES)));
    const answer = await product.query(IP_ROWS, { addresses });
    const rows = answer.data.ipRows;
    const isRight = addresses.every((input, at) => {
      const net = networkOf(input);
      const wanted = {
        input,
        networkName: `NET-${net}`,
        roaCount: 1,
        originAsn: originOf(net),
        originName: `AS-${originOf(net)}`,
        providerAsns: "65000 65001",
        geoCity: `City ${net}`,
      };
      return Object.entries(wanted).every(
        ([column, value]) =>
          rows[at][column] === value || (rows[at][column] === null && /PARTIAL|ERROR/.test(rows[at].status)),
      );
    });
    return { isRight, isWhole: rows.every(({ status }) => status === "OK"), answer };
  },
];

const endsAt = Date.now() + minutes * 60_000;
const samples = { resident: [], heap: [] };
product.child.stdout.on("data", (line) => samples.heap.push(Number(line)));
const sampler = setInterval(() => {
  samples.resident.push(product.megabytes());
  product.child.kill("SIGUSR2");
}, minutes * 1000);
async function client() {
  for (; Date.now() < endsAt; await sleep(PAUSE_MS)) {
    const { isRight, isWhole, answer } = await QUERIES[random(QUERIES.length)]();
    tally.queries++;
    tally.withUnknowns += Number(!isWhole);
    if (!isRight && ++tally.wrong <= 3) console.log("wrong:", JSON.stringify(answer));
  }
}
await Promise.all(Array.from({ length: CLIENTS }, client));
clearInterval(sampler);

const fifthsOf = (values) =>
  [0, 1, 2, 3, 4].map((at) =>
    Math.round(median(values.slice((at * values.length) / 5, ((at + 1) * values.length) / 5))),
  );
const [resident, heap] = [fifthsOf(samples.resident), fifthsOf(samples.heap)];
const { urls, faults } = await registry.requests();
console.log({
  ...tally,
  upstreamRequests: urls.reduce((sum, [, count]) => sum + count, 0),
  faults,
  "MB resident in each fifth": resident,
  "MB of live heap in each fifth": heap,
});
await Promise.all([product.stop(), registry.stop()]);
process.exitCode =
  tally.wrong > 0 ||
  product.child.exitCode !== 0 ||
  [resident, heap].some((fifths) => fifths[4] > fifths[1] * MOST_GROWTH)
    ? 1
    : 0;
