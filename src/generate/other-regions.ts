// Tells a generator which other types have regions, and what other modules export.
import { ts } from "#compiler";
import type { Context, ExportedValue, Marking } from "../kit/generator.js";
import type { ResolvedType } from "../kit/model.js";
import { exportedValues } from "../model/exports.js";
import { checkedType } from "../model/resolved-type.js";
import { checkerOf } from "../model/site.js";
import { targetOf } from "../model/target.js";
import type { MarkedFile } from "../plan/job.js";
import { appliesTo } from "../plan/known-tags.js";
import { optionsAmong } from "../plan/match-tags.js";
import { isLibraryFile } from "../project/library.js";
import { isRelative } from "../project/specifiers.js";
import { textOf } from "../regions/attributes.js";
import { markersOf } from "../regions/class-markers.js";
import { tagsOn } from "../regions/tags.js";
import { keptBy } from "../support/once.js";
import { targetName } from "../syntax/targets.js";
import type { JobSite } from "./model-site.js";

type ImportValue = Context["importValue"];

const isTypeDeclaration = (node: ts.Node): node is ts.ClassLikeDeclaration =>
  ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);

export function markingsOf(site: JobSite, type: ResolvedType, name: string, importValue: ImportValue): Marking[] {
  const { aliasSymbol, symbol } = checkedType(type) as Partial<ts.Type>;
  const declarations = [...(aliasSymbol?.declarations ?? []), ...(symbol?.declarations ?? [])].filter(
    isTypeDeclaration,
  );
  if (declarations.every((node) => isLibraryFile(node.getSourceFile()))) return namedHere(site, declarations, name);
  return [
    ...namedHere(site, declarations, name),
    ...declarations.flatMap((node) => declaredWith(site, node, name, importValue)),
  ];
}

const isAround = (container: ts.Node, { scope }: JobSite): boolean =>
  ts.findAncestor(scope, (node) => node === container) !== undefined;

const jobsForImports = keptBy(({ jobs }: MarkedFile) => jobs.filter(({ target }) => target && ts.isIdentifier(target)));

/** The regions in this file whose `for` attribute names an import of one of these declarations. */
function namedHere(site: JobSite, declarations: readonly ts.Node[], wanted: string): Marking[] {
  const { view, job } = site;
  return jobsForImports(view.file).flatMap(({ generator, target, container, settings }): Marking[] => {
    if (generator.name !== wanted || !target || declarations.length === 0) return [];
    site.dependOnTypesOf(target);
    const alias = checkerOf(site).getSymbolAtLocation(view.fromBlank(target));
    const imported = alias && checkerOf(site).getAliasedSymbol(alias).declarations;
    if (!imported?.some((node) => declarations.includes(node)) || !isAround(view.fromBlank(container), site)) return [];
    const { name, typeParameters } = targetOf(site, view.fromBlank(target));
    const options = site.tags.optionsFrom(wanted === job.generator.name ? settings : new Map());
    return [{ name, options, generic: typeParameters.length > 0, functionNamed: (called) => () => called }];
  });
}

function declaredWith(site: JobSite, node: ts.ClassLikeDeclaration, name: string, importValue: ImportValue): Marking[] {
  const constructors = ts.isClassLike(node) ? node.members.filter(ts.isConstructorDeclaration) : [];
  const tags = [node, ...constructors].flatMap(tagsOn).filter(({ generator }) => generator === name);
  const markers = markersOf(node).filter(({ generator }) => generator === name);
  const ids = new Set([...markers.map(({ id }) => id), ...tags.map((tag) => textOf(tag.attributes, "id"))]);
  if (markers.length > 0) ids.delete(undefined);
  const functionNamed = (wanted: string): (() => string) | undefined => {
    if (isAround(node.parent, site)) return () => wanted;
    const found = ts.isSourceFile(node.parent) ? exportedValues(site, node.parent, wanted).get(wanted)?.() : undefined;
    return found?.text.startsWith("typeof ") ? () => importValue(found) : undefined;
  };
  return [...ids].map((id = name) => {
    const sources = [...tags.filter((tag) => appliesTo(tag, name, id)), ...markers.filter((line) => line.id === id)];
    const attributes = sources.flatMap((source) => optionsAmong(source.attributes));
    return {
      name: targetName(node) ?? "default",
      options: site.tags.optionsFor(node, attributes, name),
      generic: node.typeParameters !== undefined,
      functionNamed,
    };
  });
}

export function exportsOf(site: JobSite, path: string, importValue: ImportValue): ExportedValue[] | undefined {
  const { source } = site.view.file;
  const fromRoot = `./${"../".repeat(source.name.split("/").length - 1)}${path}`;
  const found = site.fileNamed(fromRoot) ?? (isRelative(path) ? site.fileNamed(path) : undefined);
  if (found === undefined) return undefined;
  site.want([found]);
  site.dependOn(["compiled", found]);
  const file = site.program().getSourceFile(found);
  if (!file) return undefined;
  const from = found === source.path ? undefined : site.specifierTo(found);
  return [...exportedValues(site, file)].map(([name, type]) => ({
    name,
    type: type(),
    code: () => importValue(name, from),
  }));
}
