import { Field, Int, ObjectType } from "type-graphql";
import { always, maybe, object } from "../common/options.js";
import { RegistrationType } from "../common/registration.type.js";
import { connectionOf } from "../connection/connection.type.js";

@ObjectType("Network", object("A range of addresses, as registered."))
export class NetworkType extends RegistrationType {
  @Field(() => Int, always("The IP version: 4 or 6."))
  version!: number;

  @Field(() => String, always("Its first address."))
  startAddress!: string;

  @Field(() => String, always("Its last address."))
  endAddress!: string;

  @Field(() => [String], always("The fewest CIDR prefixes that make up the range, ascending."))
  prefixes!: string[];

  @Field(() => String, maybe("The handle of its parent, where the registry gives one."))
  parentHandle?: string;
}

export const NetworkConnection = connectionOf(NetworkType, "Network");
