import { key, property, quote } from "../../src/kit/index.js";
import { arrayOf, block, inTemplate, lines, list } from "../shared/code/code.js";
import { requireValue } from "../shared/objects/non-null.js";
import { isNullable } from "../shared/types/types.js";
import type { SlotMethod } from "./adders.js";
import type { Design } from "./design.js";
import { builderHelper } from "./helpers.js";
import { mergeMethod, merging } from "./merge.js";
import type { BuilderInput } from "./slots.js";

// With more names than fit on a line, a line for each input is shorter.
const MAX_NAMES_WIDTH = 40;

/** The declarations that stand beside the target: the inputs' type, the steps, and the builder. */
export function builderDeclarations(design: Design): string[] {
  const steps =
    design.context.options.strategy === "step" ? design.required.map((slot, index) => step(design, slot, index)) : [];
  return [inputsInterface(design), ...steps, new BuilderClass(design).declaration()];
}

export function inputsInterface(design: Design): string {
  const { exported, inputsName, inputsTypeParameters, slots } = design;
  const members = slots.map(
    ({ name, type, input, fallback }) => `${key(name)}${input.optional || fallback !== undefined ? "?" : ""}: ${type};`,
  );
  return slots.length === 0
    ? ""
    : block(`${exported}interface ${inputsName}${design.declarations(inputsTypeParameters)}`, members);
}

function methodsOf(design: Design, slot: BuilderInput): SlotMethod[] {
  const { name, type, input } = slot;
  const adders = design.adders.get(slot);
  if (slot === design.whole?.slot)
    return [{ name: slot.setter, parameters: `value: ${type}`, body: spreading(design, design.whole) }];
  const body = [
    ...(input.options.nonNull ? [requireValue(design.context, "value", name)] : []),
    `${property(`this.${design.own.inputs}`, name)} = ${slot.copy("value", slot.nullish && !input.options.nonNull)};`,
    ...(adders?.deferred ? [`${property(`this.${design.own.added}`, name)} = [];`] : []),
  ];
  return [{ name: slot.setter, parameters: `value: ${type}`, body }, ...(adders?.methods ?? [])];
}

/** The statements that set each key of an options object, and forget those that it lacks. */
function spreading(design: Design, { slot, keys }: NonNullable<Design["whole"]>): string[] {
  const inputs = `this.${design.own.inputs}`;
  return [
    ...(design.slots.includes(slot) ? [`${property(inputs, slot.name)} = value;`] : []),
    ...keys.filter(({ input }) => input.optional).map(({ name }) => `delete ${property(inputs, name)};`),
    merging(design, keys, "value", "undefined", ({ input }) => input.path?.slice("0.".length) ?? input.name),
  ];
}

/** Adding to a type of the user's own needs a value to add to, so it does not count as giving one. */
const givesInput = (slot: BuilderInput, { name }: SlotMethod): boolean =>
  slot.collection !== undefined || name === slot.setter;

function step(design: Design, slot: BuilderInput, index: number): string {
  const methods = methodsOf(design, slot).filter((method) => givesInput(slot, method));
  const { whole, required } = design;
  const afterKeys = required.findLastIndex((other) => whole?.keys.includes(other)) + 1;
  return block(
    `${design.exported}interface ${design.stepName(slot)}${design.declarations(design.typeParameters)}`,
    whole &&
      index === 0 &&
      afterKeys > 0 &&
      `${key(whole.slot.setter)}(value: ${whole.slot.type}): ${design.stepType(afterKeys)};`,
    methods.map(
      ({ name, parameters }) => `${slot.input.doc}${key(name)}(${parameters}): ${design.stepType(index + 1)};`,
    ),
  );
}

class BuilderClass {
  readonly #design: Design;
  readonly #missing: string;

  constructor(design: Design) {
    this.#design = design;
    this.#missing = design.freeType("Missing");
  }

  declaration(): string {
    const design = this.#design;
    const { exported, name, typeParameters, tracksMissing, required, slots } = design;
    const allMissing = required.map((slot) => quote(slot.name)).join(" | ");
    const missing = tracksMissing ? [`out ${this.#missing} extends string = ${allMissing}`] : [];
    const members = [
      this.#state(),
      this.#constructorText(),
      ...[...new Set([...(design.whole ? [design.whole.slot] : []), ...slots])].flatMap((slot) => this.#methods(slot)),
      mergeMethod(design, this.#missing),
      this.#fork(),
      this.#build(),
    ];
    return lines(
      tracksMissing && `/** \`${this.#missing}\` names the required inputs that are yet to be given. */`,
      block(
        `${exported}class ${name}${design.declarations(typeParameters, ...missing)}`,
        members.filter(Boolean).join("\n\n"),
      ),
    );
  }

  #global(name: string): string {
    return this.#design.context.global(name);
  }

  get #addedType(): string {
    const { deferring, adders } = this.#design;
    return `{ ${deferring.map((slot) => `${key(slot.name)}: ${arrayOf(adders.get(slot)?.deferred?.entryType ?? "")}`).join("; ")} }`;
  }

  #createType(inputs: string, added: string): string {
    const { slots, deferring, resultType } = this.#design;
    const parameters = [
      ...(slots.length > 0 ? [`inputs: ${inputs}`] : []),
      ...(deferring.length > 0 ? [`added: ${added}`] : []),
    ];
    return `(${parameters.join(", ")}) => ${resultType}`;
  }

  /** With its true parameter types, the stored function would make the builder invariant, and its class with it. */
  get #hidesParameters(): boolean {
    return this.#design.inputsTypeParameters.length > 0;
  }

  /** Parameter properties do not run everywhere, so they are written only beside a class that has some. */
  get #storesInParameter(): boolean {
    const { target } = this.#design.context;
    const hasSome = !target.imported && target.fields.some((field) => !field.inherited && field.inConstructor);
    return hasSome && !this.#hidesParameters && this.#more.length === 0;
  }

  #state(): string {
    const { slots, deferring, inputsType, own, tracksMissing, typeParameters } = this.#design;
    const mutable = slots.flatMap(({ name, collection, nullish, type, input }) => {
      if (!collection?.readonly) return [];
      const types = collection.types.map(({ text }) => text).join(", ");
      const growing =
        collection.kind === "array"
          ? arrayOf(types)
          : `${this.#global(collection.kind === "set" ? "Set" : "Map")}<${types}>`;
      const absent = ["null", "undefined"].filter(
        (word) => nullish && (word === "undefined" || isNullable(type, input.resolvedType)),
      );
      return [`${key(name)}?: ${[growing, ...absent].join(" | ")}`];
    });
    const storedType = `${this.#global("Partial")}<${inputsType}>${mutable.length > 0 ? ` & { ${mutable.join("; ")} }` : ""}`;
    return lines(
      !this.#storesInParameter &&
        `private readonly ${own.create}: ${this.#hidesParameters ? this.#createType("never", "never") : this.#createType(inputsType, this.#addedType)};`,
      this.#more.map(
        ({ name, type }) => `private readonly ${name}: ${type}${name === own.start ? " | undefined" : ""};`,
      ),
      // TypeScript 6 compares generic builders by their members, whatever `out` says.
      tracksMissing &&
        typeParameters.length > 0 && [
          "/** Only for the compiler. */",
          `protected readonly ${own.missing}?: ${this.#missing};`,
        ],
      slots.length > 0 && `private readonly ${own.inputs}: ${storedType} = {};`,
      deferring.length > 0 &&
        `private readonly ${own.added}: ${this.#addedType} = ${list(
          "{",
          deferring.map(({ name }) => `${key(name)}: []`),
          "}",
        )};`,
    );
  }

  /** What else the constructor takes. After `toBuilder()`, `start` has the values that no input has replaced. */
  get #more(): { name: string; type: string }[] {
    const { own, merged, rebuild, slots, inputsType } = this.#design;
    return [
      ...(merged && slots.length > 0 ? [{ name: own.inputsOf, type: "(values: object) => object" }] : []),
      ...(rebuild && slots.length > 0
        ? [
            {
              name: own.start,
              type: `{ [${this.#design.freeType("Key")} in keyof ${inputsType}]?: ${inputsType}[${this.#design.freeType("Key")}] | undefined }`,
            },
          ]
        : []),
    ];
  }

  #constructorText(): string {
    const { own, inputsType } = this.#design;
    const parameters = [{ name: own.create, type: this.#createType(inputsType, this.#addedType) }, ...this.#more];
    if (this.#storesInParameter) return `constructor(private readonly ${own.create}: ${parameters[0]?.type}) {}`;
    return block(
      list(
        "constructor(",
        parameters.map(({ name, type }) => `${name}${name === own.start ? "?" : ""}: ${type}`),
        ")",
      ),
      parameters.map(({ name }) => `this.${name} = ${name};`),
    );
  }

  #methods(slot: BuilderInput): string[] {
    const design = this.#design;
    return methodsOf(design, slot).map((method) => {
      const given = (slot === design.whole?.slot ? design.whole.keys : [slot]).filter(({ required }) => required);
      const ticksOff = design.tracksMissing && given.length > 0 && givesInput(slot, method);
      const result = ticksOff
        ? design.type(
            `${this.#global("Exclude")}<${this.#missing}, ${given.map(({ name }) => quote(name)).join(" | ")}>`,
          )
        : "this";
      const overloads = (method.overloads ?? []).map(
        (head) => `${slot.input.doc}${key(method.name)}${head}: ${result};\n`,
      );
      return (
        (overloads.join("") || slot.input.doc) +
        block(
          `${key(method.name)}(${method.parameters}): ${result}`,
          method.body,
          `return ${method.returns ?? (ticksOff ? "this as never" : "this")};`,
        )
      );
    });
  }

  #fork(): string {
    const { slots, deferring, own } = this.#design;
    const type = this.#design.type(this.#missing);
    const fork = `new ${type}(${[`this.${own.create}${this.#hidesParameters ? " as never" : ""}`, ...this.#more.map(({ name }) => `this.${name}`)].join(", ")})`;
    const merge = slots.length > 0 ? `.merge(this.${own.inputs})` : "";
    if (deferring.length === 0) return block(`fork(): ${type}`, `return ${fork}${merge};`);
    return block(
      `fork(): ${type}`,
      `const fork = ${fork};`,
      `fork${merge};`,
      deferring.map(
        ({ name }) => `${property(`fork.${own.added}`, name)} = [...${property(`this.${own.added}`, name)}];`,
      ),
      "return fork;",
    );
  }

  /** The statements that throw where a required input is not there. */
  #check(): string[] {
    const { context, product, required, deferring, own, rebuild } = this.#design;
    if (required.length === 0) return [];
    const inputs = `this.${own.inputs}`;
    const waits = (slot: BuilderInput): boolean => slot.collection !== undefined && deferring.includes(slot);
    const error = builderHelper(context, "missingInputs");
    const names = required.map(({ name }) => name);
    const isShort =
      !rebuild &&
      names.join().length <= MAX_NAMES_WIDTH &&
      required.every(
        (slot) => !slot.input.admitsUndefined && !waits(slot) && context.freeName(slot.name) === slot.name,
      );
    if (isShort) {
      const values = list("{", names, "}");
      const isMissing = names.map((name) => `${name} === undefined`).join(" || ");
      return [
        `const ${values} = ${inputs};`,
        `if (${isMissing})${isMissing.length > 25 ? "\n" : " "}throw ${error}(${quote(product.name)}, ${values});`,
      ];
    }
    const complaint = `throw new ${this.#global("Error")}(\`Cannot build ${inTemplate(product.name)}: missing \${missing.slice(2)}\`);`;
    return [
      'let missing = "";',
      ...required.map((slot) => {
        const isEmpty = waits(slot) ? ` && ${property(`this.${own.added}`, slot.name)}.length === 0` : "";
        return `if (${slot.isMissing(inputs)}${isEmpty}) missing += ${quote(`, ${slot.name}`)};`;
      }),
      `if (missing${rebuild ? ` && !this.${own.start}` : ""}) ${complaint}`,
    ];
  }

  #build(): string {
    const design = this.#design;
    const { context, required, slots, deferring, tracksMissing, resultType, inputsType, own } = design;
    const cast = this.#hidesParameters ? " as never" : "";
    const passed = [
      ...(slots.length > 0 ? [`this.${own.inputs}${cast || (required.length > 0 ? ` as ${inputsType}` : "")}`] : []),
      ...(deferring.length > 0 ? [`this.${own.added}${cast}`] : []),
    ];
    return block(
      `${key(context.options.buildMethod)}(${tracksMissing ? `this: ${design.type("never")}` : ""}): ${resultType}`,
      this.#check(),
      `return this.${own.create}(${passed.join(", ")});`,
    );
  }
}
