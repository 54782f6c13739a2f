// How to copy plain data where the value alone does not tell: it holds tagged fields, or a type with its own function.
import { key, prefixed, type Context, type Field, type Marking, type ResolvedType } from "../../src/kit/index.js";
import { block, list, literalKey } from "../shared/code/code.js";
import { Copying } from "../shared/objects/copying.js";
import { contentsOf, shapeOf } from "../shared/types/shape.js";
import { caseFor } from "./cases.js";
import type { Options } from "./options.js";

export const DEEP = '"deep"';
export const SHARE = '"share"';
const ONE_LEVEL = `{ rest: ${SHARE} }`;

// A generic type can expand without end.
const MAX_TYPES_SEARCHED = 5000;

export const copyName = (typeName: string, { cloneMethod }: Options): string => prefixed(cloneMethod, typeName);

/** Those of an object type of the user's, with methods or without. */
export function fieldsOf(type: ResolvedType): readonly Field<Options>[] | undefined {
  const shape = shapeOf(type);
  const isData =
    shape.kind === "instance" && !type.isClass && !type.builtIn && !type.parts.some((part) => part.isClass);
  return ("fields" in shape ? shape.fields : isData ? type.fields : undefined) as readonly Field<Options>[] | undefined;
}

const partsOf = (type: ResolvedType): ResolvedType[] =>
  shapeOf(type).kind === "instance" ? (fieldsOf(type) ?? []).map(({ resolvedType }) => resolvedType) : contentsOf(type);

/** Each method gives the code of a `Copier`. */
export class Copiers {
  readonly copying: Copying;
  /** The functions for nested types, where they cannot stand among the file's helpers. */
  readonly declarations: string[] = [];
  readonly #context: Context<Options>;
  /** The type whose function is being written. */
  readonly #root: ResolvedType | undefined;
  readonly #holders = new Map<ResolvedType, ResolvedType[]>();
  /** The types that `copyValue` would not copy as they ask. */
  readonly #particular = new Set<ResolvedType>();
  readonly #names = new Map<ResolvedType, string>();
  readonly #open = new Set<ResolvedType>();

  constructor(context: Context<Options>, root?: ResolvedType) {
    this.#context = context;
    this.#root = root;
    this.copying = new Copying(context, context.options.cloneMethod, (type) => {
      const copier = context.region.topLevel ? this.deep(type) : DEEP;
      return copier === DEEP ? undefined : copier;
    });
  }

  /** The root's own. */
  ofRoot(root: ResolvedType): string {
    const { options, target, fields } = this.#context;
    this.#search(root);
    const isFiltered = fieldsOf(root) !== undefined && fields.length < target.fields.length;
    if (isFiltered) this.#mark(root);
    return options.deep && !this.#particular.has(root) ? DEEP : this.#plan(root, options.deep);
  }

  deep(given: ResolvedType): string {
    const type = given.nonNull;
    this.#search(type);
    if (!this.#particular.has(type)) return DEEP;
    const own = this.#functionOf(type);
    if (own && !this.#outgrowsFunction(type)) return own();
    // Only a named type can hold itself, but the compiler does not always keep the name.
    if ((type.name && !type.builtIn) || this.#open.has(type)) return this.#declared(type);
    this.#open.add(type);
    const plan = this.#plan(type, true);
    this.#open.delete(type);
    return plan;
  }

  #markingOf(type: ResolvedType): Marking<Options> | undefined {
    return type.isClass || shapeOf(type).kind === "primitive" ? undefined : this.#context.markingsOf(type)[0];
  }

  #functionOf(type: ResolvedType): (() => string) | undefined {
    const marking = this.#markingOf(type);
    return marking?.functionNamed(copyName(marking.name, marking.options));
  }

  /** A generic type's function knows nothing of its type arguments. Those of an alias show only in its parts. */
  #outgrowsFunction(type: ResolvedType): boolean {
    const marking = this.#markingOf(type);
    if (!marking?.generic || !marking.options.deep || type === this.#root) return false;
    return (type.arguments.length > 0 ? type.arguments : partsOf(type)).some((part) => this.#isParticular(part));
  }

  #isParticular(type: ResolvedType): boolean {
    this.#search(type.nonNull);
    return this.#particular.has(type.nonNull);
  }

  #search(start: ResolvedType): void {
    if (this.#holders.has(start)) return;
    this.#holders.set(start, []);
    const types = [start];
    for (const type of types) {
      const hasFunction = type !== this.#root && this.#functionOf(type) !== undefined;
      if (hasFunction || fieldsOf(type)?.some(({ tagged, transient }) => tagged || transient)) this.#mark(type);
      if (hasFunction || this.#holders.size > MAX_TYPES_SEARCHED) continue;
      for (const { nonNull: part } of [...partsOf(type), ...(type.kind === "union" ? type.writtenParts : [])]) {
        if (part === type) continue;
        const holders = this.#holders.get(part);
        if (holders) holders.push(type);
        else {
          this.#holders.set(part, [type]);
          types.push(part);
        }
        if (this.#particular.has(part)) this.#mark(type);
      }
    }
  }

  #mark(type: ResolvedType): void {
    const types = [type];
    for (const next of types) {
      if (this.#particular.has(next)) continue;
      this.#particular.add(next);
      types.push(...(this.#holders.get(next) ?? []));
    }
  }

  #declared(type: ResolvedType): string {
    const { region, fileHelper, freeName, global, options, target } = this.#context;
    const write = (name: string): string =>
      block(
        `function ${name}(value: unknown, copies: ${global("Map")}<unknown, unknown>): unknown`,
        `return ${this.copying.by("value", this.#plan(type, true), "copies")};`,
      );
    const wanted = copyName(type.name ?? "Part", options);
    if (region.topLevel) return fileHelper(`cloner ${options.cloneMethod} ${type.id}`, `${wanted}Deeply`, write);
    const known = this.#names.get(type);
    if (known) return known;
    const name = freeName(`${wanted}In${target.name}`, [...this.#names.values()]);
    this.#names.set(type, name);
    this.declarations.push(write(name));
    return name;
  }

  #plan(type: ResolvedType, isDeep: boolean): string {
    const shape = shapeOf(type);
    if (shape.kind === "union") return this.#union(type, isDeep);
    const inside = (part: ResolvedType | undefined): string => (!isDeep ? SHARE : part ? this.deep(part) : DEEP);
    const [more, ...others] = shape.kind === "tuple" ? shape.rest : [];
    const rest = inside("element" in shape ? shape.element : others.length === 0 ? more : undefined);
    const fields = (fieldsOf(type) ?? []).flatMap((field) => {
      const copier = this.#ofField(field, type, isDeep);
      return copier === rest || field.key.startsWith("[") ? [] : [`${literalKey(key(field.name))}: ${copier}`];
    });
    const keys = shape.kind === "map" ? inside(shape.key) : DEEP;
    const entries = [
      ...(fields.length > 0 ? [`fields: ${list("{", fields, "}")}`] : []),
      ...(rest === DEEP ? [] : [`rest: ${rest}`]),
      ...(keys === DEEP ? [] : [`keys: ${keys}`]),
    ];
    return entries.length > 0 ? list("{", entries, "}") : DEEP;
  }

  #ofField(field: Field<Options>, owner: ResolvedType, isDeep: boolean): string {
    const { fields, target } = this.#context;
    const isNamed = ({ name }: Field): boolean => name === field.name;
    const isFiltered = owner === this.#root && fields.length < target.fields.length && !fields.some(isNamed);
    if (field.transient || field.options.skip || isFiltered) return field.optional ? '"omit"' : SHARE;
    const type = field.resolvedType;
    if (shapeOf(type).kind === "primitive") return isDeep ? DEEP : SHARE;
    return (field.tagged ? field.options.deep : isDeep) ? this.deep(type) : this.#oneLevel(type);
  }

  #oneLevel(type: ResolvedType): string {
    const shape = shapeOf(type);
    const kinds = ("objects" in shape ? shape.objects : [type]).map((part) => shapeOf(part).kind);
    if (kinds.every((kind) => kind === "record")) return ONE_LEVEL;
    if (kinds.every((kind) => kind === "typedArray")) return DEEP;
    return kinds.some((kind) => ["array", "tuple", "set", "map"].includes(kind))
      ? this.copying.collectionCopier
      : SHARE;
  }

  #union(type: ResolvedType, isDeep: boolean): string {
    const shape = shapeOf(type);
    const members = "objects" in shape ? shape.objects : [];
    const groups = type.writtenParts.filter((part) => part !== type && part.kind === "union" && this.#functionOf(part));
    const copiers = members.map((member) => {
      const whole = groups.find(({ parts }) => parts.includes(member)) ?? member;
      return isDeep ? this.deep(whole) : (this.#functionOf(whole)?.() ?? this.#plan(member, false));
    });
    const [first = DEEP] = copiers;
    if (copiers.every((copier) => copier === first)) return first;
    const usual = isDeep ? DEEP : ONE_LEVEL;
    const cases = new Set<string>();
    // A member that has nothing of its own to be known by is what is left when the others are ruled out.
    let left = members.map((member, index) => ({ member, copier: copiers[index] ?? usual }));
    while (left.some(({ copier }) => copier !== usual)) {
      const all = left;
      const tested = all.map((one) => {
        const rivals = all.filter(({ copier }) => copier !== one.copier).map(({ member }) => member);
        return { ...one, test: caseFor(one.member, rivals) };
      });
      left = tested.filter(({ test }) => test === undefined);
      const isLast = left.every(({ copier }) => copier === usual);
      for (const { test, copier } of tested)
        if (test && !(isLast && copier === usual)) cases.add(`{ ${test}, use: ${copier} }`);
      if (left.length < all.length) continue;
      this.#context.error({
        code: "option-conflict",
        message: `The members of ${type.name ?? type.text} are copied differently, and a value does not show which one it is.`,
        remedy: 'Give each a field with a literal of its own, such as kind: "a".',
      });
      break;
    }
    return list("{", [`cases: ${list("[", [...cases], "]")}`, ...(isDeep ? [] : [`rest: ${SHARE}`])], "}");
  }
}
