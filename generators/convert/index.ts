import {
  defineGenerator,
  mentions,
  suggest,
  type Context,
  type Parameter,
  type ResolvedType,
  type Signature,
} from "../../src/kit/index.js";
import { checkConverters } from "../mapper/form/config.js";
import { angled, block, list, parameterList } from "../shared/code/code.js";
import { coreOf, shapeOf } from "../shared/types/shape.js";
import { includesKind, isUnresolved } from "../shared/types/types.js";
import { BySignature } from "./by-signature.js";
import { Conversion } from "./conversion.js";
import { TOP } from "./matching.js";
import { nameOf, objectStatements } from "./objects.js";
import { OPTIONS, type Options } from "./options.js";
import { productOf } from "./products.js";
import {
  caseless,
  hasMembers,
  mayBeEmpty,
  namedSourcesOf,
  onlyValueOf,
  type NamedSource,
  type Source,
} from "./sources.js";
import { Update } from "./update.js";
import { convertItself } from "./values.js";

/** The body of a function or method that converts its parameter to its result. */
export const convert = defineGenerator({
  name: "convert",
  doc: "Implements a conversion between two types from the signature that you write, matching properties by name.",
  options: OPTIONS,
  implementsSignature: true,
  generate(context) {
    const { target, options } = context;
    const [signature, ...overloads] = target.signatures;
    if (!signature) return undefined;
    checkConverters(context);
    const into = signature.parameters.find(({ name }) => name === options.into);
    const [from = instanceOf(context), ...further] = signature.parameters.filter((parameter) => parameter !== into);
    if (!isConversion(context, signature, from, into, overloads.length) || !from) return undefined;
    const body = context.needsBodies() ? bodyOf(context, signature, from, further, into) : [];
    const parameters = parameterList(signature.parameters).map((text, index) =>
      mentions(body.join("\n"), signature.parameters[index]?.name ?? "") ? text : `_${text}`,
    );
    const name = target.owner ? target.owner.method.key : `function ${target.reference ?? ""}`;
    const head = `${[...target.modifiers, name].join(" ")}${angled(signature.typeParameters.map(({ text }) => text))}(`;
    return block(`${list(head, parameters, ")")}: ${signature.returnType}`, body);
  },
});

type Origin = Pick<Parameter, "name" | "resolvedType" | "optional">;

/** A method with no parameter to convert, such as `toPrimitives()`, converts the object that it is called on. */
function instanceOf({ target: { owner } }: Context): Origin | undefined {
  const hasState = owner && !owner.method.static && owner.target.fields.some((field) => !field.static);
  return hasState ? { name: "this", resolvedType: owner.target.resolvedType, optional: false } : undefined;
}

function isConversion(
  context: Context<Options>,
  signature: Signature,
  from: Origin | undefined,
  into: Parameter | undefined,
  overloads: number,
): boolean {
  const { target, options, error } = context;
  const { parameters, resolvedReturnType: result } = signature;
  if (options.into !== undefined && !into) {
    const remedy = suggest(
      options.into,
      parameters.map(({ name }) => name),
    );
    error({
      code: "unknown-field",
      message: `into="${options.into}" names no parameter of ${target.name}.`,
      remedy,
      option: "into",
    });
    return false;
  }
  if ([result, ...parameters.map(({ resolvedType }) => resolvedType)].some(isUnresolved)) return false;
  const faults = [
    [overloads > 0, "it has several signatures"],
    [!from, "it takes no source"],
    [parameters.some(({ rest }) => rest), "it has a rest parameter"],
    [target.modifiers.includes("async") || (result.builtIn && result.name === "Promise"), "it gives a promise"],
    [!into && includesKind(result, "void", "any", "unknown", "never"), "it does not say which type it gives"],
    [into && (into.optional || !hasMembers(into.resolvedType)), `"${options.into}" is not always an object`],
    [
      into && result.kind !== "void" && !result.accepts(into.resolvedType),
      `it gives something else than void or "${options.into}"`,
    ],
  ] as const;
  const [, fault] = faults.find(([holds]) => holds) ?? [];
  if (fault)
    error({
      code: "wrong-target",
      message: `${target.name} is no conversion: ${fault}.`,
      remedy: `Write it as ${target.name}(source: From): To. To update an object, set into="target" on ${target.name}(target: To, source: From): void.`,
    });
  return fault === undefined;
}

const sourceOf = ({ name, resolvedType, optional }: Origin, path: readonly string[]): Source => ({
  code: name,
  type: resolvedType,
  mayLack: optional,
  path,
  at: path.join(),
});

function bodyOf(
  context: Context<Options>,
  { parameters, resolvedReturnType: result }: Signature,
  from: Origin,
  further: readonly Parameter[],
  into: Parameter | undefined,
): string[] {
  const to = into?.resolvedType ?? result;
  const matching = new BySignature(context, `From ${nameOf(from.resolvedType)} to ${nameOf(to)}`);
  const conversion = new Conversion(
    context,
    matching,
    parameters.map(({ name }) => name),
  );
  const source = sourceOf(from, []);
  const given = further.map((parameter): NamedSource => ({
    name: parameter.name,
    source: sourceOf(parameter, [parameter.name]),
    rank: 0,
  }));
  const end = into && result.kind !== "void" ? `return ${into.name};` : "return;";
  // An update from several sources must continue even if the first is null or undefined.
  const isGuarded = mayBeEmpty(source) && !(into && given.length > 0);
  const guards = isGuarded ? [emptyGuard(conversion, source, into ? end : result)] : [];
  const present = isGuarded ? { ...source, type: source.type.nonNull, mayLack: false } : source;
  const body = conversion.readStateOnce(present, (whole) => {
    if (!into) return making(conversion, whole, given, to.nonNull, from.name);
    const update = new Update(conversion);
    const namedSources = [...given, ...namedSourcesOf(context, whole)];
    update.add(into.name, to, namedSources, { ...TOP, around: [{ path: [], namedSources }] });
    if (update.assignments.length === 0)
      context.warning({
        code: "no-source",
        message: `${context.target.name} updates nothing: no property of ${nameOf(to)} has a source.`,
        remedy: 'Check the spelling of the properties, or match them with paths="target=source".',
      });
    return [...update.conversions, ...update.assignments, ...(result.kind === "void" ? [] : [end])];
  });
  matching.finish();
  const whole = [...conversion.locals(), ...guards, ...body];
  const { factory } = context.options;
  if (factory && !whole.some((line) => line.includes(`.${factory}`)))
    context.error({
      code: "unknown-method",
      message: `factory="${factory}" names no static method of a class that is made here.`,
      remedy: "Check the spelling, or remove factory.",
      option: "factory",
    });
  for (const parameter of further.filter(({ name }) => !mentions(whole.join("\n"), name)))
    context.error({
      code: "no-source",
      message: `${nameOf(to)} has no target for the parameter "${parameter.name}".`,
      remedy: `Name it as its target is named, or say where it goes with paths="...=${parameter.name}".`,
      at: parameter,
    });
  return whole;
}

function making(
  conversion: Conversion,
  present: Source,
  given: readonly NamedSource[],
  to: ResolvedType,
  name: string,
): string[] {
  const { context, matching } = conversion;
  const from = present.type;
  const product = hasMembers(to) ? productOf(context, to, matching) : undefined;
  const isWrapper = !hasMembers(from) || onlyValueOf(context, present) !== undefined;
  const isAsked = given.length > 0 || matching.isNamedInOptions(TOP);
  const isByName =
    product && shapeOf(from).kind !== "union" && (isAsked || !(isWrapper || conversion.keepsCycles(from, to)));
  if (!isByName) {
    const isNamed =
      product &&
      !hasMembers(from) &&
      !coreOf(to).isClass &&
      product.inputs.some((input) => caseless(input.name) === caseless(name));
    if (!isNamed)
      return [
        `return ${convertItself(conversion, present, to, { ...TOP, around: [{ path: [], namedSources: given }] })};`,
      ];
  }
  const namedSources = [...given, ...namedSourcesOf(context, present), { name, source: present, rank: 3 }];
  return objectStatements(conversion, present, namedSources, to, product, TOP);
}

/** Returns early for a null or undefined source. `result` is the result type, or the statement that ends an update. */
function emptyGuard(conversion: Conversion, { code, type, mayLack }: Source, result: ResolvedType | string): string {
  const kinds = (["undefined", "null"] as const).filter(
    (kind) => includesKind(type, kind) || (kind === "undefined" && mayLack),
  );
  const test = kinds.map((kind) => `${code} === ${kind}`).join(" || ");
  if (typeof result === "string") return `if (${test}) ${result}`;
  const taken = (["undefined", "null"] as const).filter((kind) => includesKind(result, kind));
  const empty = taken.length > 1 ? code : (taken[0] ?? conversion.refuseEmpty(TOP, kinds.join(" or "), type, result));
  return `if (${test}) return ${empty};`;
}
