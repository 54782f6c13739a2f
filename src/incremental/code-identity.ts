// Hashes of the code that makes a result: ts-geci's own, and that of a generator that declares itself pure.
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { GeneratorDefinition } from "../kit/generator.js";
import { childPath, isWithin, realPath, resolvePath, statOf } from "../source/paths.js";
import { findPackage, readIfPresent } from "../source/read.js";
import { digestOf } from "../support/digest.js";
import { once } from "../support/once.js";
import { originOf } from "../support/origin.js";

const pathOf = (address: string): string =>
  realPath(resolvePath(address.startsWith("file:") ? fileURLToPath(address) : address));

const own = once(() => {
  const require = createRequire(import.meta.url);
  const home = path.posix.dirname(pathOf(require.resolve("ts-geci/package.json")));
  const isBuilt = isWithin(`${home}/dist`, pathOf(import.meta.url));
  return {
    folders: (isBuilt ? ["dist"] : ["src", "generators"]).map((name) => childPath(home, name)),
    ending: isBuilt ? /\.[mc]?js$/ : /\.ts$/,
    manifests: [home, findPackage(home, "@ts-morph/common")].map((folder) => `${folder}/package.json`),
  };
});

/** Throws where this code does not run from its package, as in a bundle of the user's. */
export const ownIdentity = once((): string => {
  const { folders, ending, manifests } = own();
  if (!isOwn(pathOf(import.meta.url))) throw new Error("ts-geci does not run from its package.");
  const files = folders.flatMap((folder) =>
    fs
      .readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => ending.test(name))
      .map((name) => childPath(folder, name)),
  );
  return digestOf([...manifests, ...files.sort()].map((file) => digestOf(fs.readFileSync(file))).join());
});

const isOwn = (file: string): boolean => own().folders.some((folder) => isWithin(folder, file));

export const BUILT_IN = "built in";

// What is loaded stays as it was loaded, whatever happens to its files.
const identities = new WeakMap<GeneratorDefinition, string | undefined>();

/** Undefined for a generator whose code cannot be vouched for. */
export function identityOf(definition: GeneratorDefinition): string | undefined {
  if (!identities.has(definition)) {
    const origin = originOf(definition);
    const file = origin === undefined ? undefined : pathOf(origin);
    const identity = file && (isOwn(file) ? BUILT_IN : definition.pure === true ? withImports(file) : undefined);
    identities.set(definition, identity);
  }
  return identities.get(definition);
}

/** The same within one process, where only a promise of purity is needed. */
export function loadedIdentityOf(definition: GeneratorDefinition): string | undefined {
  if (definition.pure === true) return "pure";
  try {
    return identityOf(definition);
  } catch {
    // This code does not run from its package.
    return undefined;
  }
}

const LINK = /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\s{]+)["']/g;
const ENDINGS = ["", ...["ts", "tsx", "mts", "cts", "js", "mjs", "cjs", "json"].map((ending) => `.${ending}`)];

/** A file with all that it imports. An installed package counts by its manifest. */
function withImports(first: string): string | undefined {
  const files = new Set([first]);
  const texts: string[] = [];
  for (const file of files) {
    const text = readIfPresent(file);
    if (text === undefined) return undefined;
    texts.push(text);
    for (const [, specifier = ""] of text.matchAll(LINK)) {
      const found = filesMeant(specifier, path.posix.dirname(file));
      if (!found) return undefined;
      for (const other of found.map(realPath)) if (statOf(other)?.isFile() && !isOwn(other)) files.add(other);
    }
  }
  return digestOf(JSON.stringify(texts));
}

/** Undefined for an alias or a linked package, whose code may change unseen. */
function filesMeant(specifier: string, folder: string): string[] | undefined {
  if (isBuiltin(specifier) || /^ts-geci(?:\/|$)/.test(specifier)) return [];
  if (/^(?:[./]|file:)/.test(specifier)) {
    const named = specifier.startsWith("file:") ? pathOf(specifier) : resolvePath(folder, specifier);
    const stems = [named, named.replace(/\.[mc]?jsx?$/, ""), `${named}/index`];
    return stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending));
  }
  const home = findPackage(folder, /^(?:@[^/]*\/)?[^/]*/.exec(specifier)?.[0] ?? "");
  return home && realPath(home).includes("/node_modules/") ? [`${home}/package.json`] : undefined;
}
