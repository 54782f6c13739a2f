import { defineGenerator, type Context, type OptionValues } from "../../src/kit/index.js";
import { block } from "../shared/code/code.js";
import { HIDING_OPTIONS, warnOfHidden } from "../shared/objects/hidden-members.js";
import { hasOwnMethod, stateOf, type ReadField, type State } from "../shared/objects/values.js";
import { allOf } from "../shared/types/data-equality.js";
import { Equality } from "../shared/types/equality.js";
import { leadsBack, mayHideCycle } from "../shared/types/inspection.js";
import { mentionsThisType } from "../shared/types/types.js";
import { equalsFunction } from "./function.js";
import { Hashing } from "./hashing.js";
import { warnOfGuessedHash, warnOfIdentity } from "./warnings.js";

export const OPTIONS = {
  hashFilter: { type: "filter", on: "target", doc: "Which of the compared fields go into the hash." },
  subclass: {
    type: "boolean",
    default: false,
    on: "target",
    doc: "Lets an instance of a subclass be equal, unless the subclass overrides `equals`.",
  },
  allowIdentity: {
    type: "boolean",
    default: false,
    doc: "Turns off the warning that an instance with no `equals` is compared by identity.",
  },
  ...HIDING_OPTIONS,
} as const;

type Options = OptionValues<typeof OPTIONS>;

/** `equals(other)` and `hashCode()`, by each field's type. */
export const equals = defineGenerator({
  name: "equals",
  doc: "`equals(other)` and `hashCode()`, by each field's type; a function for plain data.",
  options: OPTIONS,
  partOf: ["record", "data"],
  methodsAreValues: true,
  membersOnly: true,
  plainData: true,
  generate(context) {
    if (context.region.placement !== "class") return equalsFunction(context);
    const state = stateOf(context, "equals");
    if (context.needsBodies()) warnOfSurprises(context, state);
    const remedy = "Write equals and hashCode by hand, or use only one generator that writes them.";
    return [hasOwnMethod(context, "equals") ? "" : equalsMethod(context, state), hashMethod(context, state)].map(
      (code) => ({ code, remedy }),
    );
  },
});

/** Whether the base class whose `equals` is called also declares `hashCode`. */
const usesBaseHash = ({ target }: Context, { baseMethod }: State<Options>): boolean =>
  target.methodsNamed("hashCode").some(({ depth }) => depth === baseMethod?.depth);

function warnOfSurprises(context: Context<Options>, state: State<Options>): void {
  warnOfHidden(context, [
    ...(state.baseMethod ? [] : ["equals"]),
    ...(usesBaseHash(context, state) ? [] : ["hashCode"]),
  ]);
  if (!hasOwnMethod(context, "equals"))
    for (const { field, resolvedType } of state.fields) warnOfIdentity(context, field, resolvedType);
  else if (state.fields.length > 0 && !context.options.hashFilter && !hasOwnMethod(context, "hashCode"))
    warnOfGuessedHash(context);
}

function equalsMethod(context: Context<Options>, { fields, baseMethod }: State<Options>): string {
  const { reference } = context.target;
  const equality = new Equality(context);
  // The compiler may refuse to compare a `Signal<this>` with a `Signal<Widget>`.
  const hasThisType = ({ field, resolvedType: { nonNull } }: ReadField<Options>): boolean =>
    !nonNull.builtIn &&
    nonNull.arguments.length > 0 &&
    !(field.inherited && field.key.startsWith("#")) &&
    mentionsThisType(field.type);
  const that = reference && !(context.needsBodies() && fields.some(hasThisType)) ? "other" : "(other as this)";
  const tests = [
    ...(baseMethod ? ["super.equals(other)"] : []),
    ...(context.needsBodies() ? fields : []).map(({ code, resolvedType, field }) =>
      equality.test(resolvedType, code("this"), code(that), field.definite),
    ),
  ];
  // Both objects must use the same `equals`, or the result would not be symmetric between a class and its subclass.
  const sameRule = context.options.subclass
    ? `${that}.equals !== this.equals`
    : "other.constructor !== this.constructor";
  const result = allOf(tests);
  const isCyclic =
    context.needsBodies() &&
    fields.some(
      ({ resolvedType }) => leadsBack(context, resolvedType, "equals") || mayHideCycle(context, resolvedType),
    );
  return block(
    "equals(other: unknown): boolean",
    `if (!(other instanceof ${reference ?? context.global("Object")}) || ${sameRule}) return false;`,
    isCyclic ? equality.once(reference ?? '"default"', "this", "other", [result]) : result,
  );
}

function hashMethod(context: Context<Options>, state: State<Options>): string {
  const { options } = context;
  const hashing = new Hashing(context);
  const hashed = context.needsBodies() ? state.fields.filter(({ field }) => options.hashFilter?.(field) ?? true) : [];
  const steps = [
    ...(usesBaseHash(context, state) ? [hashing.mixIn("super.hashCode()")] : []),
    ...hashed.flatMap(({ code, resolvedType, field }) => hashing.steps(resolvedType, code("this"), field.definite)),
  ];
  return block("hashCode(): number", hashing.body(steps));
}
