import type { GeofeedClient } from "../geofeed/client.js";
import type { RdapClient } from "../rdap/client.js";
import type { NetworkFinder } from "../rdap/network-finder.js";
import type { Rpki1Client } from "../rdap/rpki1.js";
import { RdapSession } from "../rdap/session.js";
import { RpkiSession } from "../rpki/session.js";
import type { Validator } from "../rpki/validator.js";
import type { Caller } from "../upstream/caller.js";
import { LimitError } from "../upstream/errors.js";
import { Loaders } from "./loaders.js";

/** What outlives a request. */
export interface Sources {
  rdap: RdapClient;
  networks: NetworkFinder;
  rpki1: Rpki1Client;
  geofeeds: GeofeedClient;
  validator: Validator | undefined;
}

export interface GraphLimits {
  maxFirst: number;
  maxAddresses: number;
  maxObjects: number;
}

/** What lives for one request. */
export class Context {
  readonly rdap: RdapSession;
  readonly rpki: RpkiSession;
  readonly loaders: Loaders;
  /** An object of its own, because Apollo hands resolvers a shallow copy of the context. */
  readonly cost: { objects: number; excess?: LimitError } = { objects: 0 };

  constructor(
    readonly sources: Sources,
    readonly limits: GraphLimits,
    readonly caller: Caller,
  ) {
    this.rdap = new RdapSession(sources.rdap, caller);
    this.rpki = new RpkiSession(
      this.rdap,
      { network: (prefix) => this.loaders.network.load(prefix), autnum: (asn) => this.loaders.autnum.load(asn) },
      sources.rpki1,
      sources.validator,
    );
    this.loaders = new Loaders(sources, this.rpki);
  }

  limitInputs(count: number): void {
    if (count > this.limits.maxAddresses)
      throw new LimitError(`The list has ${count} items`, this.limits.maxAddresses, "max-addresses");
  }
}
