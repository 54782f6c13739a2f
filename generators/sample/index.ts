import { defineGenerator, prefixed, property, quote, type Context } from "../../src/kit/index.js";
import { OPTIONS as CONVERT_OPTIONS } from "../convert/options.js";
import { productOf, type Factory } from "../convert/products.js";
import { statedBy } from "../mapper/constraints/tags.js";
import { block, declaredName, list } from "../shared/code/code.js";
import { keysType } from "../shared/objects/constructor-code.js";
import type { Input, Value } from "../shared/objects/input.js";
import { Samples } from "./values.js";

/** A function that gives a valid object for tests. */
export const sample = defineGenerator({
  name: "sample",
  doc: "A function that returns a valid object for tests. A test passes only the values that matter to it.",
  options: { factory: CONVERT_OPTIONS.factory, unwrap: CONVERT_OPTIONS.unwrap },
  statementsOnly: true,
  needsName: true,
  generate(context) {
    const { target, region, freeName, error } = context;
    const name = prefixed("sample", target.name);
    const isType = target.kind !== "function" && target.kind !== "method" && target.defaultType !== undefined;
    if (!isType || region.placement !== "module")
      return error({
        code: "wrong-target",
        message: `sample writes a function for a type whose parameters all have defaults, and this is not the place for one.`,
        remedy: 'Put the region between statements, with for="Name". For a generic type, name an alias of it.',
      });
    if (context.isHandWritten(name)) return undefined;
    const [overrides, n] = [freeName("overrides"), freeName("n")];
    const { parameter, body } = parts(context, overrides, n);
    const count = declaredName(n, body);
    const head = list(`${region.canExport ? "export " : ""}function ${name}(`, [parameter, `${count} = 0`], ")");
    return block(`${head}: ${target.name}`, body);
  },
});

function parts(context: Context<Factory>, overrides: string, n: string): { parameter: string; body: string[] } {
  const { target, options, global, warning } = context;
  const type = target.typeParameters.length > 0 ? (target.defaultType ?? target.resolvedType) : target.writtenType;
  const samples = new Samples(context);
  const product = type.kind === "union" ? undefined : productOf(context, type, options);
  if (!product) {
    const code = samples.value(type, { name: target.name.toLowerCase(), n, constraints: [], holder: type }, [], true);
    return {
      parameter: `${overrides}?: ${target.name}`,
      body: [`return ${overrides} !== undefined ? ${overrides} : ${code};`],
    };
  }
  const hasExample = product.inputs.some(({ field }) => statedBy(context, field?.docTags ?? []).example);
  if (statedBy(context, target.docTags).constraints.some(({ callee }) => callee) && !hasExample)
    warning({
      code: "doubtful-sample",
      message: `${target.name} has a @check, so its sample may not be valid.`,
      remedy: `Give the fields that it looks at an @example, or write the function ${prefixed("sample", target.name)}() by hand.`,
    });
  if (!type.isClass && type.kind !== "intersection") {
    const [made = ""] = samples.statements(type, product, { n });
    const entries = made.slice("return {".length, -"};".length).trim().replace(/,$/, "");
    const body = [`return ${list("{", [...(entries ? [entries] : []), `...${overrides}`], "}")};`];
    return { parameter: `${overrides}: ${global("Partial")}<${target.name}> = {}`, body };
  }
  const inputs = product.inputs.flatMap((input) => samples.stateOf(type, input)?.inputs ?? [input]);
  const overridden = (input: Input<unknown>, value: Value | undefined): Value => {
    const code = property(overrides, input.name);
    const given = input.admitsUndefined && value ? `${quote(input.name)} in ${overrides}` : `${code} !== undefined`;
    if (!value) return { code, given, orUndefined: code };
    const isPlain = !input.resolvedType.nullable && !input.admitsUndefined && !value.code.includes(" ? ");
    return { code: isPlain ? `${code} ?? ${value.code}` : `${given} ? ${code} : ${value.code}` };
  };
  const body = samples.statements(type, product, { n }, overridden);
  if (inputs.length === 0) return { parameter: `_${overrides}?: ${global("Record")}<string, never>`, body };
  return { parameter: `${overrides}: ${keysType(inputs, () => true)} = {}`, body };
}
