// Plans a changed copy: how each new value gets into it, and which derived fields must then be updated.
import { literalKindOf, operand, property, quote, type Field, type ResolvedType } from "../../../src/kit/index.js";
import { adapterBetween } from "./adapters.js";
import { anyOf, saysUndefined } from "../code/code.js";
import { includesKind, isNullable } from "../types/types.js";
import type { Setter } from "./accessors.js";
import { chosenInput, overlaps, reaches, type FieldAnalysis, type Dependencies } from "./field-analysis.js";
import type { Input } from "./input.js";
import type { CopyArgument } from "./copy-arguments.js";

/** A new value that the caller may pass for a changed copy. */
export interface Change<Options> {
  readonly name: string;
  readonly field: Field<Options> | undefined;
  /** The input path, if the change is to a key of an options object. Such a key may have no field. */
  readonly path?: string | undefined;
  readonly type: ResolvedType;
  /** Whether the value may be `undefined`, although the field's type does not say so. */
  readonly clears?: boolean;
  /** The condition that is true if the caller passed this value. */
  readonly given: string;
  readonly code: string;
  /** Writes an expression for the new value if it was passed, and `old` otherwise. */
  orElse(old: string): string;
}

/** Describes a change that is passed as a property of `object`. */
export function changeIn<Options>(
  object: string,
  {
    name,
    field,
    path,
    type,
    resolvedType,
    admitsUndefined,
  }: Pick<Input<Options>, "name" | "field" | "path" | "type" | "resolvedType" | "admitsUndefined">,
): Change<Options> {
  const stored = property(object, name);
  const base = { name, field, path, type: resolvedType };
  if (admitsUndefined) {
    const [given, code] = [`${quote(name)} in ${object}`, saysUndefined(type) ? stored : `(${stored} as ${type})`];
    return { ...base, given, code, orElse: (old) => `${given} ? ${code} : ${old}` };
  }
  const mayBeNull = isNullable(type, resolvedType) || resolvedType.nullable;
  const orElse = (old: string): string =>
    mayBeNull ? `${stored} === undefined ? ${old} : ${stored}` : `${stored} ?? ${operand(old)}`;
  return { ...base, given: `${stored} !== undefined`, code: stored, orElse };
}

export interface FieldUpdate<Options> {
  readonly change: Change<Options>;
  /** The constructor input that can take the new value. `adapt` converts the value to that input's type. */
  readonly input: Input<Options> | undefined;
  readonly adapt: (code: string) => string;
  /** Whether this change requires the constructor or the factory to run. */
  constructs: boolean;
  /** Whether the field then takes its value from the constructed object. */
  readonly isTakenFromConstructed: boolean;
  readonly setter: Setter | undefined;
  /** Writes the constructor's conversion inline, if the constructor itself cannot be used for it. */
  readonly convert?: (code: string) => string | undefined;
}

/**
 * A derived field, and the changes that affect it. After those in `made`, it is taken from the constructed object.
 * After those in `recomputed`, a statement computes it again.
 */
export interface DerivedField<Options> {
  readonly field: Field<Options>;
  readonly made: readonly FieldUpdate<Options>[];
  readonly recomputed: readonly FieldUpdate<Options>[];
}

export interface Plan<Options> {
  readonly updates: readonly FieldUpdate<Options>[];
  readonly derivedFields: readonly DerivedField<Options>[];
  /** The fields that a change would leave out of date, each with a warning. */
  readonly staleFields: readonly { readonly message: string; readonly at: Field<Options> | undefined }[];
}

export type CopyArguments<Options> = ReadonlyMap<Input<Options>, CopyArgument<Options> | undefined>;

/** Plans how to apply each change. `isConstructed` says that the constructor runs whatever is changed. */
export function planChanges<Options>(
  analysis: FieldAnalysis<Options>,
  copyArguments: CopyArguments<Options>,
  changes: readonly Change<Options>[],
  isConstructed: boolean,
): Plan<Options> {
  const staleFields: { message: string; at: Field<Options> | undefined }[] = [];
  const [missing] = [...copyArguments].flatMap(([input, copyArgument]) => (copyArgument ? [] : [input]));
  const updates = changes.map((change): FieldUpdate<Options> => {
    const update = updateFor(analysis, change, !missing, isConstructed);
    const { input, adapt, isTakenFromConstructed } = update;
    const { field, name } = change;
    if (
      !field ||
      input?.path === undefined ||
      !isTakenFromConstructed ||
      isConvertedRight(analysis, copyArguments, field, input)
    )
      return update;
    const { path } = input;
    const convert = (code: string): string | undefined =>
      analysis.originOf(field)?.formula("copy", { input: path, code: adapt(code) });
    if (field.reachable && convert("value") !== undefined) return { ...update, isTakenFromConstructed: false, convert };
    const message = `A changed "${name}" is converted with a value that the constructor cannot be given again.`;
    if (!chosenInput(field)) staleFields.push({ message, at: field });
    return update;
  });
  for (const { change, constructs, setter } of missing ? updates : []) {
    const { field, name } = change;
    const input = analysis.inputOf(field);
    const isPassedBy =
      field &&
      input &&
      !constructs &&
      !setter &&
      (analysis.isChecked(input) || analysis.handlingOf(field) === "converted");
    const message = `A changed "${name}" cannot go through the constructor, as no field keeps its parameter "${missing?.name}".`;
    if (isPassedBy && chosenInput(field) !== "stored") staleFields.push({ message, at: field });
  }

  const derivedFields = analysis.fields.flatMap((field): DerivedField<Options>[] => {
    if (!analysis.isDerived(field)) return [];
    const dependencies = analysis.dependenciesOf(field);
    const triggers = updates.filter(({ change, input, setter }) => {
      const source = { field: change.field, path: change.path ?? input?.path };
      return change.field !== field && reaches(dependencies, source) && !setter?.sets(field);
    });
    if (triggers.length === 0) return [];
    const hasComputedDefault = analysis.holdsComputedDefault(field, "copy") !== undefined;
    const isOwnInput = analysis.inputOf(field) !== undefined && !analysis.callable.whole && !hasComputedDefault;
    const isBound = analysis.roleOf(field) === "callback" && !isConstructed;
    const canBeMade = triggers.filter(
      (update) => !isOwnInput && !isBound && isMadeRight(analysis, copyArguments, field, update),
    );
    const hasFormula = !hasComputedDefault && analysis.recompute(field, "copy") !== undefined;
    const isMadeAnyway =
      canBeMade.length === triggers.length && (isConstructed || triggers.every(({ constructs }) => constructs));
    if (hasFormula && !isMadeAnyway && !analysis.inputOf(field)?.path?.includes("."))
      return [{ field, made: [], recomputed: triggers }];
    for (const update of canBeMade) update.constructs = true;
    const stale = triggers.find((update) => !canBeMade.includes(update));
    const message = `"${field.name}" is made from "${stale?.change.name}", and cannot be worked out again when that changes.`;
    // If a generated constructor assigns both fields, its generator has already warned.
    const isKnown =
      !hasFormula && [analysis.inputOf(field), stale?.input].every((one) => one && one.path === undefined);
    if (stale && !isKnown && chosenInput(field) !== "stored") staleFields.push({ message, at: field });
    return [{ field, made: canBeMade, recomputed: [] }];
  });
  return { updates, derivedFields, staleFields };
}

function updateFor<Options>(
  analysis: FieldAnalysis<Options>,
  change: Change<Options>,
  canConstruct: boolean,
  isConstructed: boolean,
): FieldUpdate<Options> {
  const { field, path, type } = change;
  const meant = analysis.inputOf(field) ?? analysis.inputs.find((other) => path !== undefined && other.path === path);
  const adapt =
    meant && canConstruct ? adapterBetween(analysis.context, type, meant.resolvedType, meant.optional) : undefined;
  const input = adapt && meant;
  const handling = field ? analysis.handlingOf(field) : "kept";
  const own = field && analysis.setterOf(field);
  const mayBeUndefined = field && (field.optional || (includesKind(type, "undefined") && !includesKind(type, "null")));
  const setter =
    own?.resolvedType.accepts(type) || (mayBeUndefined && own?.resolvedType.accepts(type.nonNull)) ? own : undefined;
  const base = { change, input, adapt: adapt ?? ((code: string) => code) };
  if (!input) return { ...base, constructs: false, isTakenFromConstructed: false, setter };
  const isKey = analysis.callable.whole !== undefined && input !== analysis.callable.whole;
  const constructs = analysis.isChecked(input) || isKey;
  // Prefer the setter, unless the constructor must run anyway and calls that setter itself.
  if (setter && (handling !== "setter" || setter.accumulates || !constructs))
    return { ...base, constructs, isTakenFromConstructed: false, setter };
  const origin = field && analysis.originOf(field);
  const isTreated = input.path !== undefined && (origin?.treatment !== "stored" || origin.replaces !== undefined);
  const needsIt = handling !== "lost" && (isTreated || handling !== "kept" || !field?.resolvedType.accepts(type));
  return {
    ...base,
    constructs: constructs || needsIt || (isConstructed && handling !== "lost"),
    isTakenFromConstructed: handling !== "lost",
    setter: undefined,
  };
}

/** Whether the field is readonly and initialised with a primitive literal, so that every object has the same value. */
export const hasFixedValue = ({ readonly, initializer }: Field): boolean =>
  readonly && initializer !== undefined && literalKindOf(initializer) === "primitive";

/** Whether the constructor computes this field correctly from the changed value and the original's other values. */
function isMadeRight<Options>(
  analysis: FieldAnalysis<Options>,
  copyArguments: CopyArguments<Options>,
  field: Field<Options>,
  update: FieldUpdate<Options>,
): boolean {
  const { input, change, setter } = update;
  const isThroughSetter = change.field !== undefined && analysis.handlingOf(change.field) === "setter";
  if (!input || update.convert || (setter && !isThroughSetter && setter.treatment !== "stored")) return false;
  return isGivenAgain(analysis, copyArguments, analysis.dependenciesOf(field), input);
}

/** False if the conversion uses a value that each new object creates afresh, such as the salt of a hash. */
function isConvertedRight<Options>(
  analysis: FieldAnalysis<Options>,
  copyArguments: CopyArguments<Options>,
  field: Field<Options>,
  input: Input<Options>,
): boolean {
  const isConverted = analysis.handlingOf(field) === "converted" && !analysis.callable.whole;
  return !isConverted || isGivenAgain(analysis, copyArguments, analysis.valueSourcesOf(field), input);
}

/** Whether a new object would get the original's value for each of these dependencies, apart from `input`. */
function isGivenAgain<Options>(
  analysis: FieldAnalysis<Options>,
  copyArguments: CopyArguments<Options>,
  { fields, paths }: Dependencies<Options>,
  input: Input<Options>,
): boolean {
  const others = analysis.inputs.filter(
    (other) => other !== input && paths.some((path) => other.path !== undefined && overlaps(path, other.path)),
  );
  const isAsItWas = (source: Field<Options>): boolean =>
    analysis.inputOf(source) !== undefined ||
    analysis.isDerived(source) ||
    hasFixedValue(source) ||
    analysis.roleOf(source) !== "state";
  return others.every((other) => copyArguments.get(other)?.isFaithful) && [...fields].every(isAsItWas);
}

/** The fields that take their value from the constructed object, each with the changes that cause this. */
export function takenIn<Options>({
  updates,
  derivedFields,
}: Plan<Options>): Map<Field<Options>, FieldUpdate<Options>[]> {
  const taken = new Map(
    derivedFields.filter(({ made }) => made.length > 0).map(({ field, made }) => [field, [...made]]),
  );
  for (const update of updates.filter(
    ({ constructs, isTakenFromConstructed }) => constructs && isTakenFromConstructed,
  )) {
    const { field } = update.change;
    if (field) taken.set(field, [update, ...(taken.get(field) ?? [])]);
  }
  return taken;
}

export const givenAmong = <Options>(updates: readonly FieldUpdate<Options>[]): string =>
  anyOf(updates.map(({ change }) => change.given));
