import { serveWorker } from "../upstream/worker.js";
import { parseFeed } from "./parse.js";

await serveWorker(parseFeed);
