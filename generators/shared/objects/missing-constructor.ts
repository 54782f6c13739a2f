// The constructor that a generator writes for a class that has none.
import type { Context, Field, Flow } from "../../../src/kit/index.js";
import { includesKind } from "../types/types.js";
import { Account } from "./account.js";
import type { Call } from "./call.js";
import type { Construction, MissingConstructor } from "./construction.js";
import type { Input } from "./input.js";
import { isConstant } from "./members.js";

/** A constructor that is missing as a call, since the model does not show it to the region that writes it. */
export function generatedCall<Options>(
  { account, assembly }: Construction<Options>,
  inputs: readonly Input<Options>[],
  argumentsOf: Call<Options>["arguments"],
  lock: Flow["lock"] = "none",
): Call<Options> {
  const base = (account as Account<Options>).flow;
  const {
    result,
    checked,
    limited,
    mutated,
    exposed,
    unseen,
    needsConstructor,
    defined,
    boundMethods,
    skipsSubclasses,
  } = base;
  const flow: Flow = {
    ...{
      result,
      checked,
      limited,
      mutated,
      exposed,
      unseen,
      needsConstructor,
      defined,
      boundMethods,
      skipsSubclasses,
    },
    ...(lock !== "none" ? { lock, locksExactClass: true } : { lock: base.lock, locksExactClass: base.locksExactClass }),
    originOf: (field) => base.originOf(field),
    mutationOf: (field) => base.mutationOf(field),
  };
  // It assigns these itself, whatever its base's constructor did with them.
  const own = new Map(
    inputs.map((input) => [input, assembly?.writes.has(input) ? { ...input, path: undefined } : input]),
  );
  return {
    inputs: [...own.values()],
    filled: [],
    flow: () => flow,
    arguments: (valueOf) =>
      argumentsOf((input) => (own.has(input) ? valueOf(own.get(input) as Input<Options>) : undefined)),
  };
}

export function constructorFor(
  { target, fields, compilerOptions }: Context,
  onlyIfDemanded: boolean,
): MissingConstructor | undefined {
  const isOwn = (field: Field): boolean => !field.inherited && !field.static && !field.ambient;
  // Initialised in a constructor that is being passed over does not count.
  const unset = target.fields.filter(
    (field) => isOwn(field) && field.initializer === undefined && !field.optional && !field.abstract,
  );
  const { strict = true, strictPropertyInitialization = strict } = compilerOptions;
  const isDemanded = ({ definite, resolvedType }: Field): boolean =>
    strictPropertyInitialization && !definite && !includesKind(resolvedType, "undefined", "unknown", "any");
  const isExtended = (): boolean => target.abstract || target.subclassed;
  if (unset.some(isDemanded)) return { access: isExtended() ? "protected" : "private" };
  if (onlyIfDemanded) return undefined;
  const bases = target.baseConstructors ?? [];
  // A subclass may pass its inputs up, and a framework passes nothing.
  if (unset.some((field) => !field.definite || field.readonly)) {
    const passesOn = bases.every(
      ({ parameters: [first], generatedBy }) => !first || (generatedBy === "builder" && first.optional),
    );
    return isExtended() && passesOn ? { access: "public", isOptional: true } : undefined;
  }
  // Readonly fields are best given in a constructor. It stays public, so `new` keeps working.
  const hasReadonly = fields.some((field) => isOwn(field) && field.readonly && !field.abstract && !isConstant(field));
  return hasReadonly && bases.every(({ parameters }) => parameters.length === 0) ? { access: "public" } : undefined;
}
