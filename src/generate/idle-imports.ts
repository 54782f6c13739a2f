// The imports that nothing of the user's needs. Only these may give up their name, or go.
import { ts } from "#compiler";
import { languageOf } from "../languages/index.js";
import { NAMESPACE } from "../plan/helpers.js";
import type { MarkedFile } from "../plan/job.js";
import type { Fragment } from "../regions/fragment.js";
import { keptBy } from "../support/once.js";
import { identifiersIn, isReference, unbound } from "../syntax/bindings.js";
import { importsOf, isSameExport, type ImportBinding } from "../syntax/imports.js";
import { commentsIn, nodeAt } from "../syntax/tree.js";
import { surroundingsOf } from "./helpers/surroundings.js";

const isUse = (name: ts.Identifier): boolean => isReference(name) && !ts.isImportTypeNode(name.parent);

export const refersTo = (fragments: readonly Fragment[], local: string): boolean =>
  fragments.some((fragment) => isUsedIn(fragment, local));

/** The first few places where the text has the name nearly always settle it, with no walk over the whole tree. */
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

/** Whether the user's text needs a name: in code, in a `for`, in braces in a doc comment, or for JSX. */
export function isUsedByHand(file: MarkedFile, local: string): boolean {
  const { blank, source, jobs, project } = file;
  if (surroundingsOf(file).named(local).some(isUse)) return true;
  if (jobs.some(({ target }) => target && ts.isIdentifier(target) && target.text === local)) return true;
  const { jsxFactory = "React", jsxFragmentFactory = "" } = project.options;
  if (source.path.endsWith("x") && hasWord(`${jsxFactory} ${jsxFragmentFactory}`, local)) return true;
  // A component's template is not parsed, and may spell the name with hyphens.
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

/** The import of the project's helpers has rules of its own. */
export const isOfHelpers = ({ name, local }: ImportBinding): boolean =>
  name === "*" && local.replace(/(?<!\d)\d+$/, "") === NAMESPACE;

/** The old code of those whose text has the name. */
const regionsNaming = ({ source, oldCode }: MarkedFile, local: string): (() => Fragment)[] =>
  [...oldCode].filter(([{ start, end }]) => source.text.slice(start, end).includes(local)).map(([, old]) => old);

const wasUsedByRegions = (file: MarkedFile, local: string): boolean =>
  regionsNaming(file, local).some((old) =>
    unbound(identifiersIn(old().file, ({ text }) => text === local)).some(isUse),
  );

/** Whether the wanted imports take an idle one's name, or give its export another. */
function isUpset(binding: ImportBinding, wanted: readonly ImportBinding[]): boolean {
  const namesake = wanted.find(({ local }) => local === binding.local);
  return namesake ? !isSameExport(namesake, binding) : wanted.some((other) => isSameExport(other, binding));
}

/** Those of a file's imports, as written or as the last round left them, that the wanted ones upset. */
export const upsetAmong = (
  file: MarkedFile,
  draft: ts.SourceFile,
  wanted: readonly ImportBinding[],
): ImportBinding[] =>
  wanted.length === 0
    ? []
    : [...importsOf(file.blank), ...importsOf(draft)].filter((old) => !isOfHelpers(old) && isUpset(old, wanted));

/**
 * The local names that have to stay as they are. `probe` is the code that comes out when no import that is there is
 * handed out, so it has their names only where a template or a printed type spells them.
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

/** What the old regions used, and neither the user's text nor the fresh regions do. */
export function droppedImports(
  file: MarkedFile,
  wanted: readonly ImportBinding[],
  fresh: readonly Fragment[],
): ImportBinding[] {
  return importsOf(file.blank).flatMap(({ local, name, from }): ImportBinding[] => {
    const old = { local, name, from };
    const namesake = wanted.find((other) => other.local === local);
    if (isOfHelpers(old) || (namesake && isSameExport(namesake, old))) return [];
    const mayGo = isUpset(old, wanted) || regionsNaming(file, local).length > 0;
    if (!mayGo || isUsedByHand(file, local) || (!namesake && refersTo(fresh, local))) return [];
    if (isUpset(old, wanted)) return [{ ...old, isDropped: true }];
    return wasUsedByRegions(file, local) ? [{ ...old, isDropped: true, staysInDrafts: true }] : [];
  });
}
