import { key, property, type GeneratedMember } from "../../src/kit/index.js";
import type { ValueOf } from "../state/input.js";
import { block, list, overriding, typeArguments, uncapitalize } from "../text/code.js";
import type { Design } from "./design.js";
import type { Options } from "./options.js";

function valuesIn({ allSlots }: Design, inputs: string): ValueOf<Options> {
  const slots = new Map(allSlots.map((slot) => [slot.input, slot]));
  return (input) => slots.get(input)?.value(inputs);
}

/** The constructor of a class that needs one. */
export function missingConstructor(design: Design): GeneratedMember | undefined {
  const { context, product, slots, inputsType } = design;
  const { access } = product.missingConstructor ?? {};
  if (!access) return undefined;
  const inputs = context.freeName("inputs");
  const valueOf = valuesIn(design, inputs);
  const call = product.call(valueOf);
  const isOpen = access === "public" && slots.every(({ input, fallback }) => input.optional || fallback !== undefined);
  const parameter = slots.length === 0 ? "" : `${inputs}: ${inputsType}${isOpen ? " = {}" : ""}`;
  const code = block(
    `${access === "public" ? "" : `${access} `}constructor(${parameter})`,
    call !== "" && `${call};`,
    product.assignments("this", valueOf),
  );
  return { code, remedy: "Write the constructor by hand." };
}

/** The function that the builder calls. It stands inside the class, where private members are in reach. */
function creator(design: Design): string {
  const { context, product, slots, deferring, adders } = design;
  const { target, freeName } = context;
  const [inputs = "", added = ""] = ["inputs", "added"].map((wanted) => freeName(wanted));
  const object = freeName(
    target.kind === "function" || target.kind === "method" ? "result" : uncapitalize(product.name),
    [inputs, added, "entry"],
  );
  const valueOf = valuesIn(design, inputs);
  const made = product.missingConstructor
    ? `new ${target.name}${typeArguments(product.typeParameters)}(${slots.length > 0 ? inputs : ""})`
    : product.call(valueOf);
  const afterwards = [
    ...(product.missingConstructor ? [] : product.assignments(object, valueOf)),
    ...deferring.map((slot) => adders.get(slot)?.deferred?.apply(object, property(added, slot.name))),
    ...(product.validator ? [`${product.validator.on(object)}();`] : []),
  ];
  const head = `(${[...(slots.length > 0 ? [inputs] : []), ...(deferring.length > 0 ? [added] : [])].join(", ")}) =>`;
  const isLiteral = made.startsWith("{");
  if (afterwards.length === 0) return `${head} ${isLiteral ? `(${made})` : made}`;
  return block(
    head,
    `const ${object}${isLiteral ? `: ${design.resultType}` : ""} = ${made};`,
    afterwards,
    `return ${object};`,
  );
}

function entryName({ context: { options, target } }: Design): string {
  const isMember = target.kind === "class" && !target.imported;
  const name = target.owner?.method.publicName ?? target.name;
  return isMember || options.builderFactoryMethod !== "builder"
    ? options.builderFactoryMethod
    : `${uncapitalize(name)}Builder`;
}

/** `Person.builder()`, `store.saveBuilder()` or `mailBuilder()`. */
export function entry(design: Design): GeneratedMember {
  const { context, product, exported } = design;
  const member = context.target.owner?.method;
  const name = entryName(design);
  const isStatic = member?.static ?? true;
  const access = member && member.access !== "public" ? `${member.access} ` : "";
  const inClass = context.region.placement === "class";
  const head = `${inClass ? `${access}${isStatic ? "static " : ""}${key(name)}` : `${exported}function ${name}`}${design.declarations(product.typeParameters)}()`;
  const body = `return new ${design.type()}(${creator(design)});`;
  const code = overriding(head, design.stepType(0), inClass && context.isInherited(name, { static: isStatic }), body);
  return { code, remedy: 'To rename it, set builderFactoryMethod="...".' };
}

export function toBuilder(design: Design): GeneratedMember | undefined {
  const { context, product, slots, typeParameters, tracksMissing } = design;
  const { target, options } = context;
  const isPossible =
    target.kind === "class" &&
    !target.imported &&
    product.resultType === target.type &&
    slots.every(({ input }) => input.read);
  // A class that implements this one could not have a toBuilder of the same type.
  if (
    !options.toBuilder ||
    !isPossible ||
    target.implemented ||
    context.isHandWritten(entryName(design), { static: true })
  )
    return undefined;
  const values = list(
    "{",
    slots.map(({ name, input }) => `${key(name)}: ${input.read?.("this")}`),
    "}",
  );
  const started = `${property(target.name, entryName(design))}${typeArguments(product.typeParameters)}()`;
  const builder = design.stepType(0) === design.type() ? started : `(${started} as ${design.type()})`;
  // The compiler cannot work out what is still missing while the types are generic.
  const cast =
    tracksMissing &&
    (typeParameters.length > 0 || design.required.some(({ input }) => input.optional || input.field?.optional))
      ? " as never"
      : "";
  const body = `return ${builder}${slots.length > 0 ? `.merge(${values})` : ""}${cast};`;
  return {
    code: overriding("toBuilder()", design.type("never"), context.isInherited("toBuilder"), body),
    remedy: 'To do without it, set toBuilder="false".',
  };
}
