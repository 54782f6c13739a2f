// Finds the imports that the user's own code does not need. Only those may be renamed or removed.
import { ts } from "#compiler";
import { languageOf } from "../languages/index.js";
import { isHelpersImport } from "../plan/helpers.js";
import type { MarkedFile } from "../plan/job.js";
import type { Fragment } from "../regions/fragment.js";
import { keptBy } from "../support/once.js";
import { identifiersIn, isReference, unbound } from "../syntax/bindings.js";
import { importsOf, isSameExport, type ImportBinding } from "../syntax/imports.js";
import { commentsIn, nodeAt } from "../syntax/tree.js";
import { nameUsageOf } from "./helpers/name-usage.js";

const isUse = (name: ts.Identifier): boolean => isReference(name) && !ts.isImportTypeNode(name.parent);

export const refersTo = (fragments: readonly Fragment[], local: string): boolean =>
  fragments.some((fragment) => isUsedIn(fragment, local));

/**
 * Checks the first few occurrences of the name in the text first, which nearly always avoids walking the whole tree.
 */
function isUsedIn(fragment: Fragment, local: string): boolean {
  const { file } = fragment;
  for (let at = -1, tries = 0; tries < 4; tries++) {
    at = file.text.indexOf(local, at + 1);
    if (at < 0 && !file.text.includes("\\u")) return false;
    const node = nodeAt(file, at);
    if (ts.isIdentifier(node) && node.text === local && isUse(node)) return true;
  }
  return namesUsedIn(fragment).has(local);
}

const namesUsedIn = keptBy(({ file }: Fragment) => new Set(identifiersIn(file, isUse).map(({ text }) => text)));

const hasWord = (text: string, word: string): boolean =>
  text.includes(word) && new RegExp(`(?<![\\w$])${word.replaceAll("$", "\\$")}(?![\\w])`).test(text);

/**
 * Whether the user's text needs a name: in code, in a marker's `for`, in braces in a doc comment, or as the JSX
 * factory.
 */
export function isUsedByHand(file: MarkedFile, local: string): boolean {
  const { blank, source, jobs, project } = file;
  if (nameUsageOf(file).named(local).some(isUse)) return true;
  if (jobs.some(({ target }) => target && ts.isIdentifier(target) && target.text === local)) return true;
  const { jsxFactory = "React", jsxFragmentFactory = "" } = project.options;
  if (source.path.endsWith("x") && hasWord(`${jsxFactory} ${jsxFragmentFactory}`, local)) return true;
  // A component's markup is not parsed, so any mention there keeps the import, even one spelled with hyphens.
  if (languageOf(source.path).kind === "component") {
    const markup = source.text.replace(/<script\b[^]*?<\/script>/gi, "");
    const [words, name] = [`${markup} ${markup.replaceAll("-", "")}`.toLowerCase(), local.toLowerCase()];
    if (hasWord(words, name) || hasWord(words, `$${name}`)) return true;
  }
  return commentsIn(blank).some(({ start, end }) => {
    const comment = blank.text.slice(start, end);
    return comment.startsWith("/*") && (comment.match(/\{[^}]*\}?|@jsx.*/g) ?? []).some((part) => hasWord(part, local));
  });
}

/** The old code of the regions whose text contains the name. */
const regionsNaming = ({ source, oldCode }: MarkedFile, local: string): (() => Fragment)[] =>
  [...oldCode].filter(([{ start, end }]) => source.text.slice(start, end).includes(local)).map(([, old]) => old);

export const wasUsedByRegions = (file: MarkedFile, local: string): boolean =>
  regionsNaming(file, local).some((old) =>
    unbound(identifiersIn(old().file, ({ text }) => text === local)).some(isUse),
  );

/** Whether a wanted import takes this import's local name, or imports the same export under another name. */
function conflictsWith(binding: ImportBinding, wanted: readonly ImportBinding[]): boolean {
  const sameName = wanted.find(({ local }) => local === binding.local);
  return sameName ? !isSameExport(sameName, binding) : wanted.some((other) => isSameExport(other, binding));
}

/** The existing imports, in the file or in its last draft, that conflict with the wanted imports. */
export const conflictingImports = (
  file: MarkedFile,
  draft: ts.SourceFile,
  wanted: readonly ImportBinding[],
): ImportBinding[] =>
  wanted.length === 0
    ? []
    : [...importsOf(file.blank), ...importsOf(draft)].filter(
        (old) => !isHelpersImport(old) && conflictsWith(old, wanted),
      );

/**
 * The local names of the imports that must not be renamed. `probe` is the code generated with no existing import
 * reused, so it contains such a name only if a generator's template or a printed type spells it out.
 */
export function pinnedNames(
  file: MarkedFile,
  draft: ts.SourceFile,
  wanted: readonly ImportBinding[],
  probe: readonly Fragment[],
): Set<string> {
  const isUsers = (old: ImportBinding): boolean =>
    !wanted.some((other) => isSameExport(other, old)) && !wasUsedByRegions(file, old.local);
  const spelled = importsOf(draft).filter(({ local }) => refersTo(probe, local));
  return new Set([...spelled, ...importsOf(file.blank).filter(isUsers)].map(({ local }) => local));
}

/** The imports to remove: the old regions used them, and neither the user's text nor the new regions do. */
export function droppedImports(
  file: MarkedFile,
  wanted: readonly ImportBinding[],
  fresh: readonly Fragment[],
): ImportBinding[] {
  return importsOf(file.blank).flatMap(({ local, name, from }): ImportBinding[] => {
    const old = { local, name, from };
    const sameName = wanted.find((other) => other.local === local);
    if (isHelpersImport(old) || (sameName && isSameExport(sameName, old))) return [];
    const mayGo = conflictsWith(old, wanted) || regionsNaming(file, local).length > 0;
    if (!mayGo || isUsedByHand(file, local) || (!sameName && refersTo(fresh, local))) return [];
    if (conflictsWith(old, wanted)) return [{ ...old, isDropped: true }];
    return wasUsedByRegions(file, local) ? [{ ...old, isDropped: true, staysInDrafts: true }] : [];
  });
}
