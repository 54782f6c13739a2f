// Writes `toBuilder()` for a class whose objects cannot be recreated from their fields' values.
import { property, type Complaint, type Context, type Field } from "../../src/kit/index.js";
import { survivesSetter } from "../shared/objects/accessors.js";
import type { FieldAnalysis } from "../shared/objects/field-analysis.js";
import { objectOf } from "../shared/objects/callable.js";
import { copyHook, copyHookFor, hiddenFields, unreadableInputs } from "../shared/objects/carrying.js";
import { ChangeMethod } from "../shared/objects/change-method.js";
import { changeIn, hasFixedValue } from "../shared/objects/changes.js";
import { constructorCallables } from "../shared/objects/construction.js";
import { Copying } from "../shared/objects/copying.js";
import { replacedValuesOf } from "../shared/objects/defaults.js";
import { Duplicate } from "../shared/objects/duplicate.js";
import { factoryEntryPoint } from "../shared/objects/factory.js";
import { generatedConstructor } from "../shared/objects/missing-constructor.js";
import type { Options } from "./options.js";
import type { Product } from "./product.js";
import type { BuilderInput } from "./builder-input.js";

/** The static method that `build()` calls after `toBuilder()`. It copies the object and applies only the new inputs. */
export interface Rebuild {
  readonly changeMethod: ChangeMethod;
  readonly body: readonly string[];
}

/** Whether passing each field's value as its input recreates the same object. */
function isMadeOfInputs(analysis: FieldAnalysis<Options>, builderInputs: readonly BuilderInput[]): boolean {
  const { context, flow, callable } = analysis;
  const inputs = new Map(builderInputs.map(({ input }) => [input.field, input]));
  const isMadeAgain = analysis.fields.every((field) => {
    const [role, input, setter] = [analysis.roleOf(field), inputs.get(field), analysis.setterOf(field)];
    if (role !== "state") return role !== "callback" || (field.readonly && !input);
    if (callable.whole?.field === field)
      return !analysis.fields.some((other) => other !== field && analysis.isDerived(other));
    if ((input && !input.read) || replacedValuesOf(analysis, field).length > 0) return false;
    if (!input) return hasFixedValue(field) || field.ambient;
    const setsMore = setter && analysis.fields.some((other) => other !== field && setter.sets(other));
    const isSetPlainly = !setter || (survivesSetter(context.target, field, setter) && !setsMore);
    const handling = analysis.handlingOf(field);
    return isSetPlainly && !analysis.isDerived(field) && (!handling || handling === "lost" || analysis.survives(field));
  });
  return (
    isMadeAgain &&
    flow.mutated.size === 0 &&
    !analysis.inputs.some((input) => analysis.isExposed(input)) &&
    !builderInputs.some(({ input }) => input.isBaseObject)
  );
}

export function rebuildOf(
  context: Context<Options>,
  product: Product,
  builderInputs: readonly BuilderInput[],
): Rebuild | undefined {
  const { analysis, missingConstructor, factory } = product;
  if (!analysis || isMadeOfInputs(analysis, builderInputs)) return undefined;
  const changeMethod = new ChangeMethod(context, "rebuilt", "builder");
  const entries = builderInputs.map(({ name, input }) => [context.key(name), input] as const);
  const calls = missingConstructor
    ? [
        generatedConstructor(
          product,
          builderInputs.map(({ input }) => input),
          (valueOf) => (builderInputs.length > 0 ? [objectOf(entries, valueOf)] : []),
        ),
      ]
    : factory
      ? constructorCallables(context)
      : [analysis.callable];
  const optOut = 'set toBuilder="false"';
  const duplicate = new Duplicate(context, {
    calls,
    factory: factoryEntryPoint(context, factory),
    optOut,
    isExact: true,
  });
  const under = builderInputs.find(({ input }) => input.isBaseObject);
  const changes = builderInputs
    .filter((builderInput) => builderInput !== under)
    .map((builderInput) => {
      const change = changeIn(changeMethod.changes, {
        ...builderInput.input,
        name: builderInput.name,
        type: builderInput.type,
      });
      const code = builderInput.copy(change.code);
      return code === change.code
        ? change
        : { ...change, code, orElse: (old: string) => `${change.given} ? ${code} : ${old}` };
    });
  const copying = new Copying(context);
  const body = duplicate.changed(
    copying.copyStrategy(changeMethod.source, () => "collections"),
    changes,
  );
  // If the copy is impossible, only warn: the builder itself still works. Do not repeat an earlier warning about a
  // field that cannot be set.
  const isNotYetReported = ({ at }: Complaint): boolean =>
    !analysis.fields.some((field) => field === at && !field.reachable && !field.readonly && !analysis.inputOf(field));
  const canStartAnew = builderInputs.every(({ input }) => input.read);
  for (const { message, at } of canStartAnew ? duplicate.errors.filter(isNotYetReported).slice(0, 1) : []) {
    const remedy = `Mend that, or ${optOut}.`;
    context.warning({
      code: "stale-field",
      message: `toBuilder() has to make the object anew from its inputs. ${message}`,
      remedy,
      at,
    });
  }
  if (duplicate.errors.length > 0) return undefined;
  duplicate.report();
  const merged =
    under &&
    `${context.global("Object")}.assign({}, ${property(changeMethod.changes, under.name)}, ${changeMethod.changes})`;
  return { changeMethod, body: [...(merged ? [`${changeMethod.changes} = ${merged};`] : []), ...body] };
}

/** Writes the copy hook, if a subclass's `toBuilder()` could not otherwise copy this class's private fields. */
export function copyHookOf(context: Context<Options>, { analysis, inputs }: Product): string | undefined {
  const { target, options } = context;
  if (!analysis || target.imported || !options.toBuilder || context.region.id !== "builder") return undefined;
  const isPlainInput = (field: Field<Options>): boolean =>
    inputs.some((input) => input.field === field && !input.throughSetter) &&
    (analysis.handlingOf(field) ?? "kept") === "kept" &&
    replacedValuesOf(analysis, field).length === 0;
  const isMissed = (field: Field<Options>): boolean =>
    !copyHookFor(context, field) && !isPlainInput(field) && !hasFixedValue(field);
  const isUnreadable = (field: Field<Options>): boolean => !copyHookFor(context, field);
  if (!hiddenFields(analysis).some(isMissed) && !unreadableInputs(analysis).some(isUnreadable)) return undefined;
  const copying = new Copying(context);
  return copyHook(
    analysis,
    "carry",
    copying.copyStrategy("this", () => "collections"),
  );
}
