// Turns a run's result into what ESLint shows for one file.
import type { Generated } from "../../generate/index.js";
import { HELPERS_ID } from "../../regions/markers.js";
import { isError, locate, type Diagnostic } from "../../report/diagnostic.js";
import type { Change, Result } from "../../report/result.js";
import { DEPENDS_ON_STALE } from "../../verify/depends-on-stale.js";
import type { Message } from "./protocol.js";

interface Linted {
  /** The file's path from the root. `helpersFile` is relative to the root too. */
  readonly name: string;
  readonly text: string;
  readonly generated?: Generated | undefined;
  readonly helpersFile?: string | undefined;
}

const GENERATE = "Save, then run `npx ts-geci generate`.";

export function messagesFor({ changes, diagnostics }: Result, linted: Linted): Message[] {
  const { name, text, generated, helpersFile } = linted;
  const lines = text.split(/\r\n|\r|\n/);
  const on = (line: number, message: string, column?: number): Message => {
    const written = lines[line - 1] ?? "";
    const start = column ?? written.length - written.trimStart().length + 1;
    return { severity: "error", text: message, line, column: start, endColumn: Math.max(start, written.length + 1) };
  };
  const firstMark = locate(name, text, generated?.file.jobs[0]?.offset ?? 0).line;

  // Errors in other files are shown, since they explain why this file cannot be checked. Their warnings are not.
  const shown = diagnostics.filter(
    (found) => found.code !== DEPENDS_ON_STALE.code && (found.path === name || isError(found)),
  );
  const messages = shown.map((found) =>
    found.path === name
      ? { ...on(found.line ?? 1, wording(found), found.column), severity: found.severity }
      : on(firstMark, (found.path === undefined ? "" : `${found.path}:${found.line}: `) + wording(found)),
  );

  const own = changes.find(({ path }) => path === name);
  const others = changes.filter((change) => change !== own);
  if (!own) {
    // An existing helpers file may be stale because of some other file, so it is not reported here.
    const due = others.filter(({ path, before }) => path !== helpersFile || before === "");
    return [...messages, ...due.map(({ path }) => on(firstMark, `${path} is out of date. ${GENERATE}`))];
  }
  const obstacle =
    others.length > 0
      ? `${others.map(({ path }) => path).join(" and ")} must change with it`
      : name === helpersFile || diagnostics.some(isError)
        ? "it depends on other files' generated code"
        : undefined;
  const advice = obstacle ? ` There is no fix here, because ${obstacle}. ${GENERATE}` : "";
  const fix = obstacle || own.before !== text ? undefined : fixOf(own);
  const stale = staleRegions(own, generated).map(({ id, line }) =>
    on(line, `The ${id} region is out of date.${advice}`),
  );
  const whole = on(firstMark, `This file's generated code is out of date.${advice}`);
  return [...messages, ...(stale.length > 0 ? stale : [whole]).map((message) => ({ ...message, fix }))];
}

const wording = ({ message, remedy, code }: Diagnostic): string => `${message} ${remedy} (${code})`;

/**
 * The stale regions with the lines to report them on. A region that does not exist yet is reported on its tag's line.
 */
function staleRegions({ path, before, regions }: Change, generated: Generated | undefined): Change["regions"] {
  if (!generated) return [];
  const lineOf = (offset: number): number => locate(path, before, offset).line;
  const missing = generated.outputs.filter(({ slot }) => !slot.region);
  const placed = regions.flatMap((region) => {
    const asked = missing.filter(({ job, slot }) => job.id === region.id && lineOf(slot.start) === region.line);
    if (asked.length === 0) return [region];
    // A new helpers region has no tag, and the region that needs it is already reported.
    return region.id === HELPERS_ID ? [] : asked.map(({ job }) => ({ id: job.id, line: lineOf(job.offset) }));
  });
  return [...new Map(placed.map((region) => [`${region.id} ${region.line}`, region])).values()];
}

/** One edit for the whole change, so that ESLint can never apply a region without its imports and helpers. */
function fixOf({ before, after }: Change): Message["fix"] {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (end < shorter - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  // Editors count in lines and columns, so the edit must not split a CRLF or a surrogate pair.
  if (/[\r\ud800-\udbff]/.test(before.charAt(start - 1))) start--;
  if (end > 0 && /[\n\udc00-\udfff]/.test(before.charAt(before.length - end))) end--;
  return { range: [start, before.length - end], text: after.slice(start, after.length - end) };
}
