import { ts } from "#compiler";
import { suggest } from "../kit/suggest.js";
import { textOf, type Attribute } from "../regions/attributes.js";
import { holderOf } from "../regions/lists.js";
import type { Region } from "../regions/markers.js";
import type { Tag } from "../regions/tags.js";
import { attempt, Problem, type Report } from "../report/diagnostic.js";
import { isField } from "../syntax/getters.js";
import { isAmbient, isScope, methodsOf, siblingsOf, targetName, targetPath, targetsAround } from "../syntax/targets.js";
import { containerAt } from "../syntax/tree.js";
import { idleTagWarning, type IdleTagWarning } from "./idle-tags.js";
import { appliesTo, isMemberTag, knownTags, type KnownTag } from "./known-tags.js";
import { isRegionName, MARKER_ATTRIBUTES, type Registered, type Registry } from "./registry.js";
import { assertIsSignature } from "./signatures.js";

export interface PlacedRegion {
  readonly region: Region;
  readonly container: ts.Node;
}

/** A job that markers and tags ask for, before any new region has been given a place. */
export interface JobRequest {
  readonly id: string;
  readonly generator: Registered;
  readonly target: ts.Node | undefined;
  readonly offset: number;
  main?: PlacedRegion;
  companion?: PlacedRegion;
  readonly tags: Tag[];
  /** Whether only tags on fields ask for the job. */
  readonly forTaggedFields?: boolean;
}

export const optionsAmong = (attributes: readonly Attribute[]): Attribute[] =>
  attributes.filter(({ name }) => !MARKER_ATTRIBUTES.includes(name));

export const isMemberTarget = (target: ts.Node | undefined): target is ts.ClassLikeDeclaration | ts.MethodDeclaration =>
  target !== undefined && (ts.isClassLike(target) || ts.isMethodDeclaration(target));

/** Matches a file's regions and tags with each other and with their targets. */
export class JobRequests {
  readonly all: JobRequest[] = [];
  readonly fieldTags: readonly KnownTag[];
  readonly idleTagWarnings: IdleTagWarning[] = [];
  readonly #report: Report;

  constructor(blank: ts.SourceFile, regions: readonly Region[], registry: Registry, report: Report) {
    this.#report = report;
    const each = <Item>(items: readonly Item[], step: (item: Item) => void): void =>
      items.forEach((item) => attempt(report, () => step(item)));
    const tags = knownTags(blank, registry, report, this.idleTagWarnings);
    const located = regions.flatMap((region) => attempt(report, () => locateRegion(blank, region, registry)) ?? []);
    const isBesideClass = ({ container, target }: LocatedRegion): boolean =>
      !ts.isClassLike(container) && isMemberTarget(target);
    const targetTags = tags.filter(({ tag, node, generator }) => !isMemberTag(tag, node, generator));
    this.fieldTags = tags.filter(({ tag, node, generator }) => isMemberTag(tag, node, generator));

    each(
      located.filter((region) => !isBesideClass(region)),
      (region) => this.#addRegion(region),
    );
    each(located.filter(isBesideClass), (region) => this.#addBesideClass(region, tags));
    each([...targetTags.filter(({ tag }) => hasId(tag)), ...targetTags.filter(({ tag }) => !hasId(tag))], (tag) =>
      this.#addTag(tag),
    );
    each(
      this.fieldTags.filter(({ tag }) => !isSkip(tag)),
      (tag) => this.#addFieldTag(tag),
    );
    each(
      this.fieldTags.filter(({ tag }) => isSkip(tag)),
      (tag) => this.#addFieldTag(tag),
    );
    this.all.sort((a, b) => a.offset - b.offset);
  }

  #find(target: ts.Node | undefined, id: string): JobRequest | undefined {
    return target && this.all.find((request) => request.target === target && request.id === id);
  }

  #add(request: Omit<JobRequest, "tags">): JobRequest {
    const { id, generator, target, offset } = request;
    assertFits(generator, target, offset);
    if (generator.definition.implementsSignature)
      assertIsSignature(generator.name, target, offset, request.main?.region);
    if (this.#find(target, id) && !generator.definition.repeatable) throw duplicate(id, generator, offset);
    const added = { ...request, tags: [] };
    this.all.push(added);
    return added;
  }

  #addRegion({ region, container, generator, target }: LocatedRegion): void {
    this.#add({ id: region.id, generator, target, offset: region.open.offset, main: { region, container } });
  }

  /**
   * Adds a module-level region that names a class of this file. It is the class's companion region, or the main region
   * if the generator has no companion and may write statements.
   */
  #addBesideClass(located: LocatedRegion, tags: readonly KnownTag[]): void {
    const { region, container, generator, target } = located;
    const { id, open } = region;
    const { membersOnly, companion, fieldTagAlone } = generator.definition;
    const isTagged = tags.some(
      ({ tag, node }) =>
        appliesTo(tag, generator.name, id) &&
        (isMemberTag(tag, node, generator) ? fieldTagAlone && ownerOf(node) : tagTarget(node)) === target,
    );
    let request = this.#find(target, id);
    if (!request && companion && !isTagged) {
      const message = `Nothing in ${target && targetPath(target)} asks for ${generator.name}, so this companion region stays empty.`;
      return this.#report({
        severity: "warning",
        code: "orphan-region",
        message,
        remedy: `Delete it, or tag the class with @geci ${generator.name}.`,
        at: open.offset,
      });
    }
    if (!request && !companion && !membersOnly) return this.#addRegion(located);
    request ??= this.#add({ id, generator, target, offset: open.offset });
    if (request.companion || request.generator !== generator) throw duplicate(id, generator, open.offset);
    request.companion = { region, container };
  }

  #addTag({ tag, node, generator }: KnownTag): void {
    const target = tagTarget(node);
    const id = textOf(tag.attributes, "id") ?? generator.name;
    // A region that a tag names by its id takes no options from the other tags.
    const requests = this.all.filter(
      (request) =>
        request.target === target &&
        appliesTo(tag, request.generator.name, request.id) &&
        (hasId(tag) || !request.tags.some(hasId)),
    );
    if (!isRegionName(id))
      throw new Problem({
        code: "malformed-tag",
        message: `"${id}" cannot be a region's id.`,
        remedy: "Use letters, digits and hyphens.",
        at: tag.start,
      });
    if (requests.length === 0) requests.push(this.#add({ id, generator, target, offset: tag.start }));
    for (const request of requests) request.tags.push(tag);
  }

  #addFieldTag({ tag, node, generator }: KnownTag): void {
    const isOn = this.all.some(
      ({ target, id, generator: { name, definition } }) =>
        target &&
        ownerOf(node) === target &&
        [name, ...(definition.includes ?? []).map((part) => part().name)].some((part) => appliesTo(tag, part, id)),
    );
    if (isOn) {
      const isPlain = ts.isParameter(node) || (isField(node) && !ts.isTypeLiteralNode(node.parent));
      if (!isPlain) this.idleTagWarnings.push(idleTagWarning(tag, node, true));
      return;
    }
    if (generator.definition.fieldTagAlone && isField(node) && !ts.isPropertySignature(node) && !isSkip(tag)) {
      this.#add({
        id: textOf(tag.attributes, "id") ?? generator.name,
        generator,
        target: ownerOf(node),
        offset: tag.start,
        forTaggedFields: true,
      });
      return;
    }
    this.idleTagWarnings.push(idleTagWarning(tag, node, false));
  }
}

const hasId = ({ attributes, generator }: Tag): boolean => (textOf(attributes, "id") ?? generator) !== generator;

const isSkip = ({ attributes }: Tag): boolean => (textOf(attributes, "skip") ?? "false") !== "false";

/** A tag on a constructor applies to its class, and a tag on an overload to the whole function. */
const tagTarget = (node: ts.Node): ts.Node =>
  ts.isConstructorDeclaration(node) ? node.parent : (siblingsOf(node)[0] ?? node);

function ownerOf(field: ts.Node): ts.Node | undefined {
  const isOwner = (node: ts.Node): boolean =>
    ts.isClassLike(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    (ts.isFunctionLike(node) && "body" in node);
  const owner = ts.findAncestor(field.parent, isOwner);
  return owner && tagTarget(owner);
}

interface LocatedRegion extends PlacedRegion {
  readonly generator: Registered;
  readonly target: ts.Node | undefined;
}

function locateRegion(blank: ts.SourceFile, region: Region, registry: Registry): LocatedRegion | undefined {
  const { offset, attributes } = region.open;
  const generator = registry.get(region.generator);
  const container = region.listPosition ? holderOf(blank, region.listPosition, offset) : containerAt(blank, offset);
  const { membersOnly, companion } = generator?.definition ?? {};
  const inClass = ts.isClassLike(container) && offset >= container.members.pos;
  if (region.listPosition ? membersOnly || companion : !inClass && !isScope(container)) {
    const remedy = "Move it between a class's members, or between statements.";
    throw new Problem({
      code: "misplaced-region",
      message: "This region stands in the middle of other code.",
      remedy,
      at: offset,
    });
  }
  const name = textOf(attributes, "for");
  if (name === undefined) return generator && { region, container, generator, target: inClass ? container : undefined };
  const inside = inClass ? [...methodsOf(container).reverse(), container] : [];
  const candidates = inClass
    ? new Map(inside.map((node) => [targetName(node) ?? "default", node]))
    : targetsAround(container);
  const target = candidates.get(name);
  if (target) return generator && { region, container, generator, target };
  throw new Problem({
    code: "unknown-target",
    message: inClass
      ? `This class has no method "${name}".`
      : `There is no class, interface, type, function or import named "${name}" here.`,
    remedy: `${suggest(name, candidates.keys())}${inClass ? "" : " If it is declared in another file, import it."}`,
    at: attributes.find((attribute) => attribute.name === "for")?.valueOffset,
  });
}

export function needsTarget(generator: string, at: number): Problem {
  const remedy = 'Move it into a class body, or name its target with for="Name".';
  return new Problem({
    code: "no-target",
    message: `This ${generator} region is not in a class body and names no target.`,
    remedy,
    at,
  });
}

const mayBeData = (target: ts.Node): boolean =>
  ts.isInterfaceDeclaration(target) || ts.isTypeAliasDeclaration(target) || ts.isIdentifier(target);

function assertFits({ name, definition }: Registered, target: ts.Node | undefined, at: number): void {
  const wrong = (message: string, remedy: string): Problem =>
    new Problem({ code: "wrong-target", message, remedy, at });
  if (definition.membersOnly && !target) throw needsTarget(name, at);
  if (definition.membersOnly && target && !ts.isClassLike(target) && !(definition.plainData && mayBeData(target))) {
    if (definition.plainData)
      throw wrong(`${name} takes a class, an interface or a type alias.`, "Put it on one of those.");
    throw wrong(
      `${name} writes the members of a class, and its target is not a class declared in this file.`,
      "Put it on the class itself.",
    );
  }
  const named = target && ts.isMethodDeclaration(target) ? target.parent : target;
  if (definition.needsName && named && !ts.isIdentifier(named) && targetName(named) === undefined)
    throw wrong(`The code of ${name} must name its target, and this has no name.`, "Give it one.");
  if (isMemberTarget(target) && isAmbient(target))
    throw wrong('A "declare" class cannot hold generated code.', "Put it on the class's implementation.");
}

function duplicate(id: string, { name }: Registered, at: number): Problem {
  const remedy = `Remove one, or give this one its own name: id="other" generator="${name}".`;
  return new Problem({ code: "duplicate-region", message: `This target already has a region "${id}".`, remedy, at });
}
