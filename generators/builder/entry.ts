import { key, prefixed, property, type GeneratedMember } from "../../src/kit/index.js";
import { block, lines, list, overriding, returning, typeArguments, uncapitalize } from "../shared/code/code.js";
import { heldReaderOf } from "../shared/objects/carrying.js";
import { privateName } from "../shared/objects/changer.js";
import type { Input, ValueOf } from "../shared/objects/input.js";
import { staticAccess } from "../shared/objects/values.js";
import type { Design } from "./design.js";
import type { Options } from "./options.js";

function valuesIn({ allSlots, whole, product }: Design, inputs: string): ValueOf<Options> {
  const slots = new Map(allSlots.map((slot) => [slot === whole?.slot ? product.options : slot.input, slot]));
  return (input) => slots.get(input)?.value(inputs);
}

/** The constructor of a class that needs one. */
export function missingConstructor(design: Design): GeneratedMember | undefined {
  const { context, product, slots, inputsType } = design;
  const { access, isOptional } = product.missingConstructor ?? {};
  if (!access) return undefined;
  const inputs = context.freeName("inputs");
  const valueOf = valuesIn(design, inputs);
  const call = product.call(valueOf);
  const isOpen = access === "public" && slots.every(({ input, fallback }) => input.optional || fallback !== undefined);
  const parameter =
    slots.length === 0 ? "" : `${inputs}${isOptional ? "?" : ""}: ${inputsType}${isOpen && !isOptional ? " = {}" : ""}`;
  const isGuarded = isOptional && slots.length > 0;
  const code = block(
    `${access === "public" ? "" : `${access} `}constructor(${parameter})`,
    call !== "" &&
      (isGuarded && product.passed.length > 0 ? `super(${inputs} && ${call.slice("super(".length)};` : `${call};`),
    isGuarded && `if (!${inputs}) return;`,
    product.assignments("this", valueOf),
  );
  return { code, remedy: "Write the constructor by hand." };
}

/** The function that the builder calls: an arrow inside the class, where private members are in reach, unless it has a name. */
function creator(design: Design, source?: string, name?: string): string {
  const { context, product, slots, deferring, adders } = design;
  const { target, freeName } = context;
  const [inputs = "", added = ""] = ["inputs", "added"].map((wanted) => freeName(wanted));
  const object = freeName(
    target.kind === "function" || target.kind === "method" ? "result" : uncapitalize(product.name),
    [inputs, added, "entry"],
  );
  const valueOf = valuesIn(design, inputs);
  const made =
    source !== undefined && design.rebuild
      ? design.rebuild.changer.call(source, slots.length > 0 ? inputs : "{}")
      : product.missingConstructor
        ? `new ${target.name}${typeArguments(product.typeParameters)}(${slots.length > 0 ? inputs : ""})`
        : product.call(valueOf);
  const waiting = new Map(
    deferring.map((slot) => [slot.input, adders.get(slot)?.deferred?.apply(object, property(added, slot.name))]),
  );
  const isWhole = source !== undefined || product.missingConstructor !== undefined;
  const isAssigned = (input: Input<Options>): boolean => !isWhole && product.assembly?.writes.has(input) === true;
  const statements = [
    ...(isWhole ? [] : product.assignments(object, valueOf, (input) => waiting.get(input))),
    ...[...waiting].flatMap(([input, statement]) => (isAssigned(input) ? [] : [statement])),
    ...(product.validator ? [`${product.validator.on(object)}();`] : []),
  ];
  const afterwards = statements.filter((statement, index) => statements.lastIndexOf(statement) === index);
  const isLiteral = made.startsWith("{");
  const body = [
    `const ${object}${isLiteral ? `: ${design.resultType}` : ""} = ${made};`,
    ...afterwards.flatMap((one) => one ?? []),
  ];
  if (name)
    return block(`function ${name}(${inputs}: ${design.inputsType}): ${design.resultType}`, returning(object, body));
  const head = `(${[...(slots.length > 0 ? [inputs] : []), ...(deferring.length > 0 ? [added] : [])].join(", ")}) =>`;
  return afterwards.length === 0 ? `${head} ${isLiteral ? `(${made})` : made}` : block(head, body, `return ${object};`);
}

/** A new closure for each builder makes a chain several times slower. Only a class that hides nothing can do without. */
function creatorName(design: Design): string | undefined {
  const { context, product, allSlots, slots, deferring } = design;
  const { target } = context;
  if (target.kind !== "class" || target.imported || target.type !== target.name) return undefined;
  const members = [
    ...target.fields,
    ...target.accessors,
    ...target.constructors,
    ...target.writtenMethods,
    ...(product.missingConstructor ? [product.missingConstructor] : []),
  ];
  const canStandOutside =
    members.every(({ access }) => access === "public") &&
    allSlots.every(({ fallback }) => fallback === undefined) &&
    slots.length > 0 &&
    deferring.length + product.typeParameters.length === 0 &&
    !context.isHandWritten(entryName(design), { static: true });
  return canStandOutside ? context.freeName(prefixed("build", design.name.replace(/Builder$/, ""))) : undefined;
}

export function creatorDeclaration(design: Design): string[] {
  const name = creatorName(design);
  return name ? [creator(design, undefined, name)] : [];
}

function entryName({ context: { options, target }, name: builderName }: Design): string {
  const isMember = target.kind === "class" && !target.imported;
  const name = target.owner?.method.publicName ?? target.name;
  if (isMember || options.builderFactoryMethod !== "builder") return options.builderFactoryMethod;
  // Where the name does not start with a letter that has two cases, the builder's class has that name already.
  const candidates = [
    uncapitalize(name),
    name.replace(/\p{L}/u, (letter) => letter.toLowerCase()),
    prefixed("create", name),
  ];
  return candidates.map((start) => `${start}Builder`).find((candidate) => candidate !== builderName) ?? "";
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
  const body = `return new ${design.type()}(${[creatorName(design) ?? creator(design), ...readerOf(design)].join(", ")});`;
  const code = overriding(head, design.stepType(0), inClass && context.isInherited(name, { static: isStatic }), body);
  return { code, remedy: 'To rename it, set builderFactoryMethod="...".' };
}

const readerName = ({ context }: Design): string => privateName(context, "inputsOf", "builder");

const readerOf = (design: Design): string[] =>
  design.merged && design.slots.length > 0
    ? [`(values) => ${design.context.target.name}.${readerName(design)}(values)`]
    : [];

const valuesOf = (slots: readonly { name: string; input: Pick<Input<Options>, "read"> }[], object: string): string =>
  list(
    "{",
    slots.map(({ name, input }) => `${key(name)}: ${input.read?.(object)}`),
    "}",
  );

/** What lets `merge` take an instance's private state. It stands inside the class, where that is in reach. */
export function inputsReader(design: Design): string | undefined {
  const { context, merged } = design;
  if (!merged || readerOf(design).length === 0 || context.isHandWritten(entryName(design), { static: true }))
    return undefined;
  const { name, typeParameters } = context.target;
  const instance =
    typeParameters.length > 0
      ? `(values as unknown as ${name}<${typeParameters.map(() => "never").join(", ")}>)`
      : "values";
  return block(
    `${staticAccess(context)}static ${readerName(design)}(values: object): object`,
    `return values instanceof ${name} ? ${valuesOf(merged, instance)} : values;`,
  );
}

export function toBuilder(design: Design): GeneratedMember[] {
  const { context, slots, rebuild, hasToBuilder, inputsType } = design;
  if (!hasToBuilder) return [];
  const remedy = 'To do without it, set toBuilder="false".';
  const method = (...body: string[]): GeneratedMember => ({
    code: overriding("toBuilder()", design.type("never"), context.isInherited("toBuilder"), body),
    remedy,
  });
  if (!rebuild) return [method(merging(design))];
  const { changer, body } = rebuild;
  const source = context.freeName("source");
  const added = slots
    .filter((slot) => design.adders.get(slot)?.methods.length)
    .map((slot) => ({
      name: slot.name,
      input: { read: slot.input.read ?? (slot.input.field && heldReaderOf(context, slot.input.field)?.code) },
    }))
    .filter(({ input }) => input.read);
  const passed = [creator(design, source), ...readerOf(design), ...(slots.length > 0 ? [valuesOf(added, source)] : [])];
  const changes = slots.length > 0 ? `${context.global("Partial")}<${inputsType}>` : "object";
  return [
    method(
      `const ${source} = ${changer.call("this", "{}")};`,
      `return ${list(`new ${design.type("never")}(`, passed, ")")};`,
    ),
    { code: changer.declaration(changes, body), remedy },
  ];
}

/** The statement that starts a builder with the object's values. */
function merging(design: Design): string {
  const { context, product, slots, typeParameters, tracksMissing } = design;
  const { target } = context;
  const values = valuesOf(
    slots.filter(({ input: { field }, required }) => required || !field?.transient),
    "this",
  );
  const started = `${property(target.name, entryName(design))}${typeArguments(product.typeParameters)}()`;
  // The compiler cannot work out what is still missing while the types are generic.
  const isUnsure =
    tracksMissing &&
    (typeParameters.length > 0 ||
      slots.some((slot) => slot === design.whole?.slot) ||
      design.required.some(({ input }) => input.optional || input.field?.optional));
  const isItsOwnInputs =
    !design.merged &&
    !isUnsure &&
    typeParameters.length === 0 &&
    slots.every(({ input: { field } }) => field?.inConstructor && !field.transient);
  const merge = isItsOwnInputs ? `.merge${tracksMissing ? `<${target.type}>` : ""}(this)` : `.merge(${values})`;
  if (slots.length === 0) return `return ${started};`;
  if (!isUnsure && design.stepType(0) === design.type()) return `return ${started}${merge};`;
  const builder = context.freeName("builder");
  return lines(`const ${builder}: ${design.type("never")} = ${started} as never;`, `return ${builder}${merge};`);
}
