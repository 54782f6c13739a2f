import { key, property, quote } from "../../src/kit/index.js";
import { arrayOf, block, inTemplate, lines, list } from "../shared/code/code.js";
import { isNullable } from "../shared/types/types.js";
import type { Design } from "./design.js";
import { builderHelper } from "./helpers.js";
import { givesInput, methodsOf } from "./input-methods.js";
import { mergeMethod } from "./merge.js";
import type { BuilderInput } from "./builder-input.js";

// If the required names are longer than this, checking each on its own line gives shorter code.
const MAX_NAMES_WIDTH = 40;

/** The declarations that go beside the target: the inputs' type, the step interfaces and the builder class. */
export function builderDeclarations(design: Design): string[] {
  const steps =
    design.context.options.strategy === "step"
      ? design.required.map((builderInput, index) => step(design, builderInput, index))
      : [];
  return [inputsInterface(design), ...steps, new BuilderClass(design).declaration()];
}

export function inputsInterface(design: Design): string {
  const { exported, inputsName, inputsTypeParameters, builderInputs } = design;
  const members = builderInputs.map(
    ({ name, type, input, fallback }) => `${key(name)}${input.optional || fallback !== undefined ? "?" : ""}: ${type};`,
  );
  return builderInputs.length === 0
    ? ""
    : block(`${exported}interface ${inputsName}${design.declarations(inputsTypeParameters)}`, members);
}

function step(design: Design, builderInput: BuilderInput, index: number): string {
  const methods = methodsOf(design, builderInput).filter((method) => givesInput(builderInput, method));
  const { whole, required } = design;
  const afterKeys = required.findLastIndex((other) => whole?.keys.includes(other)) + 1;
  return block(
    `${design.exported}interface ${design.stepName(builderInput)}${design.declarations(design.typeParameters)}`,
    whole &&
      index === 0 &&
      afterKeys > 0 &&
      `${key(whole.builderInput.setter)}(value: ${whole.builderInput.type}): ${design.stepType(afterKeys)};`,
    methods.map(
      ({ name, parameters }) => `${builderInput.input.doc}${key(name)}(${parameters}): ${design.stepType(index + 1)};`,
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
    const { exported, name, typeParameters, tracksMissing, required, builderInputs } = design;
    const allMissing = required.map((builderInput) => quote(builderInput.name)).join(" | ");
    const missing = tracksMissing ? [`out ${this.#missing} extends string = ${allMissing}`] : [];
    const members = [
      this.#state(),
      this.#constructorText(),
      ...[...new Set([...(design.whole ? [design.whole.builderInput] : []), ...builderInputs])].flatMap(
        (builderInput) => this.#methods(builderInput),
      ),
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
    return `{ ${deferring.map((builderInput) => `${key(builderInput.name)}: ${arrayOf(adders.get(builderInput)?.deferred?.entryType ?? "")}`).join("; ")} }`;
  }

  #createType(inputs: string, added: string): string {
    const { builderInputs, deferring, resultType } = this.#design;
    const parameters = [
      ...(builderInputs.length > 0 ? [`inputs: ${inputs}`] : []),
      ...(deferring.length > 0 ? [`added: ${added}`] : []),
    ];
    return `(${parameters.join(", ")}) => ${resultType}`;
  }

  /** Whether the stored function's parameters are typed `never`. Real types would make a generic builder invariant. */
  get #hidesParameters(): boolean {
    return this.#design.inputsTypeParameters.length > 0;
  }

  /** Not every toolchain supports parameter properties, so use one only if the user's class already does. */
  get #storesInParameter(): boolean {
    const { target } = this.#design.context;
    const hasSome = !target.imported && target.fields.some((field) => !field.inherited && field.inConstructor);
    return hasSome && !this.#hidesParameters && this.#extraParameters.length === 0;
  }

  #state(): string {
    const { builderInputs, deferring, inputsType, own, tracksMissing, typeParameters } = this.#design;
    const mutable = builderInputs.flatMap(({ name, collection, nullish, type, input }) => {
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
      this.#extraParameters.map(
        ({ name, type }) => `private readonly ${name}: ${type}${name === own.start ? " | undefined" : ""};`,
      ),
      // TypeScript 6 compares generic builders by their members, whatever `out` says.
      tracksMissing &&
        typeParameters.length > 0 && [
          "/** Only for the compiler. */",
          `protected readonly ${own.missing}?: ${this.#missing};`,
        ],
      builderInputs.length > 0 && `private readonly ${own.inputs}: ${storedType} = {};`,
      deferring.length > 0 &&
        `private readonly ${own.added}: ${this.#addedType} = ${list(
          "{",
          deferring.map(({ name }) => `${key(name)}: []`),
          "}",
        )};`,
    );
  }

  /** The constructor's extra parameters. After `toBuilder()`, `start` holds the original object's values. */
  get #extraParameters(): { name: string; type: string }[] {
    const { own, merged, rebuild, builderInputs, inputsType } = this.#design;
    return [
      ...(merged && builderInputs.length > 0 ? [{ name: own.inputsOf, type: "(values: object) => object" }] : []),
      ...(rebuild && builderInputs.length > 0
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
    const parameters = [
      { name: own.create, type: this.#createType(inputsType, this.#addedType) },
      ...this.#extraParameters,
    ];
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

  #methods(builderInput: BuilderInput): string[] {
    const design = this.#design;
    return methodsOf(design, builderInput).map((method) => {
      const given = (builderInput === design.whole?.builderInput ? design.whole.keys : [builderInput]).filter(
        ({ required }) => required,
      );
      const satisfiesRequired = design.tracksMissing && given.length > 0 && givesInput(builderInput, method);
      const result = satisfiesRequired
        ? design.type(
            `${this.#global("Exclude")}<${this.#missing}, ${given.map(({ name }) => quote(name)).join(" | ")}>`,
          )
        : "this";
      const overloads = (method.overloads ?? []).map(
        (head) => `${builderInput.input.doc}${key(method.name)}${head}: ${result};\n`,
      );
      return (
        (overloads.join("") || builderInput.input.doc) +
        block(
          `${key(method.name)}(${method.parameters}): ${result}`,
          method.body,
          `return ${method.returns ?? (satisfiesRequired ? "this as never" : "this")};`,
        )
      );
    });
  }

  #fork(): string {
    const { builderInputs, deferring, own } = this.#design;
    const type = this.#design.type(this.#missing);
    const fork = `new ${type}(${[`this.${own.create}${this.#hidesParameters ? " as never" : ""}`, ...this.#extraParameters.map(({ name }) => `this.${name}`)].join(", ")})`;
    const merge = builderInputs.length > 0 ? `.merge(this.${own.inputs})` : "";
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

  /** The statements that throw if a required input is missing. */
  #check(): string[] {
    const { context, product, required, deferring, own, rebuild } = this.#design;
    if (required.length === 0) return [];
    const inputs = `this.${own.inputs}`;
    const waits = (builderInput: BuilderInput): boolean =>
      builderInput.collection !== undefined && deferring.includes(builderInput);
    const error = builderHelper(context, "missingInputs");
    const names = required.map(({ name }) => name);
    const isShort =
      !rebuild &&
      names.join().length <= MAX_NAMES_WIDTH &&
      required.every(
        (builderInput) =>
          !builderInput.input.admitsUndefined &&
          !waits(builderInput) &&
          context.freeName(builderInput.name) === builderInput.name,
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
      ...required.map((builderInput) => {
        const isEmpty = waits(builderInput)
          ? ` && ${property(`this.${own.added}`, builderInput.name)}.length === 0`
          : "";
        return `if (${builderInput.isMissing(inputs)}${isEmpty}) missing += ${quote(`, ${builderInput.name}`)};`;
      }),
      `if (missing${rebuild ? ` && !this.${own.start}` : ""}) ${complaint}`,
    ];
  }

  #build(): string {
    const design = this.#design;
    const { context, required, builderInputs, deferring, tracksMissing, resultType, inputsType, own } = design;
    const cast = this.#hidesParameters ? " as never" : "";
    const passed = [
      ...(builderInputs.length > 0
        ? [`this.${own.inputs}${cast || (required.length > 0 ? ` as ${inputsType}` : "")}`]
        : []),
      ...(deferring.length > 0 ? [`this.${own.added}${cast}`] : []),
    ];
    return block(
      `${key(context.options.buildMethod)}(${tracksMissing ? `this: ${design.type("never")}` : ""}): ${resultType}`,
      this.#check(),
      `return this.${own.create}(${passed.join(", ")});`,
    );
  }
}
