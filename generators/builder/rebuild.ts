// `toBuilder()` for a class whose objects cannot be made again from what they hold.
import { property, type Complaint, type Context, type Field } from "../../src/kit/index.js";
import { survivesSetter } from "../shared/objects/accessors.js";
import type { Account } from "../shared/objects/account.js";
import { objectOf } from "../shared/objects/call.js";
import { handOver, handOverFor, hiddenFields, unreadableInputs } from "../shared/objects/carrying.js";
import { Changer } from "../shared/objects/changer.js";
import { changeIn, isSettled } from "../shared/objects/changes.js";
import { constructorCalls } from "../shared/objects/construction.js";
import { Copying } from "../shared/objects/copying.js";
import { Duplicate } from "../shared/objects/duplicate.js";
import { factoryEntryPoint } from "../shared/objects/factory.js";
import { generatedCall } from "../shared/objects/missing-constructor.js";
import type { Options } from "./options.js";
import type { Product } from "./product.js";
import type { BuilderInput } from "./slots.js";

/** The static method that makes a changed copy, where the builder passes on only what it was given since. */
export interface Rebuild {
  readonly changer: Changer;
  readonly body: readonly string[];
}

/** Whether giving each input its field's value again makes the same object. */
function isMadeOfInputs(account: Account<Options>, slots: readonly BuilderInput[]): boolean {
  const { context, flow, call } = account;
  const inputs = new Map(slots.map(({ input }) => [input.field, input]));
  const isMadeAgain = account.fields.every((field) => {
    const [role, input, setter] = [account.roleOf(field), inputs.get(field), account.setterOf(field)];
    if (role !== "state") return role !== "callback" || (field.readonly && !input);
    if (call.whole?.field === field)
      return !account.fields.some((other) => other !== field && account.isDerived(other));
    if (input && !input.read) return false;
    if (!input) return isSettled(field) || field.ambient;
    const setsMore = setter && account.fields.some((other) => other !== field && setter.sets(other));
    const isSetPlainly = !setter || (survivesSetter(context.target, field, setter) && !setsMore);
    const arrival = account.arrivalOf(field);
    return isSetPlainly && !account.isDerived(field) && (!arrival || arrival === "lost" || account.survives(field));
  });
  return (
    isMadeAgain &&
    flow.mutated.size === 0 &&
    !account.inputs.some((input) => account.isExposed(input)) &&
    !slots.some(({ input }) => input.underlies)
  );
}

export function rebuildOf(
  context: Context<Options>,
  product: Product,
  slots: readonly BuilderInput[],
): Rebuild | undefined {
  const { account, missingConstructor, factory } = product;
  if (!account || isMadeOfInputs(account, slots)) return undefined;
  const changer = new Changer(context, "rebuilt", "builder");
  const entries = slots.map(({ name, input }) => [context.key(name), input] as const);
  const calls = missingConstructor
    ? [
        generatedCall(
          product,
          slots.map(({ input }) => input),
          (valueOf) => (slots.length > 0 ? [objectOf(entries, valueOf)] : []),
        ),
      ]
    : factory
      ? constructorCalls(context)
      : [account.call];
  const optOut = 'set toBuilder="false"';
  const duplicate = new Duplicate(context, {
    calls,
    factory: factoryEntryPoint(context, factory),
    optOut,
    isExact: true,
  });
  const under = slots.find(({ input }) => input.underlies);
  const changes = slots
    .filter((slot) => slot !== under)
    .map((slot) => {
      const change = changeIn(changer.changes, { ...slot.input, name: slot.name, type: slot.type });
      const code = slot.copy(change.code);
      return code === change.code
        ? change
        : { ...change, code, orElse: (old: string) => `${change.given} ? ${code} : ${old}` };
    });
  const copying = new Copying(context);
  const body = duplicate.changed(
    copying.copyStrategy(changer.source, () => "collections"),
    changes,
  );
  // The builder itself is still of use.
  // Of a field that it cannot set, it has warned already.
  const isNews = ({ at }: Complaint): boolean =>
    !account.fields.some((field) => field === at && !field.reachable && !field.readonly && !account.inputOf(field));
  const canStartAnew = slots.every(({ input }) => input.read);
  for (const { message, at } of canStartAnew ? duplicate.errors.filter(isNews).slice(0, 1) : []) {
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
    under && `${context.global("Object")}.assign({}, ${property(changer.changes, under.name)}, ${changer.changes})`;
  return { changer, body: [...(merged ? [`${changer.changes} = ${merged};`] : []), ...body] };
}

/** A subclass's `toBuilder()` has to carry over what is private here and is no plain input. */
export function handOverOf(context: Context<Options>, { account, inputs }: Product): string | undefined {
  const { target, options } = context;
  if (!account || target.imported || !options.toBuilder || context.region.id !== "builder") return undefined;
  const isPlainInput = (field: Field<Options>): boolean =>
    inputs.some((input) => input.field === field && !input.throughSetter) &&
    (account.arrivalOf(field) ?? "kept") === "kept";
  const isMissed = (field: Field<Options>): boolean =>
    !handOverFor(context, field) && !isPlainInput(field) && !isSettled(field);
  const isUnreadable = (field: Field<Options>): boolean => !handOverFor(context, field);
  if (!hiddenFields(account).some(isMissed) && !unreadableInputs(account).some(isUnreadable)) return undefined;
  const copying = new Copying(context);
  return handOver(
    account,
    "carry",
    copying.copyStrategy("this", () => "collections"),
  );
}
