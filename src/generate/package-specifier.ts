// Another package of the workspace is imported by its name. A relative path to its sources would compile, but fail to
// load.
import path from "node:path";
import type { ProjectFile } from "../project/index/index.js";
import { isRelative } from "../project/specifiers.js";
import { exportsIn } from "../regions/exports.js";
import { readManifest } from "../source/read.js";
import type { JobSite } from "./model-site.js";

/** Whether `entry` is `file`, or re-exports `name` from `file` under the same name. */
function reExports(site: JobSite, entry: string, file: string, name: string, seen: Set<string>): boolean {
  if (entry === file) return true;
  const tree = seen.has(entry) ? undefined : site.index.documentAt(entry)?.tree();
  seen.add(entry);
  site.dependOn(["text", entry]);
  return (tree ? exportsIn(tree) : []).some(({ name: given, original, from }) => {
    const isIt = given === "*" ? name !== "default" : given === name && original === name;
    const next = isIt && from !== undefined && isRelative(from) ? site.fileNamed(from, entry) : undefined;
    return next !== undefined && reExports(site, next, file, name, seen);
  });
}

export function specifierForExport(site: JobSite, file: string, name: string, from: ProjectFile = site.view): string {
  const manifest = site.round.disk.manifestOf(file);
  if (manifest === undefined || manifest === site.round.disk.manifestOf(from.path)) return site.specifierTo(file, from);
  site.dependOn(["text", manifest]);
  const { name: packageName, exports } = readManifest(path.posix.dirname(manifest));
  const subpaths = Object.keys(Object(exports) as object).filter((key) => key.startsWith("./") && !key.includes("*"));
  const specifiers =
    typeof packageName === "string"
      ? ["", ...subpaths.map((key) => key.slice(1))].map((rest) => packageName + rest)
      : [];
  const leadsThere = (specifier: string): boolean => {
    site.dependOn(["resolved", specifier, from.path], from);
    const entries = site.index.resolverOf(from.project).resolve(specifier, from.path);
    return entries.some((entry) => reExports(site, entry, file, name, new Set()));
  };
  return specifiers.find(leadsThere) ?? site.specifierTo(file, from);
}
