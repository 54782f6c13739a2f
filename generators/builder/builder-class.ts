import { key, property, quote } from "../../src/kit/index.js";
import { arrayOf, block, lines, list, when } from "../text/code.js";
import type { SlotMethod } from "./adders.js";
import type { Design } from "./design.js";
import type { Slot } from "./slots.js";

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

function methodsOf(design: Design, slot: Slot): SlotMethod[] {
  const { name, type, input } = slot;
  const adders = design.adders.get(slot);
  const complaint = `throw new ${design.context.global("TypeError")}(${quote(`${name} must not be null or undefined`)});`;
  const body = [
    ...(input.options.nonNull ? [when("value === null || value === undefined", complaint)] : []),
    `${property(`this.${design.own.inputs}`, name)} = ${slot.copy("value", slot.nullish && !input.options.nonNull)};`,
    ...(adders?.deferred ? [`${property(`this.${design.own.added}`, name)} = [];`] : []),
  ];
  return [{ name: slot.setter, parameters: `value: ${type}`, body }, ...(adders?.methods ?? [])];
}

/** Adding to a type of the user's own needs a value to add to, so it does not count as giving one. */
const givesInput = (slot: Slot, { name }: SlotMethod): boolean => slot.collection !== undefined || name === slot.setter;

function step(design: Design, slot: Slot, index: number): string {
  const methods = methodsOf(design, slot).filter((method) => givesInput(slot, method));
  return block(
    `${design.exported}interface ${design.stepName(slot)}${design.declarations(design.typeParameters)}`,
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
      ...slots.flatMap((slot) => this.#methods(slot)),
      this.#merge(),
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

  #state(): string {
    const { slots, deferring, inputsType, own } = this.#design;
    const mutable = slots.flatMap(({ name, collection, nullish, type }) => {
      const growing = collection?.readonly && { array: "Array", set: "Set", map: "Map" }[collection.kind];
      const absent = ["null", "undefined"].filter((word) => nullish && (word === "undefined" || type.includes(word)));
      return growing
        ? [
            `${key(name)}?: ${[`${this.#global(growing)}<${collection.types.map(({ text }) => text).join(", ")}>`, ...absent].join(" | ")}`,
          ]
        : [];
    });
    const storedType = `${this.#global("Partial")}<${inputsType}>${mutable.length > 0 ? ` & { ${mutable.join("; ")} }` : ""}`;
    return lines(
      `private readonly ${own.create}: ${this.#hidesParameters ? this.#createType("never", "never") : this.#createType(inputsType, this.#addedType)};`,
      this.#more.map(
        ({ name, type }) => `private readonly ${name}: ${type}${name === own.start ? " | undefined" : ""};`,
      ),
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
    return block(
      list(
        "constructor(",
        parameters.map(({ name, type }) => `${name}${name === own.start ? "?" : ""}: ${type}`),
        ")",
      ),
      parameters.map(({ name }) => `this.${name} = ${name};`),
    );
  }

  #methods(slot: Slot): string[] {
    const design = this.#design;
    return methodsOf(design, slot).map((method) => {
      const ticksOff = design.tracksMissing && slot.required && givesInput(slot, method);
      const result = ticksOff
        ? design.type(`${this.#global("Exclude")}<${this.#missing}, ${quote(slot.name)}>`)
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

  #merge(): string {
    const design = this.#design;
    const { slots, inputsType, tracksMissing, merged, own, resultType } = design;
    if (slots.length === 0) return "";
    const [values, skip, name] = ["Values", "Skip", "Key"].map((wanted) => design.freeType(wanted));
    const offered = `{ [${name} in keyof ${inputsType}]?: ${inputsType}[${name}] | (${skip} extends true ? null : never) | undefined }`;
    const accepted = merged ? `${offered} | ${resultType}` : offered;
    const inInstance = merged
      ? `${values} extends ${resultType} ? ${merged.map((slot) => quote(slot.name)).join(" | ") || "never"} : `
      : "";
    const given = `${inInstance}{ [${name} in keyof ${inputsType}]-?: ${values} extends ${this.#global("Pick")}<${inputsType}, ${name}> ? ${name} : never }[keyof ${inputsType}]`;
    const options = `{ skipNull }: { skipNull?: ${skip} } = {}`;
    const head = tracksMissing
      ? lines(
          `merge<`,
          `${values} extends ${accepted},`,
          `${skip} extends boolean = false,`,
          `>(values: ${values}, ${options}): ${design.name}<`,
          design.typeParameters.map((parameter) => `${parameter.name},`),
          `${this.#global("Exclude")}<${this.#missing}, ${given}>`,
          ">",
        )
      : lines(`merge<${skip} extends boolean = false>(`, `values: ${accepted},`, `${options},`, "): this");
    return lines(
      "/** Takes the inputs that `values` has. With `skipNull`, a `null` or `undefined` counts as not there. */",
      block(
        head,
        merged && `const given = this.${own.inputsOf}(values) as ${this.#global("Partial")}<${inputsType}>;`,
        this.#mergeLoop(
          slots.filter(({ input }) => !input.admitsUndefined),
          "value !== undefined && !(skipNull && value === null)",
        ),
        this.#mergeLoop(
          slots.filter(({ input }) => input.admitsUndefined),
          `skipNull ? value !== undefined && value !== null : key in ${merged ? "given" : "values"}`,
        ),
        `return this${tracksMissing ? " as never" : ""};`,
      ),
    );
  }

  #mergeLoop(slots: readonly Slot[], condition: string): string | undefined {
    if (slots.length === 0) return undefined;
    const isRenamed = slots.some(({ name, setter }) => name !== setter);
    const keys = slots.map(({ name, setter }) => (isRenamed ? `[${quote(name)}, ${quote(setter)}]` : quote(name)));
    return block(
      `for (const ${isRenamed ? "[key, setter]" : "key"} of ${list("[", keys, "]")} as const)`,
      `const value: unknown = ${this.#design.merged ? "given" : "values"}[key];`,
      // Calling the union of all setters directly would cost the compiler quadratic time.
      `const set: (value: never) => unknown = this[${isRenamed ? "setter" : "key"}];`,
      `if (${condition}) set.call(this, value as never);`,
    );
  }

  #fork(): string {
    const { slots, deferring, own } = this.#design;
    const type = this.#design.type(this.#missing);
    return block(
      `fork(): ${type}`,
      `const fork = new ${type}(${[`this.${own.create}${this.#hidesParameters ? " as never" : ""}`, ...this.#more.map(({ name }) => `this.${name}`)].join(", ")});`,
      slots.length > 0 && `fork.merge(this.${own.inputs});`,
      deferring.map(
        ({ name }) => `${property(`fork.${own.added}`, name)} = [...${property(`this.${own.added}`, name)}];`,
      ),
      "return fork;",
    );
  }

  #build(): string {
    const design = this.#design;
    const { context, product, required, slots, deferring, tracksMissing, resultType, inputsType, own, rebuild } =
      design;
    const check = required.map((slot) => {
      const isEmpty =
        deferring.includes(slot) && slot.collection
          ? ` && ${property(`this.${own.added}`, slot.name)}.length === 0`
          : "";
      return `if (${slot.isMissing(`this.${own.inputs}`)}${isEmpty}) missing += ${quote(`, ${slot.name}`)};`;
    });
    const complaint = `throw new ${this.#global("Error")}(${quote(`Cannot build ${product.name}: missing `)} + missing.slice(2));`;
    const cast = this.#hidesParameters ? " as never" : "";
    const passed = [
      ...(slots.length > 0 ? [`this.${own.inputs}${cast || (required.length > 0 ? ` as ${inputsType}` : "")}`] : []),
      ...(deferring.length > 0 ? [`this.${own.added}${cast}`] : []),
    ];
    return block(
      `${key(context.options.buildMethod)}(${tracksMissing ? `this: ${design.type("never")}` : ""}): ${resultType}`,
      check.length > 0 && [
        'let missing = "";',
        check,
        `if (missing${rebuild ? ` && !this.${own.start}` : ""}) ${complaint}`,
      ],
      `return this.${own.create}(${passed.join(", ")});`,
    );
  }
}
