// A class or a type as a Standard Schema.
import { property, type Context } from "../../src/kit/index.js";
import { block } from "../shared/code/code.js";
import { functionName, type Data } from "../shared/types/plain-data.js";
import { Checking } from "./code/checking.js";
import { describing } from "./code/json-schema.js";
import { MapTypes } from "./code/map-types.js";
import { call } from "./code/mapping-code.js";
import { formsWithin, type ValueForm } from "./form/form.js";
import { methodOf, type Options } from "./options.js";

interface Standard {
  /** The declarations of the input's type. */
  readonly types: string[];
  readonly type: string;
  readonly body: string[];
}

function standardOf(context: Context<Options>, valueForm: ValueForm, read: string, output: string): Standard {
  const { target, freeName } = context;
  const input = freeName(`${target.name}Input`);
  const checking = new Checking(context, formsWithin([valueForm.form]));
  const check = checking.callback(valueForm.isLoose ? { ...valueForm, hasNull: false } : valueForm);
  const standard = call(`${checking.use("standardOf")}<${input}, ${output}>`, read, check);
  const { jsonSchema } = context.options;
  return {
    types: new MapTypes(context, input, "input").declare(valueForm, target.exported ? "export " : ""),
    type: `${checking.use("Standard")}<${input}, ${output}>${jsonSchema ? ` & ${checking.use("Described")}` : ""}`,
    body: [
      ...checking.locals(),
      `return ${jsonSchema ? `{ ...${standard}, ...${describing(checking, valueForm)} }` : standard};`,
    ],
  };
}

// tRPC looks for these before it looks for a Standard Schema.
const CALLED_INSTEAD = ["parse", "parseAsync", "validateSync", "create", "assert"];

export function canBeSchema({ target, options, error }: Context<Options>): boolean {
  const isAbstract = target.abstract && !options.factory;
  const cause = target.typeParameters.length > 0 ? "nothing binds its type parameters" : isAbstract && "it is abstract";
  const remedy = "Put schema on a class or a type that extends or holds it.";
  if (cause)
    error({ code: "wrong-target", message: `${target.name} cannot be a schema: ${cause}.`, remedy, option: "schema" });
  return !cause;
}

/** Writes `~standard` as a getter, so that a static initialiser above it can use it. */
export function schemaMember(context: Context<Options>, valueForm: ValueForm): string | undefined {
  const { target, options, warning, companion, isHandWritten } = context;
  if (isHandWritten("~standard", { static: true })) return undefined;
  if (!canBeSchema(context)) return undefined;
  for (const name of CALLED_INSTEAD.filter((one) => target.resolvedType.has(one, { static: true })))
    warning({
      code: "name-clash",
      message: `Given ${target.name} as a schema, tRPC would call its static ${name}() and check nothing.`,
      remedy: `Use @geci schema in place of this option, and pass ${target.name}.schema. Or rename ${name}.`,
      option: "schema",
    });
  const read = `(value) => ${call(property(target.name, methodOf(options, "from")), "value")}`;
  const { types, type, body } = standardOf(context, valueForm, read, target.name);
  companion(types);
  return block(`static get "~standard"(): ${type}`, body);
}

export function schemaValue(
  context: Context<Options>,
  { text, exported }: Data,
  read: string,
  valueForm: ValueForm,
): string[] {
  const name = functionName(context.target.name, "schema");
  if (context.isHandWritten(name)) return [];
  const { types, type, body } = standardOf(context, valueForm, read, text);
  const head = `${exported}const ${name}: { readonly "~standard": ${type} } =`;
  return [...types, `${block(head, `${block('get "~standard"()', body)},`)};`];
}
