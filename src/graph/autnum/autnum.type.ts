import { Field, ObjectType } from "type-graphql";
import { always, object } from "../common/options.js";
import { RegistrationType } from "../common/registration.type.js";
import { Asn } from "../common/scalars.js";
import { connectionOf } from "../connection/connection.type.js";

@ObjectType("Autnum", object("An AS number or a block of them, as registered."))
export class AutnumType extends RegistrationType {
  @Field(() => Asn, always("Its first number."))
  startAsn!: number;

  @Field(() => Asn, always("Its last number; the same as the first unless it is a block."))
  endAsn!: number;
}

export const AutnumConnection = connectionOf(AutnumType, "Autnum");
