import { key, property, quote, unionMembersIn, type Context, type Decorator } from "../../../src/kit/index.js";
import { block, lines, list, orUndefined, saysUndefined, when } from "../code/code.js";
import { includesKind } from "../types/types.js";
import type { Construction } from "./construction.js";
import { classReference, parameterDecorators, recordsTypes } from "./injection.js";
import { explicitDefault, type Input, type ValueOf } from "./input.js";
import { requireValue } from "./non-null.js";

interface ConstructorSettings<Options> {
  /** The inputs that become parameters. */
  readonly inputs: readonly Input<Options>[];
  /** Whether to take one object in place of separate parameters. */
  readonly named?: boolean;
  /** The decorators to copy from an input's field to its parameter. */
  readonly decorators?: (input: Input<Options>) => readonly Decorator[];
  readonly nonNull?: (input: Input<Options>) => boolean;
  /** Whether to make the added parameters optional if they all accept `undefined`, so that existing calls compile. */
  readonly keepsCalls?: boolean;
}

/** The type of an object with these inputs as its keys. */
export function keysType<Key extends Pick<Input<unknown>, "name" | "type">>(
  inputs: readonly Key[],
  isOptional: (input: Key) => boolean,
  typeOf = ({ type }: Key): string => type,
): string {
  const keys = inputs.map((input) => `${key(input.name)}${isOptional(input) ? "?" : ""}: ${typeOf(input)}`);
  return keys.join("; ").length > 70
    ? block(
        "",
        keys.map((text) => `${text};`),
      ).trim()
    : `{ ${keys.join("; ")} }`;
}

/** Reads each input from the property of the same name on `object`. */
export function fromKeys<Options>(object: string): ValueOf<Options> {
  return ({ name, optional, admitsUndefined, type }) => {
    const stored = property(object, name);
    if (!optional) return { code: stored };
    if (!admitsUndefined) return { code: stored, given: `${stored} !== undefined`, orUndefined: stored };
    return {
      code: saysUndefined(type) ? stored : `${stored} as ${type}`,
      given: `${quote(name)} in ${object}`,
      orUndefined: stored,
    };
  };
}

/** Writes a constructor that takes inputs and stores them, for a class that has none. */
export class ConstructorCode<Options> {
  /** The inputs, in the order of the parameters. */
  readonly inputs: readonly Input<Options>[];
  readonly #context: Context<Options>;
  readonly #construction: Construction<Options>;
  readonly #settings: ConstructorSettings<Options>;
  readonly #names = new Map<Input<Options>, string>();

  constructor(context: Context<Options>, construction: Construction<Options>, settings: ConstructorSettings<Options>) {
    this.#context = context;
    this.#construction = construction;
    this.#settings = settings;
    const ordered = [...settings.inputs.filter(({ rest }) => !rest), ...settings.inputs.filter(({ rest }) => rest)];
    this.inputs = ordered.map((input) =>
      Object.assign(input, {
        absent: input.field && !settings.named && input.optional ? explicitDefault(input.field) : input.absent,
      }),
    );
    for (const input of ordered) {
      if (ordered.find(({ name }) => name === input.name) !== input) {
        context.error({
          code: "name-clash",
          message: `The constructor would have two inputs named "${input.name}".`,
          remedy: "Rename one field, or leave it out with skip.",
          at: input.at,
        });
      }
      // A parameter may shadow a top-level name, since the body refers to no such name except the class.
      const isPlain =
        /^[a-z_$][\w$]*$/.test(input.name) &&
        input.name !== context.target.name &&
        /^\d*$/.test(context.freeName(input.name).slice(input.name.length));
      this.#names.set(
        input,
        isPlain
          ? input.name
          : context.freeName(input.name, [
              ...this.#names.values(),
              ...ordered.filter((other) => other !== input).map(({ name }) => name),
            ]),
      );
    }
    construction.lateAssignments?.check((input) => ordered.includes(input));
    for (const { name, at } of construction.inputs.filter(
      (input) => !input.optional && !ordered.includes(input) && !input.field?.definite,
    )) {
      const remedy = "Give it an initial value, mark it with ! or ?, or do not leave it out.";
      context.error({
        code: "option-conflict",
        message: `"${name}" has no value unless the constructor takes one.`,
        remedy,
        at,
      });
    }
  }

  parameters(decorated: boolean): string[] {
    const { named, decorators, keepsCalls = false } = this.#settings;
    if (named)
      return this.inputs.length === 0
        ? []
        : [
            `values: ${keysType(this.inputs, ({ optional }) => optional)}${this.inputs.every(({ optional }) => optional) ? " = {}" : ""}`,
          ];
    const added = this.inputs.filter((input) => !input.optional && !this.#construction.passed.includes(input));
    const areAddedOptional = keepsCalls && added.every(({ resolvedType }) => includesKind(resolvedType, "undefined"));
    const isOptional = (input: Input<Options>): boolean =>
      input.optional || (areAddedOptional && added.includes(input));
    const lastRequired = this.inputs.findLastIndex((input) => !isOptional(input));
    const context = this.#context;
    const prefixes = this.inputs.map((input) =>
      decorated ? parameterDecorators(context, input, decorators?.(input) ?? []) : "",
    );
    const isRecorded = decorated && recordsTypes(context, prefixes);
    return this.inputs.map((input, index) => {
      const head = `${prefixes[index]}${input.rest ? "..." : ""}${this.#names.get(input)}`;
      const reference = isRecorded ? classReference(context, input) : undefined;
      const type = reference ?? input.type;
      if (!isOptional(input) || input.rest) return `${head}: ${type}`;
      const defined =
        unionMembersIn(type)
          .filter((member) => member !== "undefined")
          .join(" | ") || type;
      if (index >= lastRequired)
        return `${head}?: ${reference || (input.admitsUndefined && !input.hasDefault) ? defined : type}`;
      // Decorator metadata records a union as `Object`. A default also accepts `undefined`, but isolatedDeclarations
      // forbids one here.
      return reference && !context.compilerOptions.isolatedDeclarations
        ? `${head}: ${defined} = undefined as never`
        : `${head}: ${orUndefined(type)}`;
    });
  }

  /** The arguments with which a function that has the same parameters calls the constructor. */
  forwarded(): string[] {
    if (this.#settings.named) return this.inputs.length === 0 ? [] : ["values"];
    return this.inputs.map((input, index) => {
      const name = this.#names.get(input) ?? "";
      return input.rest
        ? `...${name}`
        : input.absent === undefined
          ? name
          : `arguments.length > ${index} ? ${name} : ${input.absent}`;
    });
  }

  readonly #valueOf: ValueOf<Options> = (input) => {
    const code = this.#names.get(input);
    if (code === undefined) return undefined;
    if (this.#settings.named) return fromKeys<Options>("values")(input);
    if (!input.optional || input.rest) return { code };
    if (input.absent === undefined) return { code, given: `${code} !== undefined`, orUndefined: code };
    return {
      code: saysUndefined(input.type) ? code : `${code} as ${input.type}`,
      given: `arguments.length > ${this.inputs.indexOf(input)}`,
    };
  };

  /** Whether to write `super(values)`. A base whose keys are all optional may read keys that it does not declare. */
  #passesAllValues(): boolean {
    const { passed, analysis, missingConstructor } = this.#construction;
    const isKey = (input: Input<Options>): boolean =>
      input.optional && input.path === `0.${input.name}` && this.inputs.includes(input);
    const isOpen = passed.length > 0 && passed.every(isKey) && analysis?.callable.whole === undefined;
    return (
      this.#settings.named === true &&
      missingConstructor !== undefined &&
      isOpen &&
      !analysis?.callable.filled.some((field) => field.resolvedType === analysis.callable.options?.resolvedType)
    );
  }

  declaration(...after: (string | false | undefined)[]): string {
    const construction = this.#construction;
    const access = construction.missingConstructor?.access ?? "public";
    const call = this.#passesAllValues() ? "super(values)" : construction.call(this.#valueOf);
    const checks = this.inputs
      .filter((input) => this.#settings.nonNull?.(input))
      .map((input) => {
        const code = this.#valueOf(input)?.orUndefined ?? this.#valueOf(input)?.code ?? "";
        return when(
          input.optional ? `${code} !== undefined` : undefined,
          requireValue(this.#context, code, input.name),
        );
      });
    const head = list(`${access === "public" ? "" : `${access} `}constructor(`, this.parameters(true), ")");
    const body = lines(call !== "" && `${call};`, checks, construction.assignments("this", this.#valueOf), ...after);
    // An empty public constructor is implicit.
    if (head === "constructor()" && body === "") return "";
    return block(head, body || "// There is nothing to set.");
  }
}
