import {
  key,
  property,
  quote,
  replaceThisType,
  type Context,
  type Field,
  type GeneratedMember,
} from "../../src/kit/index.js";
import { block, literalKey } from "../shared/code/code.js";
import { Changer } from "../shared/objects/changer.js";
import { changeIn, type Route } from "../shared/objects/changes.js";
import type { Copying } from "../shared/objects/copying.js";
import type { Duplicate } from "../shared/objects/duplicate.js";
import { witherName } from "../shared/objects/holder-changes.js";
import { inputFrom } from "../shared/objects/input.js";
import { isLocked } from "../shared/objects/locks.js";
import { validation } from "../shared/objects/named-method.js";
import { bridge } from "../shared/objects/passing.js";
import { hasOwnMethod } from "../shared/objects/values.js";
import { depthOf } from "./copy.js";
import type { Options } from "./options.js";

function hasWither(context: Context, { account }: Duplicate<Options>, field: Field<Options>): boolean {
  const name = witherName(field);
  if (!field.options.withers || field.static || hasOwnMethod(context, name) || account.roleOf(field) === "constant")
    return false;
  const input = account.arrivalOf(field) === "lost" ? undefined : account.inputOf(field);
  const isTaken = input && bridge(field.resolvedType, input.resolvedType, input.optional) !== undefined;
  // For what the base class keeps private, its own wither copies through this class's method.
  if (!field.reachable) return isTaken || (account.setterOf(field) ?? account.writerOf(field)) !== undefined;
  if (field.abstract) return !field.readonly;
  return !field.readonly || !field.derived || input !== undefined || context.isInherited(name);
}

export interface Withers {
  readonly members: readonly GeneratedMember[];
  /** The copy method, where it is the withers' shared one with nothing changed. */
  readonly copy?: readonly string[] | undefined;
}

/** Those that only assign do so themselves. The others share one method. */
export function withers(context: Context<Options>, duplicate: Duplicate<Options>, copying: Copying): Withers {
  const { target, options, fields, isHandWritten } = context;
  const { account } = duplicate;
  const changer = new Changer(context, "changed", "cloner");
  const inputs = fields
    .filter((field) => hasWither(context, duplicate, field))
    .map((field) => {
      const input = inputFrom(field, field.options);
      return {
        ...input,
        field,
        type: target.reference ? replaceThisType(input.type, target.type) : input.type,
      };
    });
  const isOwnCopy = isHandWritten(options.cloneMethod);
  const { routes, followers, staleFields } = duplicate.plan(
    inputs.map((input) => changeIn(changer.changes, input)),
    false,
  );
  duplicate.warnOf(staleFields);
  const followed = new Set(followers.flatMap(({ made, reworked }) => [...made, ...reworked]));
  const isAssigned = (route: Route<Options>, field: Field<Options>): boolean =>
    !route.constructs &&
    !followed.has(route) &&
    !isLocked(account.flow, field) &&
    (field.reachable || route.setter !== undefined || account.writerOf(field) !== undefined) &&
    // Nothing is quicker for a readonly field than the constructor that has to run anyway.
    !(field.readonly && duplicate.replica.isConstructed && !isOwnCopy && duplicate.replica.isPassed(field));

  const copyOf = (source: string, type: string): string =>
    `${property(source, options.cloneMethod)}()${isOwnCopy ? ` as ${type}` : ""}`;
  const shared = inputs.filter(({ field }, index) => !isAssigned(routes[index] as Route<Options>, field));
  const isShared = new Set(shared);
  const copyStrategy = copying.copyStrategy(changer.source, depthOf);
  // A subclass cannot replace the wither of a private field, and its constructor may take other things.
  const servesSubclass =
    target.subclassed && shared.some(({ field }) => field.access === "private" && !field.inherited);
  const startsFromCopy =
    isOwnCopy ||
    !duplicate.replica.isConstructed ||
    Boolean(options.factory) ||
    copyStrategy.copies !== undefined ||
    servesSubclass;
  // Reading objects of many shapes is slow, so a key is better. Conditions within conditions would narrow it away.
  const isByKey = !startsFromCopy && followers.length === 0;
  const sharing = (...passed: string[]): string =>
    `return ${changer.call("this", ...passed)}${target.reference ? " as this" : ""};`;
  const members = inputs.map((input, index) => {
    const { field, name } = input;
    const body = isShared.has(input)
      ? [isByKey ? sharing(quote(name), "value") : sharing(`{ ${literalKey(key(name))}: value }`)]
      : [
          `const copy = ${copyOf("this", "this")};`,
          duplicate.store(field, routes[index] as Route<Options>, "value"),
          ...validation(context, "copy", false),
          "return copy;",
        ];
    return {
      code: block(`${field.doc}${key(witherName(field))}(value: ${field.writeType}): this`, body),
      at: field,
      remedy:
        'To rename it, tag the field with /** @geci cloner wither="..." */; to do without it, with withers="false".',
    };
  });
  if (shared.length === 0) return { members };

  const start = startsFromCopy && account.flow.lock === "none" ? copyOf(changer.source, copyStrategy.type) : undefined;
  const body = duplicate.changed(
    copyStrategy,
    shared.map((input) => (isByKey ? changer.byKey(input) : changeIn(changer.changes, input))),
    start,
  );
  const code = changer.declaration(isByKey ? undefined : changer.changesType(shared), body);
  return {
    members: [...members, { code, remedy: 'To do without it, set withers="false".' }],
    copy: isByKey ? [block(`${key(options.cloneMethod)}(): this`, sharing())] : undefined,
  };
}
