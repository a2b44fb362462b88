import { writeFileSync } from "node:fs";
import { printSchema } from "graphql";
import { graphSchema } from "../dist/graph/schema.js";

const header = "# Generated from the classes in src/graph by `npm run generate`. Do not edit.";
writeFileSync(new URL("../schema.graphql", import.meta.url), `${header}\n\n${printSchema(graphSchema())}\n`);
