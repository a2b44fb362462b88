import { Column, TextPacker, type PackedTexts } from "../net/columns.js";
import { quote } from "../net/input-error.js";
import { PrefixTableBuilder, type PrefixTableData } from "../net/prefix-table.js";
import { readPrefix, type PrefixFault } from "../net/range.js";
import { UnreadableError } from "../upstream/errors.js";
import { decodeText } from "../upstream/text-encoding.js";
import { fieldsOf } from "./fields.js";
import { readLocation } from "./location.js";

export interface GeofeedProblem {
  line: number;
  text: string;
  message: string;
  skipped: boolean;
}

/** A parsed feed. `lines` and `locations` have a row for each row of `table`; `texts` are JSON. */
export interface FeedData {
  table: PrefixTableData;
  lines: Uint32Array;
  locations: Uint32Array;
  problems: Uint32Array;
  problemCount: number;
  texts: PackedTexts;
  isSigned: boolean;
}

/** As many as a query can ask for; the rest are only counted. */
const MOST_PROBLEMS = 10_000;
const LONGEST_LINE = 2000;
const QUOTED_LENGTH = 200;

const FAULTS: Record<PrefixFault, string> = {
  address: "is not an IP address or prefix",
  length: "has an impossible prefix length",
  "host bits": "has host bits set",
};

const isHeader = ([first = ""]: string[]): boolean =>
  /^(ip[ _-]?)?(prefix|range|cidr|network|subnet|address|block|ip)(es|s)?$|^sep=/i.test(first);

/** RFC 8805, as publishers really save it. No line is fatal, but a file that is no feed at all is. */
export function parseFeed({ body, contentType }: { body: Uint8Array; contentType?: string }): FeedData {
  const content = decodeText(Buffer.from(body.buffer, body.byteOffset, body.length), contentType);
  if (/^\s*</.test(content)) throw new UnreadableError("an HTML page in place of a geofeed");
  const fileLines = content.split(/\r\n|\n|\r/);
  const table = new PrefixTableBuilder();
  const [lines, locations, texts] = [new Column(), new Column(), new TextPacker()];
  const problems: GeofeedProblem[] = [];
  let problemCount = 0;
  let looksLikeFeed = false;
  const report = (line: number, message: string, skipped: boolean): void => {
    if (++problemCount <= MOST_PROBLEMS)
      problems.push({ line, text: fileLines[line - 1]!.slice(0, QUOTED_LENGTH), message, skipped });
  };

  fileLines.forEach((text, index) => {
    const hash = text.indexOf("#");
    // Ctrl-Z ends files from DOS.
    const data = (hash < 0 ? text : text.slice(0, hash)).replace("\x1a", "").trim();
    if (!/[^\s,;"]/.test(data)) return;
    if (data.length > LONGEST_LINE)
      return report(index + 1, `The line is longer than ${LONGEST_LINE} characters.`, true);
    const fields = fieldsOf(data);
    const prefix = readPrefix(fields[0]!);
    looksLikeFeed ||= /^(\d+\.\d+|[0-9a-f]{1,4}:)/i.test(fields[0]!) || prefix !== "address";
    if (typeof prefix === "string") {
      if (!isHeader(fields[0]!.split(/\s{2,}|\t/)) && !/^\S*prefix\s/i.test(data))
        report(index + 1, `${quote(fields[0]!)} ${FAULTS[prefix]}.`, true);
      return;
    }
    const { location, problem } = readLocation(fields.slice(1));
    if (problem) report(index + 1, problem, !location);
    if (!location) return;
    table.add(prefix);
    lines.push(index + 1);
    locations.push(texts.add(JSON.stringify(location)));
  });
  if (problemCount > 0 && !looksLikeFeed) throw new UnreadableError("a file in which no line begins with a prefix");

  const lineOf = lines.view();
  const built = table.build(
    () => 0,
    (dropped, kept) =>
      report(lineOf[dropped]!, `The prefix repeats line ${lineOf[kept]}, which is the one used.`, true),
  );
  return {
    table: built.table,
    lines: lines.arranged(built.order),
    locations: locations.arranged(built.order),
    problems: Uint32Array.from(
      problems.sort((one, other) => one.line - other.line),
      (problem) => texts.add(JSON.stringify(problem)),
    ),
    problemCount,
    texts: texts.pack(),
    isSigned: /^# ?RPKI Signature:/m.test(content),
  };
}
