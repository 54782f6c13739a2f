// Which tsconfigs reference which. Only their `references` are read, so no project's files have to be listed.
import { ts } from "#compiler";
import path from "node:path";
import { ancestors, byCodePoint, childPath, realPath, resolvePath, statOf } from "../source/paths.js";
import { readIfPresent } from "../source/read.js";
import { diskHost } from "./disk-host.js";

/** The `tsconfig.json` of this folder and of each above it, nearest first. */
export const configsAbove = (folder: string): string[] =>
  ancestors(folder)
    .map((ancestor) => childPath(ancestor, "tsconfig.json"))
    .filter((config) => statOf(config));

function referencesOf(config: string): string[] {
  const { references } = (ts.readConfigFile(config, readIfPresent).config ?? {}) as { references?: unknown };
  return (Array.isArray(references) ? (references as ({ path?: unknown } | null)[]) : []).flatMap((reference) =>
    typeof reference?.path === "string"
      ? [ts.resolveProjectReferencePath({ path: resolvePath(path.dirname(config), reference.path) })]
      : [],
  );
}

/** The references among the tsconfigs under and above a root, and among all tsconfigs that those reference. */
export class ReferenceGraph {
  /** The tsconfigs that reference a tsconfig, by the referenced one's real path. */
  readonly #referrers = new Map<string, string[]>();

  constructor(root: string, chosen: string | undefined) {
    const below = diskHost.readDirectory(root, [".json"], undefined, ["**/tsconfig*.json", "**/.*/tsconfig*.json"]);
    const pending = [...(chosen ? [chosen] : []), ...configsAbove(root), ...below];
    const seen = new Set<string>();
    for (const config of pending) {
      if (seen.has(realPath(config))) continue;
      seen.add(realPath(config));
      for (const target of referencesOf(config)) {
        this.#referrers.set(realPath(target), [...this.#direct(target), config]);
        pending.push(target);
      }
    }
  }

  /** The tsconfigs that reference this tsconfig, however indirectly. */
  referrersOf(config: string): string[] {
    const found = new Set(this.#direct(config));
    for (const referrer of found) for (const further of this.#direct(referrer)) found.add(further);
    found.delete(config);
    return [...found].sort(byCodePoint);
  }

  #direct(config: string): string[] {
    return this.#referrers.get(realPath(config)) ?? [];
  }
}
