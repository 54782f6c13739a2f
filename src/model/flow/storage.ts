// Finds the field that stores each parameter of a constructor or a static factory.
import { ts } from "#compiler";
import type { Storage } from "../../kit/model.js";
import { publicNameOf } from "../../kit/names.js";
import { isStatic } from "../../syntax/tree.js";
import type { Site } from "../site.js";
import { asWritten } from "../type-text.js";
import { follow } from "./follow.js";
import { classChainFor } from "./class-chain.js";
import { madeFrom, inputSourceOf } from "./value.js";

const STORAGE = Symbol("storage");

export function storageOf(site: Site, parameter: ts.ParameterDeclaration, key: string | undefined): Storage {
  const entry = parameter.parent;
  const makes = ts.isConstructorDeclaration(entry) || isStatic(entry);
  if (!makes || !ts.isClassLike(entry.parent)) return {};
  const byEntry = site.kept<ts.Node, ReadonlyMap<string, Storage>>(STORAGE);
  const storage = byEntry.get(entry) ?? storageIn(site, ownerOf(site, entry, entry.parent), entry);
  byEntry.set(entry, storage);
  return storage.get(`${entry.parameters.indexOf(parameter)}${key === undefined ? "" : `.${key}`}`) ?? {};
}

/** The class to analyse. An inherited constructor is analysed on the region's class, whose overrides it calls. */
function ownerOf(site: Site, entry: ts.Node, declaring: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration {
  const { scope } = site;
  const isInherited = ts.isConstructorDeclaration(entry) && ts.isClassLike(scope) && scope !== declaring;
  return isInherited && classChainFor(site, scope).classes.includes(declaring) ? scope : declaring;
}

/** Picks a field for each input. One that stores it unchanged is preferred, and then one of the same name. */
function storageIn(site: Site, owner: ts.ClassLikeDeclaration, entry: ts.SignatureDeclaration): Map<string, Storage> {
  const { trace, nameOf } = follow(site, owner, entry);
  const candidates = trace.fieldKeys.flatMap((key) => {
    const [field, value] = [key.replace(/^[^#]*(?=#)/, ""), trace.held(key)];
    const inputSource = value.read === undefined ? inputSourceOf(value) : undefined;
    const parts = [...madeFrom([value])];
    const used = new Set(parts.flatMap(({ input }) => (input === undefined ? [] : [input, input.replace(/\..*/, "")])));
    return [...used].map((input) => {
      const isKept = inputSource?.input === input;
      const fallback = parts.map(inputSourceOf).find((part) => part?.input === input && part.fallback)?.fallback;
      const rank =
        (isKept ? (inputSource.treatment === "normalized" ? 2 : 4) : 0) + Number(nameOf(input) === publicNameOf(field));
      const storage = {
        field,
        ...(!isKept && { converted: true }),
        ...(fallback && { fallback: asWritten(fallback) }),
      };
      return { input, rank, storage };
    });
  });
  const best = candidates.sort((a, b) => b.rank - a.rank).reverse();
  return new Map(best.map(({ input, storage }) => [input, storage]));
}
