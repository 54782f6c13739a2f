// Finds the modules that re-export a declaration. The compiler may name a type through any of them.
import { reachableFrom } from "../../support/cycles.js";
import type { Project } from "../tsconfig.js";
import type { Index } from "./index.js";

/**
 * Returns pairs of a file and the name that it exports the declaration under. The name is "*" if the file's exports are
 * not indexed.
 */
export function exportersOf(path: string, name: string, project: Project, index: Index): [string, string][] {
  const [graph, resolver] = [index.importGraphOf(project), index.resolverOf(project)];
  const namesIn = (
    file: string,
    reExports: (original: string, from: string | undefined) => boolean,
    star = "*",
  ): string[] => {
    const exports = index.symbolsAt(file)?.exports.filter(({ of }) => reExports(of.name, of.from));
    return (exports?.map((entry) => (entry.name === "*" ? star : entry.name)) ?? ["*"]).map((as) => `${file}\0${as}`);
  };
  const split = (key: string): [string, string] => key.split("\0") as [string, string];
  const further = (key: string): string[] => {
    const [module, exported] = split(key);
    const isMeant = (original: string): boolean => original === "*" || exported === "*" || original === exported;
    return graph.importersOf(module).flatMap((importer) => {
      const leadsHere = (from: string | undefined): boolean =>
        !!from && resolver.resolve(from, importer).includes(module);
      return namesIn(importer, (original, from) => isMeant(original) && leadsHere(from), exported);
    });
  };
  const own = namesIn(path, (original, from) => from === undefined && original === name);
  return [...reachableFrom(own, further)].sort().map(split);
}
