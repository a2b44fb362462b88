// A folder may import only those after it.
const LAYERS = ["cli", "demo", "server", "graph", "geofeed", "rpki", "rdap", "upstream", "net"];

module.exports = {
  forbidden: [
    ...LAYERS.slice(1).map((layer, index) => ({
      name: `${layer}-imports-downwards`,
      severity: "error",
      from: { path: `^src/${layer}/` },
      to: { path: `^src/(${LAYERS.slice(0, index + 1).join("|")})/` },
    })),
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    {
      name: "one-way-out",
      severity: "error",
      from: { path: "^src/", pathNot: "^src/upstream/" },
      to: { path: "node_modules/undici/" },
    },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
