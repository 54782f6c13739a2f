import fs from "node:fs";
import { messageOf, Problem } from "../report/diagnostic.js";
import { decode, type Encoding } from "./encoding.js";
import { ancestors, byCodePoint, childPath, letterOf, relativePath, statOf } from "./paths.js";
import { listener } from "./questions.js";

export interface SourceText {
  readonly path: string;
  /** The path from the root, for messages. */
  readonly name: string;
  readonly bytes: Buffer;
  readonly encoding: Encoding;
  readonly text: string;
  /** Whether the file has yet to be created. */
  readonly isMissing?: boolean;
}

export function missingSource(root: string, path: string): SourceText {
  const encoding = { name: "utf-8", bom: false } as const;
  return { path, name: relativePath(root, path), bytes: Buffer.alloc(0), encoding, text: "", isMissing: true };
}

export function readBytes(path: string): Buffer {
  let bytes: Buffer | undefined;
  try {
    return (bytes = fs.readFileSync(path));
  } finally {
    listener?.("bytes", path, bytes ?? "");
  }
}

/** A folder's entries, sorted by name. */
export function listFolder(folder: string): fs.Dirent[] {
  let entries: fs.Dirent[] | undefined;
  try {
    return (entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => byCodePoint(a.name, b.name)));
  } finally {
    listener?.(
      "list",
      folder,
      entries ? `/${entries.map((entry) => `${letterOf(entry)}${entry.name}/`).join("")}` : "",
    );
  }
}

export function readSource(root: string, path: string): SourceText {
  try {
    const bytes = readBytes(path);
    const { text, encoding } = decode(bytes);
    return { path, name: relativePath(root, path), bytes, encoding, text };
  } catch (error) {
    throw unreadable(root, path, error);
  }
}

export function unreadable(root: string, path: string, error: unknown): Problem {
  return new Problem({
    code: "unreadable",
    message: `This cannot be read: ${messageOf(error)}`,
    remedy: "Check that it exists and may be read, or leave it out with ignore().",
    at: { path: relativePath(root, path), line: 1, column: 1, sourceLine: "" },
  });
}

export function readIfPresent(path: string): string | undefined {
  try {
    return decode(readBytes(path)).text;
  } catch {
    return undefined;
  }
}

/** A folder's package.json. It is empty if the file is missing or broken, which other tools will report. */
export function readManifest(folder: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(readIfPresent(childPath(folder, "package.json")) ?? "{}") as object) };
  } catch {
    return {};
  }
}

/** The folder of the package that code in `folder` would import by this name. */
export function findPackage(folder: string, name: string): string | undefined {
  return ancestors(folder)
    .map((ancestor) => childPath(ancestor, `node_modules/${name}`))
    .find((candidate) => statOf(candidate)?.isDirectory());
}
