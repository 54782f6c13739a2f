import { key, prefixed, property, type GeneratedMember } from "../../src/kit/index.js";
import { mentionsThisType } from "../shared/types/types.js";
import { block, lines, list, overriding, returning, typeArguments, uncapitalize } from "../shared/code/code.js";
import { inputsHookReader } from "../shared/objects/carrying.js";
import { privateName } from "../shared/objects/change-method.js";
import type { Input, ValueOf } from "../shared/objects/input.js";
import { staticAccess } from "../shared/objects/values.js";
import type { Design } from "./design.js";
import type { Options } from "./options.js";

function valuesIn({ allBuilderInputs, whole, product }: Design, inputs: string): ValueOf<Options> {
  const builderInputs = new Map(
    allBuilderInputs.map((builderInput) => [
      builderInput === whole?.builderInput ? product.options : builderInput.input,
      builderInput,
    ]),
  );
  return (input) => builderInputs.get(input)?.value(inputs);
}

/** The constructor of a class that needs one. */
export function missingConstructor(design: Design): GeneratedMember | undefined {
  const { context, product, builderInputs, inputsType } = design;
  const { access, isOptional } = product.missingConstructor ?? {};
  if (!access) return undefined;
  const inputs = context.freeName("inputs");
  const valueOf = valuesIn(design, inputs);
  const call = product.call(valueOf);
  const isOpen =
    access === "public" && builderInputs.every(({ input, fallback }) => input.optional || fallback !== undefined);
  const parameter =
    builderInputs.length === 0
      ? ""
      : `${inputs}${isOptional ? "?" : ""}: ${inputsType}${isOpen && !isOptional ? " = {}" : ""}`;
  const isGuarded = isOptional && builderInputs.length > 0;
  const code = block(
    `${access === "public" ? "" : `${access} `}constructor(${parameter})`,
    call !== "" &&
      (isGuarded && product.passed.length > 0 ? `super(${inputs} && ${call.slice("super(".length)};` : `${call};`),
    isGuarded && `if (!${inputs}) return;`,
    product.assignments("this", valueOf),
  );
  return { code, remedy: "Write the constructor by hand." };
}

/**
 * Writes the function that `build()` calls. Without `name`, it is an arrow inside the class, which can access private
 * members.
 */
function creator(design: Design, source?: string, name?: string): string {
  const { context, product, builderInputs, deferring, adders } = design;
  const { target, freeName } = context;
  const [inputs = "", added = ""] = ["inputs", "added"].map((wanted) => freeName(wanted));
  const object = freeName(
    target.kind === "function" || target.kind === "method" ? "result" : uncapitalize(product.name),
    [inputs, added, "entry"],
  );
  const valueOf = valuesIn(design, inputs);
  const made =
    source !== undefined && design.rebuild
      ? design.rebuild.changeMethod.call(source, builderInputs.length > 0 ? inputs : "{}")
      : product.missingConstructor
        ? `new ${target.name}${typeArguments(product.typeParameters)}(${builderInputs.length > 0 ? inputs : ""})`
        : product.call(valueOf);
  const waiting = new Map(
    deferring.map((builderInput) => [
      builderInput.input,
      adders.get(builderInput)?.deferred?.apply(object, property(added, builderInput.name)),
    ]),
  );
  const isWhole = source !== undefined || product.missingConstructor !== undefined;
  const isAssigned = (input: Input<Options>): boolean =>
    !isWhole && product.lateAssignments?.writes.has(input) === true;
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
  const head = `(${[...(builderInputs.length > 0 ? [inputs] : []), ...(deferring.length > 0 ? [added] : [])].join(", ")}) =>`;
  return afterwards.length === 0 ? `${head} ${isLiteral ? `(${made})` : made}` : block(head, body, `return ${object};`);
}

/**
 * The name of a top-level create function, if all members are public. A closure per builder is several times slower.
 */
function creatorName(design: Design): string | undefined {
  const { context, product, allBuilderInputs, builderInputs, deferring } = design;
  const { target } = context;
  if (target.kind !== "class" || target.imported || target.type !== target.name) return undefined;
  const members = [
    ...[...target.fields, ...target.accessors].filter((field) => !field.static),
    ...target.constructors,
    ...target.writtenMethods,
    ...(product.missingConstructor ? [product.missingConstructor] : []),
  ];
  const canStandOutside =
    members.every(({ access }) => access === "public") &&
    allBuilderInputs.every(({ fallback }) => fallback === undefined) &&
    builderInputs.length > 0 &&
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
  // If the name's first letter has no lower case, the first candidate is the same as the builder class's name.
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
  design.merged && design.builderInputs.length > 0
    ? [`(values) => ${design.context.target.name}.${readerName(design)}(values)`]
    : [];

const valuesOf = (
  builderInputs: readonly { name: string; input: Pick<Input<Options>, "read"> }[],
  object: string,
): string =>
  list(
    "{",
    builderInputs.map(({ name, input }) => `${key(name)}: ${input.read?.(object)}`),
    "}",
  );

/** Writes the static method through which `merge` reads an instance's private fields. */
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
  const { context, builderInputs, rebuild, hasToBuilder, inputsType } = design;
  if (!hasToBuilder) return [];
  const remedy = 'To do without it, set toBuilder="false".';
  const method = (...body: string[]): GeneratedMember => ({
    code: overriding("toBuilder()", design.type("never"), context.isInherited("toBuilder"), body),
    remedy,
  });
  if (!rebuild) return [method(merging(design))];
  const { changeMethod, body } = rebuild;
  const source = context.freeName("source");
  const added = builderInputs
    .filter((builderInput) => design.adders.get(builderInput)?.methods.length)
    .map((builderInput) => ({
      name: builderInput.name,
      input: {
        read:
          builderInput.input.read ??
          (builderInput.input.field && inputsHookReader(context, builderInput.input.field)?.code),
      },
    }))
    .filter(({ input }) => input.read);
  const passed = [
    creator(design, source),
    ...readerOf(design),
    ...(builderInputs.length > 0 ? [valuesOf(added, source)] : []),
  ];
  const changes = builderInputs.length > 0 ? `${context.global("Partial")}<${inputsType}>` : "object";
  return [
    method(
      `const ${source} = ${changeMethod.call("this", "{}")};`,
      `return ${list(`new ${design.type("never")}(`, passed, ")")};`,
    ),
    { code: changeMethod.declaration(changes, body), remedy },
  ];
}

/** The statement that starts a builder with the object's values. */
function merging(design: Design): string {
  const { context, product, builderInputs, typeParameters, tracksMissing } = design;
  const { target } = context;
  // To the builder, the type `this` in an input means the class.
  const hasThisType = builderInputs.some(({ input: { field } }) => field?.reachable && mentionsThisType(field.type));
  const values = valuesOf(
    builderInputs.filter(({ input: { field }, required }) => required || !field?.transient),
    hasThisType ? `(this as ${target.type})` : "this",
  );
  const started = `${property(target.name, entryName(design))}${typeArguments(product.typeParameters)}()`;
  // The compiler cannot work out what is still missing while the types are generic.
  const isUnsure =
    tracksMissing &&
    (typeParameters.length > 0 ||
      builderInputs.some((builderInput) => builderInput === design.whole?.builderInput) ||
      design.required.some(({ input }) => input.optional || input.field?.optional));
  const isItsOwnInputs =
    !design.merged &&
    !isUnsure &&
    !hasThisType &&
    typeParameters.length === 0 &&
    builderInputs.every(({ input: { field } }) => field?.inConstructor && !field.transient);
  const merge = isItsOwnInputs ? `.merge${tracksMissing ? `<${target.type}>` : ""}(this)` : `.merge(${values})`;
  if (builderInputs.length === 0) return `return ${started};`;
  if (!isUnsure && design.stepType(0) === design.type()) return `return ${started}${merge};`;
  const builder = context.freeName("builder");
  return lines(`const ${builder}: ${design.type("never")} = ${started} as never;`, `return ${builder}${merge};`);
}
