import { defineGenerator, key, type Context, type Decorator, type OptionValues } from "../src/kit/index.js";
import { angled, argumentList, block, declarationsOf, list, parameterList, typeArguments } from "./shared/code/code.js";
import { hasKeysAsInputs } from "./shared/objects/callable.js";
import { constructionOf } from "./shared/objects/construction.js";
import { ConstructorCode } from "./shared/objects/constructor-code.js";
import type { Input } from "./shared/objects/input.js";

export const OPTIONS = {
  args: {
    type: ["required", "all", "none"],
    default: "required",
    on: "target",
    doc: "Which fields the constructor takes. `required` also includes tagged fields.",
  },
  named: {
    type: "boolean",
    default: false,
    on: "target",
    doc: "The constructor takes one object in place of separate parameters.",
  },
  staticName: {
    type: "string",
    on: "target",
    doc: "Writes a static factory of this name, and makes the constructor private.",
  },
  access: {
    type: ["public", "protected", "private"],
    default: "public",
    doc: "The access of the constructor, or of the factory.",
  },
  nonNull: { type: "boolean", default: false, doc: "Throws on `null` or `undefined`, naming the field." },
  copyDecorators: {
    type: "list",
    default: [],
    doc: "The names of decorators to copy from a field to its parameter, for dependency injection.",
  },
} as const;

type Options = OptionValues<typeof OPTIONS>;

/** A constructor that takes the fields, and passes the base class's parameters on. */
export const ctor = defineGenerator({
  name: "ctor",
  doc: "A constructor that takes the fields, and passes the base class's parameters on.",
  options: OPTIONS,
  membersOnly: true,
  generate(context) {
    const { target, options, isHandWritten } = context;
    if (isHandWritten("constructor")) {
      const { parameters = [] } = target.constructors.find(({ generatedBy }) => !generatedBy) ?? {};
      return [factory(context, parameterList(parameters), argumentList(parameters))];
    }
    const construction = constructionOf(context, {
      writes: options.staticName === undefined ? options.access : target.subclassed ? "protected" : "private",
      ignores: () => true,
      splitsOptions: (signature) =>
        (options.named && hasKeysAsInputs(context, signature)) || signature.generatedBy === "builder",
      warns: options.args === "all",
    });
    const isTaken = (input: Input<Options>): boolean =>
      construction.passed.includes(input) ||
      (!input.skipped &&
        (options.args === "all" || (options.args === "required" && (!input.optional || input.field?.tagged === true))));
    const inputs = construction.inputs.filter(isTaken);
    const code = new ConstructorCode(context, construction, {
      inputs,
      named: options.named,
      decorators,
      nonNull: (input) => input.options.nonNull,
    });
    const remedy = "Use only one generator that writes the constructor.";
    return [{ code: code.declaration(), remedy }, factory(context, code.parameters(false), code.forwarded())];
  },
});

function decorators({ field, options }: Input<Options>): Decorator[] {
  const wanted = options.copyDecorators.map((name) => name.replace(/^@/, ""));
  return (field?.decorators ?? []).filter(({ name }) => wanted.includes(name));
}

function factory(
  { target, options, error }: Context<Options>,
  parameters: readonly string[],
  passed: readonly string[],
): { code: string; remedy: string } | undefined {
  const { staticName, access } = options;
  if (staticName === undefined) return undefined;
  if (target.abstract || !target.reference) {
    error({
      code: "option-conflict",
      message: "A factory needs a class that has a name and is not abstract.",
      remedy: "Remove staticName.",
      option: "staticName",
    });
  }
  const head = `${access === "public" ? "" : `${access} `}static ${key(staticName)}${angled(declarationsOf(target.typeParameters))}(`;
  const made = list(`new ${target.name}${typeArguments(target.typeParameters)}(`, passed, ")");
  return {
    code: block(`${list(head, parameters, ")")}: ${target.type}`, `return ${made};`),
    remedy: "Change staticName.",
  };
}
