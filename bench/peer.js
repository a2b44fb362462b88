// What rdapql is compared with: the same schema and the same answer, from objects that are already in memory.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { BUSY, networkOf, walkOf } from "./world.js";

const typeDefs = readFileSync(new URL("../schema.graphql", import.meta.url), "utf8");
const walks = Array.from({ length: BUSY + 1 }, (_, net) => walkOf(net));
const resolvers = { Query: { ip: (_, { address }) => walks[networkOf(address)] } };

const PEERS = {
  async apollo() {
    const [{ ApolloServer }, { expressMiddleware }, { default: express }] = await Promise.all([
      import("@apollo/server"),
      import("@as-integrations/express5"),
      import("express"),
    ]);
    const apollo = new ApolloServer({ typeDefs, resolvers });
    await apollo.start();
    return createServer(express().use("/graphql", express.json(), expressMiddleware(apollo)));
  },
  async mercurius() {
    const [{ default: fastify }, { default: mercurius }] = await Promise.all([import("fastify"), import("mercurius")]);
    const app = fastify().register(mercurius, { schema: typeDefs, resolvers, jit: 1 });
    await app.ready();
    return app.server;
  },
  limit() {
    const body = Buffer.from(JSON.stringify({ data: { ip: walks[process.argv[3]] } }));
    const headers = { "content-type": "application/json", "content-length": body.length };
    return createServer((request, response) =>
      request.resume().on("end", () => response.writeHead(200, headers).end(body)),
    );
  },
};

const server = await PEERS[process.argv[2]]();
server.listen(0, "127.0.0.1", () => console.log(`ready at http://127.0.0.1:${server.address().port}/graphql`));
