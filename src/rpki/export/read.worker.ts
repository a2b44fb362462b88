import { serveWorker } from "../../upstream/worker.js";
import { readExport } from "./read.js";

await serveWorker(readExport);
