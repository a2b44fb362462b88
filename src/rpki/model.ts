import type { AuthorisedPrefix, RegisteredAspa, RegisteredRoa, RegisteredRouterCert } from "../rdap/model.js";

/** What a validator says of a payload besides its content. */
export interface Validation {
  trustAnchor?: string;
  chainExpiresAt?: Date;
  publicationUri?: string;
  notValidBefore?: Date;
  notValidAfter?: Date;
}

export interface RoaPayload extends AuthorisedPrefix, Validation {}

export interface AspaPayload extends Validation {
  customerAsn: number;
  providerAsns: number[];
}

export interface RouterKey extends Validation {
  asn: number;
  subjectKeyIdentifier: string;
  publicKey?: string;
}

/** Set on an object that only the validator knows; a registered one is matched when somebody asks. */
interface Joined<Payload> {
  payload?: Payload;
}

export type Roa = RegisteredRoa & Joined<RoaPayload>;
export type Aspa = RegisteredAspa & Joined<AspaPayload>;
export type RouterCert = RegisteredRouterCert & Joined<RouterKey>;
export type RpkiObject = Roa | Aspa | RouterCert;
