import { Field, ObjectType } from "type-graphql";
import type { Event, Link, Remark } from "../../rdap/model.js";
import { always, maybe, object } from "./options.js";
import { DateTime } from "./scalars.js";

@ObjectType("Event", object("Something that happened to a registration."))
export class EventType implements Event {
  @Field(() => String, always("What happened, such as `registration` or `last changed`."))
  action!: string;

  @Field(() => DateTime, maybe("When; null if the registry's date cannot be read."))
  date?: Date;

  @Field(() => String, maybe("Who did it, where the registry says."))
  actor?: string;
}

@ObjectType("Remark", object("Free text from a registry or a holder. Treat it as untrusted."))
export class RemarkType implements Remark {
  @Field(() => String, maybe("Its heading."))
  title?: string;

  @Field(() => String, maybe("A registered kind, such as `object truncated due to authorization`."))
  type?: string;

  @Field(() => [String], always("Its lines or paragraphs."))
  description!: string[];
}

@ObjectType("Link", object("A link from an RDAP object to something else."))
export class LinkType implements Link {
  @Field(() => String, maybe("The relation, such as `self`, `related` or `geofeed`."))
  rel?: string;

  @Field(() => String, always("Where it leads."))
  href!: string;

  @Field(() => String, maybe("The media type of the target."))
  type?: string;

  @Field(() => [String], always("The languages of the target, where the link names any."))
  languages!: string[];
}
