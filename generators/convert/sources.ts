// The values that a conversion can read, and how they are matched by name.
import { keptBy, type Context, type Field, type Members, type ResolvedType } from "../../src/kit/index.js";
import { uncapitalize } from "../shared/code/code.js";
import { getterOf, readerOf, type Reader } from "../shared/objects/members.js";
import { coreOf, shapeOf } from "../shared/types/shape.js";
import { ancestorsOf, includesKind, isLoose, isPlainObject } from "../shared/types/types.js";
import { fieldsOf } from "../shared/types/unions.js";

/** A value to convert. */
export interface Source {
  readonly code: string;
  readonly type: ResolvedType;
  /** Whether the value may be missing, whatever its type says. */
  readonly mayLack?: boolean | undefined;
  /** The property names that lead from the parameter to this value. */
  readonly path: readonly string[];
  /** The part that an error adds to its path at run time. */
  readonly at: string;
  readonly field?: Field | undefined;
  /** The code for the value's state object, if that has been read already. */
  readonly state?: { readonly of: string; readonly code: string };
}

/** A source with its name. If two have the same name, the one with the lower rank wins. */
export interface NamedSource {
  readonly name: string;
  readonly source: Source;
  readonly rank: number;
}

interface Readable {
  readonly name: string;
  readonly reader: Reader;
  readonly field?: Field;
}

/** Normalises a name so that all its case styles are equal. */
export const caseless = (name: string): string => name.replace(/[\s_-]/g, "").toLowerCase();

export const mayBeEmpty = ({ type, mayLack }: Source): boolean =>
  mayLack === true || includesKind(type, "null", "undefined");

/** Whether the type is an object that is read by its members, and not a collection or a built-in. */
export function hasMembers(type: ResolvedType): boolean {
  const { kind } = shapeOf(type);
  if (type.kind === "typeParameter") return type.fields.length + type.accessors.length > 0 && !type.has("length");
  return kind === "object" || (kind === "instance" && !coreOf(type).builtIn);
}

export function readablesOf(owner: Members, fields: readonly Field[]): Readable[] {
  const found = fields.flatMap((field): Readable[] => {
    const reader = field.static || field.options.skip ? undefined : readerOf(owner, field);
    const isHidden = !field.reachable || field.access !== "public";
    return reader ? [{ name: isHidden ? field.publicName : field.name, reader, field }] : [];
  });
  const getters = owner.methods.flatMap((method): Readable[] => {
    const [, rest] = /^(?:get|is)(\p{Lu}.*)/u.exec(method.name) ?? [];
    const reader = rest === undefined ? undefined : getterOf(owner, uncapitalize(rest));
    return rest && reader ? [{ name: uncapitalize(rest), reader }] : [];
  });
  const all = [...found, ...getters];
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
}

const readablesIn = keptBy((type: ResolvedType) =>
  readablesOf(type, shapeOf(type).kind === "object" ? fieldsOf(type) : [...type.fields, ...type.accessors]),
);

export function memberOf(source: Source, { name, reader, field }: Readable): Source {
  const step = reader.code("");
  const isChained = mayBeEmpty(source);
  return {
    code: source.code + (isChained ? `?.${step.replace(/^\./, "")}` : step),
    type: reader.resolvedType,
    mayLack: isChained || field?.optional,
    path: [...source.path, name],
    at: source.at === "" ? name : `${source.at}.${name}`,
    field,
  };
}

/**
 * The field that holds a class's state: `props`, or the one that `accessor of` names. Failing those, it is the class's
 * only state, if the constructor takes it or it is a type argument of a base.
 */
export function stateFieldOf({ classOf, markingsOf }: Context, type: ResolvedType): Field | undefined {
  const candidates = type.isClass ? type.fields.filter((field) => isPlainObject(field.resolvedType)) : [];
  const names =
    candidates.length > 0 ? markingsOf(type, "accessor").map(({ options }) => (options as { of?: string }).of) : [];
  const named = candidates.find(
    (field) => !field.static && (names.includes(field.name) || field.publicName === "props"),
  );
  if (named) return named;
  const declared = candidates.length > 0 ? classOf(coreOf(type)) : undefined;
  const bases = declared?.base ? [declared.base, ...ancestorsOf(declared.base)] : [];
  const isOnlyState = (field: Field): boolean =>
    type.fields.every((other) => other === field || other.static || other.inherited || other.initializer !== undefined);
  const isGiven = ({ resolvedType }: Field): boolean =>
    declared?.constructors[0]?.parameters[0]?.resolvedType === resolvedType ||
    bases.some((base) => base.arguments.includes(resolvedType));
  return candidates.find((field) => !field.static && (field.inherited || isOnlyState(field)) && isGiven(field));
}

/** The source for a class's state object. It adds no step to the path. */
export function stateOf(context: Context, source: Source): Source | undefined {
  const { type, code, at, path, state } = source;
  const field = stateFieldOf(context, type.nonNull);
  const member = field && readablesIn(type.nonNull).find((one) => one.field === field);
  return member && { ...memberOf(source, member), at, path, ...(state?.of === code && { code: state.code }) };
}

/** An object's members, followed at a lower priority by those of its state object. */
export function namedSourcesOf(context: Context, source: Source): NamedSource[] {
  const type = source.type.nonNull;
  if (!hasMembers(type)) return [];
  const own = readablesIn(type).map((member) => ({ name: member.name, source: memberOf(source, member), rank: 1 }));
  const state = stateOf(context, source);
  const held = state ? namedSourcesOf(context, state) : [];
  return [...own, ...held.map((namedSource) => ({ ...namedSource, rank: 2 }))];
}

/** The members of a value that has not been tested for null. Without strictNullChecks, any value may be null. */
export const namedSourcesThrough = (context: Context, source: Source): NamedSource[] =>
  namedSourcesOf(context, isLoose(source.type) ? { ...source, mayLack: true } : source);

/** The value inside a class that has one field. Returns undefined for any other type. */
export function onlyValueOf(context: Context, source: Source): Source | undefined {
  const { type } = source;
  const fields = type.isClass ? type.fields.filter((field) => !field.static && !field.holdsFunction) : [];
  const [only, ...more] = fields.filter(({ transient }) => !transient);
  if (!only || more.length > 0) return undefined;
  const namedSources = namedSourcesOf(context, source);
  const isState = only === stateFieldOf(context, type);
  const [inner, ...others] = isState ? only.resolvedType.fields : [only];
  const found = namedSources.find(({ name }) => name === inner?.name || name === inner?.publicName);
  return found && others.length === 0 ? { ...found.source, at: source.at } : undefined;
}

/** The sources whose names start with `name`, renamed to the rest of their names. */
export function namedSourcesBelow(namedSources: readonly NamedSource[], name: string): NamedSource[] {
  const start = caseless(name);
  return namedSources
    .filter((namedSource) => caseless(namedSource.name).startsWith(start) && caseless(namedSource.name) !== start)
    .map((namedSource) => ({ ...namedSource, name: caseless(namedSource.name).slice(start.length) }));
}

/** The sources for a name: an exact match, or else all that match in another case style or as a nested path. */
export function sourcesFor(context: Context, namedSources: readonly NamedSource[], name: string): Source[] {
  const wanted = caseless(name);
  const matches = namedSources.flatMap((namedSource): (NamedSource & { isExact?: boolean })[] => {
    const start = caseless(namedSource.name);
    if (start === wanted) return [{ ...namedSource, isExact: namedSource.name === name }];
    if (start === "" || !wanted.startsWith(start)) return [];
    const inner = sourcesFor(context, namedSourcesThrough(context, namedSource.source), wanted.slice(start.length));
    return inner.map((source) => ({ ...namedSource, source }));
  });
  const rank = Math.min(...matches.map((match) => match.rank));
  const best = matches.filter((match) => match.rank === rank);
  const exact = best.filter(({ isExact }) => isExact);
  return [...new Map((exact.length > 0 ? exact : best).map(({ source }) => [source.code, source])).values()];
}
