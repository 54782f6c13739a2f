// The values that a conversion can read, and which of them goes by a name.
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
  /** Whether it may be absent, whatever its type says. */
  readonly mayLack?: boolean | undefined;
  /** The names that lead to it from the parameter. */
  readonly path: readonly string[];
  /** What a failure adds to its path at run time. */
  readonly at: string;
  readonly field?: Field | undefined;
  /** The code for its state object, where that has been read already. */
  readonly state?: { readonly of: string; readonly code: string };
}

/** A source under its name. Of two with one name, the lower rank counts. */
export interface Offer {
  readonly name: string;
  readonly source: Source;
  readonly rank: number;
}

interface Readable {
  readonly name: string;
  readonly reader: Reader;
  readonly field?: Field;
}

/** The same for all case styles of one name. */
export const caseless = (name: string): string => name.replace(/[\s_-]/g, "").toLowerCase();

export const mayBeEmpty = ({ type, mayLack }: Source): boolean =>
  mayLack === true || includesKind(type, "null", "undefined");

/** An object that is read by its members: no collection, and nothing built in. */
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
 * The field that holds an entity's state: `props`, the one that `accessor of` names, or else one that is all that the
 * class keeps, and that its constructor takes or its base is generic in.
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

/** An entity's state object, which adds no step to a path. */
export function stateOf(context: Context, source: Source): Source | undefined {
  const { type, code, at, path, state } = source;
  const field = stateFieldOf(context, type.nonNull);
  const member = field && readablesIn(type.nonNull).find((one) => one.field === field);
  return member && { ...memberOf(source, member), at, path, ...(state?.of === code && { code: state.code }) };
}

/** An object's members, and below them those of its state field. */
export function offersOf(context: Context, source: Source): Offer[] {
  const type = source.type.nonNull;
  if (!hasMembers(type)) return [];
  const own = readablesIn(type).map((member) => ({ name: member.name, source: memberOf(source, member), rank: 1 }));
  const state = stateOf(context, source);
  const held = state ? offersOf(context, state) : [];
  return [...own, ...held.map((offer) => ({ ...offer, rank: 2 }))];
}

/** The members of a value that is not tested first. Without strictNullChecks, any such value may be empty. */
export const offersThrough = (context: Context, source: Source): Offer[] =>
  offersOf(context, isLoose(source.type) ? { ...source, mayLack: true } : source);

/** The value of a class with one field. */
export function onlyValueOf(context: Context, source: Source): Source | undefined {
  const { type } = source;
  const fields = type.isClass ? type.fields.filter((field) => !field.static && !field.holdsFunction) : [];
  const [only, ...more] = fields.filter(({ transient }) => !transient);
  if (!only || more.length > 0) return undefined;
  const offers = offersOf(context, source);
  const isState = only === stateFieldOf(context, type);
  const [inner, ...others] = isState ? only.resolvedType.fields : [only];
  const found = offers.find(({ name }) => name === inner?.name || name === inner?.publicName);
  return found && others.length === 0 ? { ...found.source, at: source.at } : undefined;
}

/** Those whose names start with this one, under the rest of their names. */
export function offersBelow(offers: readonly Offer[], name: string): Offer[] {
  const start = caseless(name);
  return offers
    .filter((offer) => caseless(offer.name).startsWith(start) && caseless(offer.name) !== start)
    .map((offer) => ({ ...offer, name: caseless(offer.name).slice(start.length) }));
}

/** The sources for a name: the one that has it exactly, or else all that have it in some case style or as a path. */
export function sourcesFor(context: Context, offers: readonly Offer[], name: string): Source[] {
  const wanted = caseless(name);
  const matches = offers.flatMap((offer): (Offer & { isExact?: boolean })[] => {
    const start = caseless(offer.name);
    if (start === wanted) return [{ ...offer, isExact: offer.name === name }];
    if (start === "" || !wanted.startsWith(start)) return [];
    const inner = sourcesFor(context, offersThrough(context, offer.source), wanted.slice(start.length));
    return inner.map((source) => ({ ...offer, source }));
  });
  const rank = Math.min(...matches.map((match) => match.rank));
  const best = matches.filter((match) => match.rank === rank);
  const exact = best.filter(({ isExact }) => isExact);
  return [...new Map((exact.length > 0 ? exact : best).map(({ source }) => [source.code, source])).values()];
}
