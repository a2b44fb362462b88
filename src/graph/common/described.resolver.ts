import { Arg, FieldResolver, Resolver, Root } from "type-graphql";
import type { Described, Entity } from "../../rdap/model.js";
import { EntityType, ROLE, withRole } from "../entity/entity.type.js";
import { DescribedType } from "./described.type.js";
import { always } from "./options.js";

@Resolver(() => DescribedType)
export class DescribedResolver {
  @FieldResolver(() => [EntityType], always("The people and organisations that it names directly."))
  entities(@Root() { entities }: Described, @Arg("role", () => String, ROLE) role?: string): Entity[] {
    return withRole(entities, role);
  }
}
