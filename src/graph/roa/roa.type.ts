import { Field, Int, ObjectType } from "type-graphql";
import type { AuthorisedPrefix } from "../../rdap/model.js";
import { always, maybe, object } from "../common/options.js";
import { Asn } from "../common/scalars.js";
import { connectionOf } from "../connection/connection.type.js";
import { RpkiObjectType } from "../rpki-object/rpki-object.type.js";

@ObjectType("RoaPrefix", object("One prefix of a ROA."))
export class RoaPrefixType {
  @Field(() => Int, always("The longest prefix inside it that the origin may announce."))
  maxLength!: number;
}

@ObjectType(
  "Roa",
  object(
    "A Route Origin Authorization: which AS may originate some prefixes. One that only the validator knows has one prefix and no handle.",
  ),
)
export class RoaType extends RpkiObjectType {
  @Field(() => String, maybe("The name that its holder gave it."))
  name?: string;

  @Field(() => [RoaPrefixType], always("The prefixes that it authorises."))
  prefixes!: AuthorisedPrefix[];

  @Field(() => Asn, always("The AS that may originate them. AS0 means that nobody may."))
  originAsn!: number;
}

export const RoaConnection = connectionOf(RoaType, "Roa");
