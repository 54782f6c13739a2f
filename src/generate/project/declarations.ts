// Answers a generator's questions about the whole project.
import { ts } from "#compiler";
import path from "node:path";
import type { DeclarationQuery, Module, ModuleQuery } from "../../kit/generator.js";
import type { Found, ResolvedType } from "../../kit/model.js";
import { suggest } from "../../kit/suggest.js";
import { declaredType } from "../../model/inheritance.js";
import { checkedType, isResolvedType, siteOf } from "../../model/resolved-type.js";
import { nearMiss } from "../../plan/registry.js";
import type { ProjectFile } from "../../project/index/index.js";
import { isRelative } from "../../project/specifiers.js";
import { exportsIn, tagsOfTopLevel, topLevelOf } from "../../regions/exports.js";
import { tagsIn } from "../../regions/tags.js";
import { Problem } from "../../report/diagnostic.js";
import { isSourceName } from "../../source/find.js";
import { relativePath } from "../../source/paths.js";
import { parsePattern } from "../../source/patterns.js";
import { absentFilesIn } from "../../source/repository.js";
import { isFieldLike } from "../../syntax/targets.js";
import type { JobSite } from "../model-site.js";
import { asFound, inThisRound, FoundModel, locateIn, counterpartIn, type Entry } from "./found.js";

const KEYS = ["tagged", "kind", "in", "assignableTo"];
const KINDS = ["class", "interface", "type", "enum", "function", "variable"];

function assertValidQuery({ job }: JobSite, query: DeclarationQuery): void {
  const bad = (what: string, remedy: string): Problem =>
    new Problem({ code: "bad-query", message: `${job.generator.name} asks for declarations ${what}.`, remedy });
  const unknown = Object.keys(query).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw bad(`by "${unknown}"`, suggest(unknown, KEYS));
  if (query.kind !== undefined && !KINDS.includes(query.kind))
    throw bad(`of the kind "${query.kind}"`, suggest(query.kind, KINDS));
  // Without this check, passing the `undefined` from a failed `typeNamed` would match every declaration.
  if ("assignableTo" in query && !isResolvedType(query.assignableTo))
    throw bad("of a type that was not found", "Declare or import the type in this file.");
}

export function declarationsFor(site: JobSite, query: DeclarationQuery = {}): Found[] {
  assertValidQuery(site, query);
  const { tagged, kind, assignableTo } = query;
  const { sources } = site.round;
  const globs = query.in === undefined ? undefined : [query.in].flat();
  const patterns = (globs ?? ["."]).map((glob) => parsePattern(sources.root, glob));
  assertFullCheckout(site, sources.root, (file) => patterns.some(({ matches }) => matches(file)));
  const files = sources.ask({ asks: "declarations", tagged, kind, in: globs }, site);
  const entries = files.flatMap((file) => entriesIn(site, file, query));
  // The generator may ask for the types of any entry, so have the next program include all of their files at once.
  site.round.programs.want(entries.map(({ file }) => file));
  const meant = tagged !== undefined && entries.length === 0 && nearMiss(site.view.file.registry, tagged);
  if (meant) {
    const message = `${site.job.generator.name} finds nothing tagged "${tagged}", and no generator has that name.`;
    site.report({ severity: "warning", code: "unknown-generator", message, remedy: `Did you mean "${meant}"?` });
  }
  return entries
    .filter((entry) => !assignableTo || isAssignable(site, entry, assignableTo))
    .map((entry) => asFound(new FoundModel(site, entry, kind ?? entry.kinds[0])));
}

function entriesIn(site: JobSite, file: string, { tagged, kind }: DeclarationQuery): Entry[] {
  const syntax = site.round.sources.syntaxOf(file, site);
  const all = topLevelOf(syntax).map((found) => ({
    ...found,
    tags: tagged === undefined ? [] : tagsOfTopLevel(found).filter(({ generator }) => generator === tagged),
  }));
  const refuse = (offset: number): void =>
    site.report({
      code: "not-exported",
      message: `${site.job.generator.name} lists what is tagged "${tagged}", and this is not exported from its file.`,
      remedy: "Export it at the top level of the file, or remove the tag.",
      at: locateIn(site, syntax, offset),
    });
  for (const { tag, node } of tagged === undefined ? [] : tagsIn(syntax).all) {
    const isMember = !node || isFieldLike(node) || ts.isClassElement(node);
    if (tag.generator === tagged && !isMember && !all.some(({ tags }) => tags.includes(tag))) refuse(tag.start);
  }
  return all.flatMap(({ exportedAs, ...found }) => {
    if ((kind && !found.kinds.includes(kind)) || (tagged !== undefined && !found.tags[0])) return [];
    if (syntax === site.view.syntax && site.isOwnOutput(found.node)) return [];
    if (exportedAs !== undefined) return [{ ...found, exportedAs, file, tagged, localName: found.identifier?.text }];
    if (found.tags[0]) refuse(found.tags[0].start);
    return [];
  });
}

/**
 * For a class, this tests the instance type. Types of two programs cannot be compared, so both are looked up in one
 * program.
 */
function isAssignable(site: JobSite, entry: Entry, wanted: ResolvedType): boolean {
  let program = siteOf(wanted).program();
  let type: ts.Type | undefined = checkedType(wanted);
  let member: ProjectFile = (siteOf(wanted) as JobSite).view;
  site.want([entry.file]);
  site.dependOn(["compiled", entry.file], member);
  if (!program.getSourceFile(entry.file)) {
    const declaration: ts.Node | undefined = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
    member = { path: entry.file, project: site.round.projectOf(entry.file) };
    if (declaration) site.want([declaration.getSourceFile().fileName]);
    if (declaration) site.dependOn(["compiled", declaration.getSourceFile().fileName], member);
    program = site.programOf(member.project);
    const counterpart =
      declaration && counterpartIn(program, { file: declaration.getSourceFile().fileName, node: declaration });
    type = counterpart && declaredType(program.getTypeChecker(), counterpart.node);
  }
  site.dependOnTypesOf(entry.node, member);
  const checker = program.getTypeChecker();
  const node = counterpartIn(program, inThisRound(site, entry))?.node;
  const own = node && declaredType(checker, node);
  const fitsAll = ts.TypeFlags.Any | ts.TypeFlags.Never;
  return !!type && !!own && !(own.flags & fitsAll) && checker.isTypeAssignableTo(own, type);
}

export function modulesFor(site: JobSite, { include = ["*"], exclude = [] }: ModuleQuery = {}): Module[] {
  const { sources } = site.round;
  const { source } = site.view.file;
  const folder = path.posix.dirname(source.path);
  assertFullCheckout(site, folder, () => true);

  /** Maps each exported name to where it is declared. `seen` holds the modules being visited, to stop at cycles. */
  function namesOf(file: string, seen: readonly string[]): Map<string, string> {
    const names = new Map<string, string>();
    const exports = seen.includes(file) ? [] : exportsIn(sources.syntaxOf(file, site));
    for (const { name, original, from } of exports) {
      const next = from !== undefined && isRelative(from) ? site.fileNamed(from, file) : undefined;
      const further = next === undefined ? undefined : namesOf(next, [...seen, file]);
      const home = next === undefined && from !== undefined ? from : relativePath(sources.root, next ?? file);
      if (name !== "*") names.set(name, further?.get(original) ?? `${home}#${original}`);
      else
        for (const [other, origin] of further ?? [])
          if (other !== "default" && !names.has(other)) names.set(other, origin);
      if (name === "*" && !further) names.set("*", home);
    }
    return names;
  }

  return sources
    .ask({ asks: "modules", folder, include: [...include], exclude: [...exclude] }, site)
    .filter((file) => file !== source.path)
    .map((file) => ({
      path: relativePath(folder, file),
      get specifier() {
        return site.specifierTo(file);
      },
      get exports() {
        return [...namesOf(file, [source.path])].map(([name, origin]) => ({ name, origin }));
      },
    }));
}

/** Refuses a sparse checkout, since a list generated from it would silently lose the entries of the absent files. */
function assertFullCheckout({ job, round }: JobSite, folder: string, isAsked: (file: string) => boolean): void {
  const absent = absentFilesIn(folder).find((file) => isSourceName(file) && isAsked(file));
  if (absent !== undefined)
    throw new Problem({
      code: "missing-file",
      message: `${job.generator.name} looks through many files, and this sparse checkout leaves out ${relativePath(round.sources.root, absent)}.`,
      remedy: "Check that folder out, or name the files that you work on: ts-geci generate src/mine.",
    });
}
