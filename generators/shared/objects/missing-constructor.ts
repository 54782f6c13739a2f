// Decides whether a class needs a generated constructor, and describes that constructor.
import type { Context, Field, Flow } from "../../../src/kit/index.js";
import { includesKind } from "../types/types.js";
import { FieldAnalysis } from "./field-analysis.js";
import type { Callable } from "./callable.js";
import type { Construction, MissingConstructor } from "./construction.js";
import type { Input } from "./input.js";
import { isConstant } from "./members.js";

/** Describes the constructor that this region writes, since the model hides a region's own output from it. */
export function generatedConstructor<Options>(
  { analysis, lateAssignments }: Construction<Options>,
  inputs: readonly Input<Options>[],
  argumentsOf: Callable<Options>["arguments"],
  lock: Flow["lock"] = "none",
): Callable<Options> {
  const base = (analysis as FieldAnalysis<Options>).flow;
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
  // The generated constructor assigns these inputs itself, whatever the base constructor did with them.
  const own = new Map(
    inputs.map((input) => [input, lateAssignments?.writes.has(input) ? { ...input, path: undefined } : input]),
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
  // This tests `initializer` and not `initialized`, which also counts a constructor that is being ignored.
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
  // The parameters are optional: a subclass passes its inputs up, but a framework calls `new` with none.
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
