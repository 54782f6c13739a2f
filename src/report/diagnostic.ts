import { fileURLToPath } from "node:url";
import { types } from "node:util";

/** A place in a file. Lines and columns count from 1. */
export interface Location {
  /** Relative to the root, with forward slashes. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly sourceLine: string;
}

/** An error or a warning. It has no location when no file is the cause, as for an option passed in code. */
export interface Diagnostic extends Partial<Location> {
  readonly severity: "error" | "warning";
  /** A stable, searchable error code, such as `unclosed-region`. */
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
  /** The stack of a generator or config file that threw. */
  readonly stack?: string;
}

export interface Finding {
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
  /** A number is an offset into the file being worked on. */
  readonly at?: number | Location;
  readonly severity?: Diagnostic["severity"];
  readonly stack?: string;
}

/** An exception that carries a finding, for an error after which the current step cannot continue. */
export class Problem extends Error {
  readonly finding: Finding;

  constructor(finding: Finding) {
    super(finding.message);
    this.finding = finding;
  }
}

export type Report = (finding: Finding) => void;

const TOO_DEEP: Finding = {
  code: "limit",
  message: "This code is nested too deeply to be read.",
  remedy: "Move the deep part into a file with no markers.",
};

/** Runs `step`. If it throws a Problem or overflows the stack, that is reported and the result is undefined. */
export function attempt<T>(report: Report, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    const overflowed = error instanceof RangeError && error.message.includes("call stack");
    if (!(error instanceof Problem) && !overflowed) throw error;
    report(error instanceof Problem ? error.finding : TOO_DEEP);
    return undefined;
  }
}

export function locate(path: string, text: string, offset: number): Location {
  const before = text.slice(0, offset).split(/\r\n|\r|\n/);
  const start = before.at(-1) ?? "";
  const rest = /^[^\r\n]*/.exec(text.slice(offset))?.[0] ?? "";
  return { path, line: before.length, column: start.length + 1, sourceLine: start + rest };
}

/** A location as `name.ts:line`, short enough for a message. */
export const placeOf = (path: string, text: string, offset: number): string =>
  `${path.replace(/^.*\//, "")}:${locate(path, text, offset).line}`;

export function toDiagnostic(finding: Finding, file?: { name: string; text: string }): Diagnostic {
  const { at, severity = "error", ...rest } = finding;
  const location = typeof at === "object" ? at : file && locate(file.name, file.text, at ?? 0);
  return { severity, ...rest, ...location };
}

export const isError = ({ severity }: Finding | Diagnostic): boolean => severity !== "warning";

// Under Jest, Node's own errors come from another realm, so `instanceof` is not enough.
const isThrown = (error: unknown): error is Error => error instanceof Error || types.isNativeError(error);

export const messageOf = (error: unknown): string => (isThrown(error) ? error.message : String(error));

/** The stack of a generator's crash, without Geci's own frames. */
export function framesOf(error: unknown): string | undefined {
  const own = fileURLToPath(new URL("../..", import.meta.url));
  const isOwn = (line: string): boolean =>
    ["core.cjs", "src", "generators"].some((part) => line.includes(own + part)) ||
    /\((?:node:|<anonymous>)|at node:/.test(line);
  const lines = stackOf(error)?.split("\n");
  return lines?.filter((line) => !/^\s+at /.test(line) || !isOwn(line)).join("\n");
}

export const stackOf = (error: unknown): string | undefined => (isThrown(error) ? error.stack : undefined);
