// Writes the `Copier` for plain data that needs more than a generic deep copy, because it contains tagged fields or a
// type with its own copy function.
import {
  addTo,
  key,
  prefixed,
  quote,
  type Context,
  type Field,
  type Marking,
  type ResolvedType,
} from "../../src/kit/index.js";
import { block, list, literalKey } from "../shared/code/code.js";
import { Copying } from "../shared/objects/copying.js";
import { contentsOf, coreOf, runtimeKindOf, shapeOf } from "../shared/types/shape.js";
import { ancestorsOf, isError } from "../shared/types/types.js";
import { candidateOf, decide, type Candidate } from "../shared/types/unions.js";
import { isUnbounded, reportTooLarge, searchFor, TOO_LARGE } from "../shared/types/walk.js";
import type { Options } from "./options.js";

export const DEEP = '"deep"';
export const SHARE = '"share"';
const ONE_LEVEL = `{ rest: ${SHARE} }`;

export const copyName = (typeName: string, { cloneMethod }: Options): string => prefixed(cloneMethod, typeName);

const isBuiltInClass = (type: ResolvedType): boolean =>
  type.builtIn && (isError(type) || !["instance", "object", "record", "unknown"].includes(shapeOf(type).kind));

/** The class that a type is or extends, also a built-in one such as `Error` or `Array`. */
export function classBehind(type: ResolvedType): ResolvedType | undefined {
  const core = coreOf(type);
  const bases = [...ancestorsOf(core), ...(core.kind === "intersection" ? core.parts : [])];
  return core.isClass ? core : bases.find((base) => base.isClass || isBuiltInClass(base));
}

/** The fields of a user's object type, with or without methods. Returns undefined for a class or a built-in type. */
export function fieldsOf(type: ResolvedType): readonly Field<Options>[] | undefined {
  const shape = shapeOf(type);
  const isData = shape.kind === "instance" && !classBehind(type) && !coreOf(type).builtIn;
  return ("fields" in shape ? shape.fields : isData ? type.fields : undefined) as readonly Field<Options>[] | undefined;
}

function partsOf(type: ResolvedType): ResolvedType[] {
  const fields = shapeOf(type).kind === "instance" ? (fieldsOf(type) ?? []) : [];
  const named = type.kind === "union" ? type.writtenParts : [];
  return [...fields.map(({ resolvedType }) => resolvedType), ...contentsOf(type), ...named].map(
    ({ nonNull }) => nonNull,
  );
}

/** Writes the code of the `Copier` value that the `copyBy` helper follows. */
export class Copiers {
  readonly copying: Copying;
  /** The copy functions for nested types, if the region cannot use file helpers. */
  readonly declarations: string[] = [];
  readonly #context: Context<Options>;
  /** The type whose function is being written. */
  readonly #root: ResolvedType | undefined;
  /** Searches for a type that the generic `copyValue` helper would copy wrongly. */
  readonly #findCustomCopy = searchFor((type) => {
    const { fields, target } = this.#context;
    const isTagged = fieldsOf(type)?.some(({ tagged, transient }) => tagged || transient) === true;
    if (type !== this.#root) return isTagged || this.#functionOf(type) !== undefined;
    return isTagged || (fieldsOf(type) !== undefined && fields.length < target.fields.length);
  }, partsOf);
  readonly #findTagged = searchFor((type) => this.#hasTags(type), partsOf);
  readonly #names = new Map<ResolvedType, string>();
  readonly #open = new Set<ResolvedType>();

  constructor(context: Context<Options>, root?: ResolvedType, holder?: Field) {
    this.#context = context;
    this.#root = root;
    this.copying = new Copying(
      context,
      context.options.cloneMethod,
      (type) => {
        const copier = context.region.topLevel ? this.deep(type) : DEEP;
        return copier === DEEP ? undefined : copier;
      },
      holder,
    );
  }

  /** The copier for the type whose function is being written. */
  ofRoot(root: ResolvedType): string {
    const { deep } = this.#context.options;
    return deep && !this.#needsCustomCopy(root) ? DEEP : this.#plan(root, deep);
  }

  deep(given: ResolvedType): string {
    const type = given.nonNull;
    if (!this.#needsCustomCopy(type)) return DEEP;
    const own = this.#functionOf(type);
    if (own && !this.#hasRulesInArguments(type)) return own();
    if (isUnbounded(type)) {
      const message = `${type.name} holds itself with ever larger arguments, so a copy cannot follow the tags inside it.`;
      this.#context.error({
        code: "limit",
        message,
        remedy: "Leave out the field that holds it, with /** @geci cloner skip */.",
      });
      return DEEP;
    }
    // A type that contains itself needs a function. It may have no name, since the checker forgets some aliases.
    if ((type.name && !type.builtIn) || this.#open.has(type)) return this.#declared(type);
    this.#open.add(type);
    const plan = this.#plan(type, true);
    this.#open.delete(type);
    return plan;
  }

  #markingOf(type: ResolvedType): Marking<Options> | undefined {
    if (coreOf(type).isClass || shapeOf(type).kind === "primitive") return undefined;
    return this.#context.markingsOf(type)[0] ?? this.#context.markingsOf(coreOf(type))[0];
  }

  #functionOf(type: ResolvedType): (() => string) | undefined {
    const marking = this.#markingOf(type);
    return marking?.functionNamed(copyName(marking.name, marking.options));
  }

  /**
   * Whether a generic type's copy function would miss rules in its type arguments. An alias shows those in its parts.
   */
  #hasRulesInArguments(type: ResolvedType): boolean {
    const marking = this.#markingOf(type);
    if (!marking?.generic || !marking.options.deep || type === this.#root) return false;
    return (type.arguments.length > 0 ? type.arguments : partsOf(type)).some((part) => this.#needsCustomCopy(part));
  }

  #needsCustomCopy(type: ResolvedType): boolean {
    const found = this.#findCustomCopy(type.nonNull);
    if (found === TOO_LARGE) reportTooLarge(this.#context, type, "cloner");
    return found !== undefined && found !== TOO_LARGE;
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

  /** Writes a `CopyPlan`. It also covers the fields of the `alike` types, which look the same at run time. */
  #plan(type: ResolvedType, isDeep: boolean, alike: readonly ResolvedType[] = []): string {
    const shape = shapeOf(type);
    if (shape.kind === "union") return this.#union(type, isDeep);
    const inside = (part: ResolvedType | undefined): string => (!isDeep ? SHARE : part ? this.deep(part) : DEEP);
    const others =
      "element" in shape
        ? [shape.element]
        : "rest" in shape
          ? shape.rest
          : "indexes" in shape
            ? shape.indexes.map(({ value }) => value)
            : [];
    const [rest = inside(undefined), ...differing] = new Set(others.map(inside));
    if (differing.length > 0) this.#refuse(type);
    const fields = new Map<string, string>();
    for (const field of [type, ...alike].flatMap((one) => fieldsOf(one) ?? [])) {
      const copier = this.#ofField(field, type, isDeep);
      if (copier !== rest && !field.key.startsWith("["))
        fields.set(field.name, `${literalKey(key(field.name))}: ${copier}`);
    }
    const keys = shape.kind === "map" ? inside(shape.key) : DEEP;
    const entries = [
      ...(fields.size > 0 ? [`fields: ${list("{", [...fields.values()], "}")}`] : []),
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
    return kinds.some((kind) => ["array", "tuple", "set", "map", "typedArray", "bytes"].includes(kind))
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
    const byRuntimeKind = new Map<string, Candidate<string>[]>();
    for (const [index, member] of members.entries())
      addTo(byRuntimeKind, runtimeKindOf(member), candidateOf(member, copiers[index] ?? usual));
    const cases = [...byRuntimeKind].flatMap(([runtimeKind, candidates]) => {
      const branches = decide(candidates).flatMap(({ tests, members: alike }) => {
        const held = members.filter(
          (one, index) => runtimeKindOf(one) === runtimeKind && alike.includes(copiers[index] ?? usual),
        );
        return alike.length > 0
          ? [{ tests, copier: alike.length > 1 ? this.#forAlike(type, held, isDeep) : alike[0] }]
          : [];
      });
      const needed = branches.slice(0, branches.findLastIndex(({ copier }) => copier !== usual) + 1);
      return needed.map(({ tests, copier }) => {
        const has = tests.map(({ key: name, values, sharedWith }) => {
          const wanted = values ? `[${values.join(", ")}]` : sharedWith === "none" ? '"any"' : '"defined"';
          return `${literalKey(key(name))}: ${wanted}`;
        });
        return `{ is: ${quote(runtimeKind)}, ${has.length > 0 ? `has: { ${has.join(", ")} }, ` : ""}use: ${copier} }`;
      });
    });
    return list("{", [`cases: ${list("[", cases, "]")}`, ...(isDeep ? [] : [`rest: ${SHARE}`])], "}");
  }

  /** One copier for union members that look the same at run time. It is an error if one has tags of its own. */
  #forAlike(union: ResolvedType, members: readonly ResolvedType[], isDeep: boolean): string {
    if (members.some((member) => (isDeep ? this.#findTagged(member) : this.#hasTags(member)))) this.#refuse(union);
    const [first = union, ...others] = members;
    return isDeep ? DEEP : this.#plan(first, false, others);
  }

  #hasTags(type: ResolvedType): boolean {
    const { deep, filter } = (this.#markingOf(type)?.options ?? {}) as { deep?: boolean; filter?: unknown };
    const hasOtherOptions = filter !== undefined || (deep !== undefined && deep !== this.#context.options.deep);
    return hasOtherOptions || fieldsOf(type)?.some(({ tagged, transient }) => tagged || transient) === true;
  }

  #refuse(type: ResolvedType): void {
    this.#context.error({
      code: "option-conflict",
      message: `The members of ${type.name ?? type.text} are copied differently, and a value does not show which one it is.`,
      remedy: 'Give each a field with a literal of its own, such as kind: "a".',
    });
  }
}
