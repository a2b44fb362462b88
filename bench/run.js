// npm run bench [-- name…]
import { cpus } from "node:os";
import { bigExport, bigFeed } from "./big-files.js";
import { repeated, varied } from "./throughput.js";
import { cold, requests, rows } from "./upstream.js";
import { BUSY } from "./world.js";

const BENCHMARKS = {
  repeated: () => repeated(0),
  "repeated-5k": () => repeated(BUSY),
  varied,
  cold,
  requests,
  rows,
  export: bigExport,
  geofeed: bigFeed,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
if (names.some((name) => !BENCHMARKS[name])) throw new Error(`Choose from: ${Object.keys(BENCHMARKS).join(", ")}`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of names) {
  console.log(`\n${name}`);
  for (const [label, value] of Object.entries(await BENCHMARKS[name]()))
    console.log(`${value.toFixed(value < 100 ? 2 : 0).padStart(10)}  ${label}`);
}
