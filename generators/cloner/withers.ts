import {
  key,
  property,
  quote,
  replaceThisType,
  type Context,
  type Field,
  type GeneratedMember,
} from "../../src/kit/index.js";
import { adapterBetween } from "../shared/objects/adapters.js";
import { block, literalKey, saysUndefined } from "../shared/code/code.js";
import { ChangeMethod } from "../shared/objects/change-method.js";
import { changeIn, type FieldUpdate } from "../shared/objects/changes.js";
import type { Copying } from "../shared/objects/copying.js";
import type { Duplicate } from "../shared/objects/duplicate.js";
import { witherName } from "../shared/objects/holder-changes.js";
import { inputFrom, type Input } from "../shared/objects/input.js";
import { isLocked } from "../shared/objects/locks.js";
import { validation } from "../shared/objects/named-method.js";
import { hasOwnMethod } from "../shared/objects/values.js";
import { depthOf } from "./copy.js";
import type { Options } from "./options.js";
import type { FieldAnalysis } from "../shared/objects/field-analysis.js";
import { isNarrower } from "../shared/types/types.js";

function hasWither(context: Context, { analysis }: Duplicate<Options>, field: Field<Options>): boolean {
  const name = witherName(field);
  if (!field.options.withers || field.static || hasOwnMethod(context, name) || analysis.roleOf(field) === "constant")
    return false;
  const input = analysis.handlingOf(field) === "lost" ? undefined : analysis.inputOf(field);
  const isTaken =
    input && adapterBetween(context, field.resolvedType, input.resolvedType, input.optional) !== undefined;
  // A base class's private field that cannot be set from here keeps the base's wither, which calls this class's copy.
  if (!field.reachable) return isTaken || (analysis.setterOf(field) ?? analysis.writerOf(field)) !== undefined;
  if (field.abstract) return !field.readonly;
  return !field.readonly || !field.derived || input !== undefined || context.isInherited(name);
}

/** If a field can be set only through a setter that takes a narrower type, its wither takes that type too. */
function narrowedBySetter(
  analysis: FieldAnalysis<Options>,
  field: Field<Options>,
): Pick<Input<Options>, "type" | "resolvedType" | "admitsUndefined"> | undefined {
  const writer = field.reachable || analysis.handlingOf(field) === "kept" ? undefined : analysis.writerOf(field);
  if (!writer || !isNarrower(writer.resolvedType, field.resolvedType)) return undefined;
  return { type: writer.type, resolvedType: writer.resolvedType, admitsUndefined: saysUndefined(writer.type) };
}

export interface Withers {
  readonly members: readonly GeneratedMember[];
  /** The copy method, if it just calls the withers' shared method with no change. */
  readonly copy?: readonly string[] | undefined;
}

/** Writes the `withX` methods. One that only assigns a field does so inline, and the others call a shared method. */
export function withers(context: Context<Options>, duplicate: Duplicate<Options>, copying: Copying): Withers {
  const { target, options, fields, isHandWritten } = context;
  const { analysis } = duplicate;
  const changeMethod = new ChangeMethod(context, "changed", "cloner");
  const inputs = fields
    .filter((field) => hasWither(context, duplicate, field))
    .map((field) => {
      const input = { ...inputFrom(field, field.options), ...narrowedBySetter(analysis, field) };
      return {
        ...input,
        field,
        valueType: input.type,
        type: target.reference ? replaceThisType(input.type, target.type) : input.type,
      };
    });
  const isOwnCopy = isHandWritten(options.cloneMethod);
  const { updates, derivedFields, staleFields } = duplicate.plan(
    inputs.map((input) => changeIn(changeMethod.changes, input)),
    false,
  );
  duplicate.warnOf(staleFields);
  const followed = new Set(derivedFields.flatMap(({ made, recomputed }) => [...made, ...recomputed]));
  const isAssigned = (update: FieldUpdate<Options>, field: Field<Options>): boolean =>
    !update.constructs &&
    !followed.has(update) &&
    !isLocked(analysis.flow, field) &&
    (field.reachable || update.setter !== undefined || analysis.writerOf(field) !== undefined) &&
    // If the constructor runs anyway, passing it a readonly field is faster than assigning that afterwards.
    !(field.readonly && duplicate.replica.isConstructed && !isOwnCopy && duplicate.replica.isPassed(field));

  const copyOf = (source: string, type: string): string =>
    `${property(source, options.cloneMethod)}()${isOwnCopy ? ` as ${type}` : ""}`;
  const shared = inputs.filter(({ field }, index) => !isAssigned(updates[index] as FieldUpdate<Options>, field));
  const isShared = new Set(shared);
  const copyStrategy = copying.copyStrategy(changeMethod.source, depthOf);
  // A subclass cannot replace the wither of a private field, and its constructor may take other things.
  const servesSubclass =
    target.subclassed && shared.some(({ field }) => field.access === "private" && !field.inherited);
  const startsFromCopy =
    isOwnCopy ||
    !duplicate.replica.isConstructed ||
    Boolean(options.factory) ||
    copyStrategy.copies !== undefined ||
    servesSubclass;
  // Passing a key is faster than passing objects of many shapes. But derived fields need nested tests of the key, which
  // narrowing would break.
  const isByKey = !startsFromCopy && derivedFields.length === 0;
  const sharing = (...passed: string[]): string =>
    `return ${changeMethod.call("this", ...passed)}${target.reference ? " as this" : ""};`;
  const members = inputs.map((input, index) => {
    const { field, name } = input;
    const body = isShared.has(input)
      ? [isByKey ? sharing(quote(name), "value") : sharing(`{ ${literalKey(key(name))}: value }`)]
      : [
          `const copy = ${copyOf("this", "this")};`,
          duplicate.store(field, updates[index] as FieldUpdate<Options>, "value"),
          ...validation(context, "copy", false),
          "return copy;",
        ];
    return {
      code: block(`${field.doc}${key(witherName(field))}(value: ${input.valueType}): this`, body),
      at: field,
      remedy:
        'To rename it, tag the field with /** @geci cloner wither="..." */; to do without it, with withers="false".',
    };
  });
  if (shared.length === 0) return { members };

  const start =
    startsFromCopy && analysis.flow.lock === "none" ? copyOf(changeMethod.source, copyStrategy.type) : undefined;
  const body = duplicate.changed(
    copyStrategy,
    shared.map((input) => (isByKey ? changeMethod.byKey(input) : changeIn(changeMethod.changes, input))),
    start,
  );
  const code = changeMethod.declaration(isByKey ? undefined : changeMethod.changesType(shared), body);
  return {
    members: [...members, { code, remedy: 'To do without it, set withers="false".' }],
    copy: isByKey ? [block(`${key(options.cloneMethod)}(): this`, sharing())] : undefined,
  };
}
