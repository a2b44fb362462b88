#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";

// After one query for thousands of addresses, V8 would take the objects of every later query for long-lived,
// and small queries would cost over twice as much.
setFlagsFromString("--no-allocation-site-pretenuring");
// graphql-js reads this as it loads, and otherwise makes costly checks meant for development.
process.env.NODE_ENV ??= "production";

await import("./program.js");
