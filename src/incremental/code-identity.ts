// Hashes the code that produces a result, for the cache's key: ts-geci's own code, and that of each `pure` generator.
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { GeneratorDefinition } from "../kit/generator.js";
import { Document } from "../project/document.js";
import { linksOf, type LinkKind } from "../project/index/links.js";
import { childPath, isWithin, realPath, resolvePath, statOf } from "../source/paths.js";
import { findPackage, readIfPresent } from "../source/read.js";
import { digestOf } from "../support/digest.js";
import { getOrCompute, once } from "../support/once.js";
import { originOf } from "../support/origin.js";
import { Store, type CacheLocation } from "./store.js";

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

/** A hash of ts-geci's own code. Throws if that code does not run from its package, as when the user has bundled it. */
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

// Computed once for each definition, since loaded code does not change when its files do.
const identities = new WeakMap<GeneratorDefinition, string | undefined>();

/**
 * Identifies a generator's code. Undefined if the code cannot be identified or is not `pure`, so its results are not
 * cached.
 */
export function identityOf(definition: GeneratorDefinition, cache: CacheLocation): string | undefined {
  return getOrCompute(identities, definition, () => {
    const file = fileOf(definition);
    return file && (isOwn(file) ? BUILT_IN : definition.pure === true ? withImports(file, cache) : undefined);
  });
}

/** Like `identityOf`, for results kept within one process. Loaded code cannot change there, so `pure` is enough. */
export function loadedIdentityOf(definition: GeneratorDefinition): string | undefined {
  if (definition.pure === true) return "pure";
  try {
    const file = fileOf(definition);
    return file && isOwn(file) ? BUILT_IN : undefined;
  } catch {
    // ts-geci does not run from its package.
    return undefined;
  }
}

function fileOf(definition: GeneratorDefinition): string | undefined {
  const origin = originOf(definition);
  return origin === undefined ? undefined : pathOf(origin);
}

/** For each file, the digest of its text and the specifiers that it loads. */
type CachedImports = Record<string, readonly [digest: string, specifiers: readonly string[]]>;

const RUN_TIME_LINKS: readonly LinkKind[] = ["import", "import =", "import()", "require()"];

const specifiersIn = (file: string, text: string): string[] =>
  linksOf(new Document(file, () => text)).imports.flatMap(([kind, name]) =>
    RUN_TIME_LINKS.includes(kind) ? name : [],
  );

const ENDINGS = ["", ...["ts", "tsx", "mts", "cts", "js", "mjs", "cjs", "json"].map((ending) => `.${ending}`)];

/**
 * Hashes a file and all that it imports. An installed package is represented by its package.json. Each file's imports
 * are cached, because finding them needs the parser and a cached run must not load the compiler.
 */
function withImports(first: string, cache: CacheLocation): string | undefined {
  const versions = own().manifests.map(readIfPresent).join();
  const store = Store.open<CachedImports>(cache, `imports ${cache.root}`, versions);
  const cached = store?.read() ?? {};
  const files = new Set([first]);
  const digests: string[] = [];
  for (const file of files) {
    const text = readIfPresent(file);
    if (text === undefined) return undefined;
    const digest = digestOf(text);
    digests.push(digest);
    if (cached[file]?.[0] !== digest) {
      cached[file] = [digest, specifiersIn(file, text)];
      store?.write(cached);
    }
    for (const specifier of cached[file][1]) {
      const found = filesMeant(specifier, path.posix.dirname(file));
      if (!found) return undefined;
      for (const other of found.map(realPath)) if (statOf(other)?.isFile() && !isOwn(other)) files.add(other);
    }
  }
  return digestOf(digests.join());
}

/**
 * The files that a specifier may mean. Undefined for a path alias or a linked package, whose code may change unnoticed.
 */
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
