// A declaration that a query found. Its name, location and tags come from syntax. The rest is computed on demand.
import { ts } from "#compiler";
import type { EnumValue, Found, Target } from "../../kit/model.js";
import { checkerOf } from "../../model/site.js";
import { targetAt } from "../../model/target.js";
import { tagOptions } from "../../plan/known-tags.js";
import { layered, settingsFromAttributes } from "../../plan/options.js";
import { wholeFile } from "../../plan/whole-files.js";
import type { Project } from "../../project/tsconfig.js";
import { markersOf } from "../../regions/class-markers.js";
import { topLevelOf, type TopLevel } from "../../regions/exports.js";
import { docOf, type Tag } from "../../regions/tags.js";
import { locate, Problem, type Location } from "../../report/diagnostic.js";
import { relativePath } from "../../source/paths.js";
import { missingSource } from "../../source/read.js";
import { once } from "../../support/once.js";
import { hasModifier, nameText } from "../../syntax/tree.js";
import { View } from "../file-view.js";
import { JobSite } from "../model-site.js";

export interface Entry extends TopLevel {
  readonly file: string;
  readonly exportedAs: string;
  readonly localName: string | undefined;
  /** The generator that the query named. `tags` are that generator's tags on this declaration. */
  readonly tagged: string | undefined;
  readonly tags: readonly Tag[];
}

/** Converts an offset in any version of a source file to a location in the text on disk. */
export function locateIn({ round, effects }: JobSite, file: ts.SourceFile, offset: number): Location {
  effects.filesShown.add(file.fileName);
  const view = round.viewAt(file.fileName);
  const name = relativePath(round.sources.root, file.fileName);
  return view && !view.file.role
    ? locate(name, view.file.source.text, file === view.file.blank ? offset : view.toOriginal(offset))
    : locate(name, file.text, offset);
}

/** The entry's declaration in this round's version of its file. The query may have found it in the blank file. */
export function inThisRound({ round }: JobSite, { file, node }: Entry): Pick<Entry, "file" | "node"> {
  const view = round.viewAt(file);
  return { file, node: view && node.getSourceFile() === view.file.blank ? view.fromBlank(node) : node };
}

/** Finds the same declaration in a program's own syntax tree of the file. */
export function counterpartIn(program: ts.Program, { file, node }: Pick<Entry, "file" | "node">): TopLevel | undefined {
  const syntax = program.getSourceFile(file);
  return syntax && counterpartAmong(syntax, node);
}

const counterpartAmong = (syntax: ts.SourceFile, { pos, kind }: ts.Node): TopLevel | undefined =>
  topLevelOf(syntax).find(({ node }) => node.pos === pos && node.kind === kind);

const FROM_TARGET = [
  ...["fields", "accessors", "methods", "typeParameters", "type", "resolvedType", "defaultType", "constructors"],
  ...["base", "baseConstructors", "subclassed", "implemented", "signatures", "node"],
  ...["writtenType", "decorators", "interfaces"],
  ...["writtenMethods", "methodsNamed", "isStatement", "modifiers", "docTags"],
] as const;

export class FoundModel {
  readonly kind: Found["kind"];
  readonly name: string;
  readonly reference: string | undefined;
  readonly path: string;
  readonly abstract: boolean;
  readonly exported = true;
  readonly imported = true;
  readonly owner = undefined;
  readonly #entry: Entry;
  readonly #site: JobSite;
  readonly #own = once(() => this.#inOwnFile());
  readonly #target = once(() => this.#asSeenHere() ?? targetAt(this.#own().site, this.#own().node, this.#own().node));

  static {
    for (const key of FROM_TARGET)
      Object.defineProperty(this.prototype, key, {
        get(this: FoundModel) {
          return this.#target()[key];
        },
      });
  }

  constructor(site: JobSite, entry: Entry, kind: Found["kind"]) {
    this.#site = site;
    this.#entry = entry;
    this.kind = kind;
    this.reference = entry.localName;
    this.name = entry.exportedAs === "default" ? (entry.localName ?? "default") : entry.exportedAs;
    this.path = relativePath(site.round.sources.root, entry.file);
    this.abstract = hasModifier(entry.node, ts.SyntaxKind.AbstractKeyword);
  }

  get entry(): Entry {
    return this.#entry;
  }

  get doc(): string {
    return docOf(ts.findAncestor(this.#entry.node, ({ parent }) => ts.isSourceFile(parent)) ?? this.#entry.node);
  }

  get location(): Location {
    const { node, identifier = node } = this.#entry;
    return locateIn(this.#site, node.getSourceFile(), identifier.getStart());
  }

  get options(): Found["options"] {
    const { node, tags, tagged = "" } = this.#entry;
    const site = this.#site;
    const generator = site.view.file.registry.get(tagged);
    const markers = markersOf(node).filter((marker) => marker.generator === tagged);
    const written = tags.flatMap(tagOptions);
    if (!generator) return Object.fromEntries(written.map(({ name, value }) => [name, value]));
    const own = settingsFromAttributes(generator, written, "target", (finding) =>
      site.report({ ...finding, at: locateIn(site, node.getSourceFile(), finding.at as number) }),
    );
    const marked = markers.map(({ attributes }) =>
      settingsFromAttributes(generator, attributes, "target", () => undefined),
    );
    const settings = [...layered(generator.settings, own, ...marked)];
    return Object.fromEntries(settings.map(([name, { value }]) => [name, value]));
  }

  get values(): EnumValue[] {
    const { node } = this.#entry;
    let next: number | undefined = 0;
    return (ts.isEnumDeclaration(node) ? node.members : []).map(({ name, initializer }, index) => {
      const value = (initializer ? literalValue(initializer) : next) ?? this.#computedValue(index);
      next = typeof value === "number" ? value + 1 : undefined;
      return { name: nameText(name), value };
    });
  }

  flowOf(...member: Parameters<Target["flowOf"]>): ReturnType<Target["flowOf"]> {
    return this.#target().flowOf(...member);
  }

  #computedValue(index: number): string | number {
    const { site, node } = this.#own();
    const member = (node as ts.EnumDeclaration).members[index] as ts.EnumMember;
    const value = checkerOf(site).getConstantValue(member);
    if (value !== undefined) return value;
    throw new Problem({
      code: "unresolved-type",
      message: `The value of ${this.name}.${nameText(member.name)} is not known until the code runs.`,
      remedy: "Give it a constant value.",
      at: locateIn(site, node.getSourceFile(), member.getStart()),
    });
  }

  /** A site whose fields have the tags and options of the generator that the query named. */
  #siteLike({ job, view }: Pick<JobSite, "job" | "view">): JobSite {
    const { round, effects, helpers, home } = this.#site;
    const generator = view.file.registry.get(this.#entry.tagged ?? "") ?? this.#site.job.generator;
    const values = Object.entries(generator.name === this.#entry.tagged ? this.options : {});
    const settings = layered(generator.settings, new Map(values.map(([name, value]) => [name, { value }])));
    const { offset } = this.#site.job;
    const like = { ...job, id: generator.name, generator, settings, offset, target: undefined, whole: undefined };
    return new JobSite(like, view, round, effects, helpers, home);
  }

  /** The declaration as a target whose types are printed to be valid in the region's file. */
  #asSeenHere(): Target | undefined {
    const here = this.#site;
    if (!here.takesCode || here.view.file.role) return undefined;
    here.want([this.#entry.file]);
    here.dependOn(["compiled", this.#entry.file]);
    const counterpart = counterpartIn(here.program(), inThisRound(here, this.#entry));
    if (!counterpart?.identifier || counterpart.identifier.getSourceFile() === here.view.syntax) return undefined;
    here.dependOnTypesOf(counterpart.node);
    return targetAt(this.#siteLike(here), counterpart.identifier, counterpart.node);
  }

  /** The declaration with a site in its own file, so that its types are printed as they are written there. */
  #inOwnFile(): { site: JobSite; node: ts.Node } {
    const { round, job, view: here } = this.#site;
    const { file } = this.#entry;
    const marked = round.viewAt(file);
    const project = marked?.project ?? round.projectOf(file);
    const node = marked ? inThisRound(this.#site, this.#entry).node : this.#inTreeFor(project);
    this.#site.dependOnTypesOf(node, { path: file, project });
    const blank = marked?.file.blank ?? node.getSourceFile();
    this.#site.effects.declaringFiles.add(blank);
    const source = { ...missingSource(round.sources.root, file), text: blank.text };
    const bare = wholeFile({ ...here.file, source, blank, project }, job.generator, undefined);
    return { site: this.#siteLike({ job: bare.jobs[0], view: marked ?? new View(bare) }), node };
  }

  /** The declaration in the syntax tree that this project's programs use for its file. */
  #inTreeFor({ options }: Project): ts.Node {
    const { file, node } = this.#entry;
    const syntax = this.#site.index.documentAt(file)?.treeFor(options);
    return (syntax && counterpartAmong(syntax, node)?.node) ?? node;
  }
}

function literalValue(node: ts.Expression): string | number | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  const isNegative = ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken;
  return isNegative && ts.isNumericLiteral(node.operand) ? -Number(node.operand.text) : undefined;
}

export const asFound = (model: FoundModel): Found => model as FoundModel & Pick<Found, (typeof FROM_TARGET)[number]>;
