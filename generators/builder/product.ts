import {
  capitalize,
  predicateIn,
  type Context,
  type Field,
  type Method,
  type TypeParameter,
} from "../../src/kit/index.js";
import { typeArguments } from "../shared/code/code.js";
import type { FieldAnalysis } from "../shared/objects/field-analysis.js";
import { callableOf, chooseOverload, objectOf } from "../shared/objects/callable.js";
import { hasFixedValue } from "../shared/objects/changes.js";
import { called, constructionOf, type Construction } from "../shared/objects/construction.js";
import { factoryOf } from "../shared/objects/factory.js";
import { inputFrom, type Input } from "../shared/objects/input.js";
import { validatorOf } from "../shared/objects/named-method.js";
import { needsUnknownKeys, primitiveOf, shapeOf } from "../shared/types/shape.js";
import { collectionOf } from "../shared/types/types.js";
import type { Options } from "./options.js";

/** What a builder makes: an instance, an object, or a call. */
export interface Product extends Construction<Options> {
  /** `Person` in `PersonBuilder`. */
  readonly name: string;
  /** If the target is an instance method, the type parameters of its class. */
  readonly outerTypeParameters: readonly TypeParameter[];
  /** The type to write in place of `this`, which inside the builder would mean the builder. */
  readonly thisType: string;
  readonly validator: Method | undefined;
}

export function productOf(context: Context<Options>): Product {
  const { target, options } = context;
  const owner = target.owner;
  if (options.factory && target.kind !== "class") {
    context.error({
      code: "option-conflict",
      message: "factory is for classes only.",
      remedy: "Remove it.",
      option: "factory",
    });
  }
  const isCall = target.kind === "function" || target.kind === "method";
  const made = isCall ? invoked(context) : target.kind === "class" ? instance(context) : literal(context);
  const ownNames = made.typeParameters.map(({ name }) => name);
  return {
    ...made,
    name: (owner?.target.name ?? "") + capitalize(owner?.method.publicName ?? target.name),
    outerTypeParameters:
      owner && !owner.method.static ? owner.target.typeParameters.filter(({ name }) => !ownNames.includes(name)) : [],
    thisType: (owner?.target ?? target).type,
    validator: validatorOf(context, options.validate),
  };
}

function instance(context: Context<Options>): Construction<Options> {
  const { target, options, isHandWritten } = context;
  const forces = (field: Field<Options>, analysis: FieldAnalysis<Options>): boolean => {
    if (target.imported || analysis.isDerived(field)) return false;
    if (!analysis.originOf(field)) return !field.ambient && (!field.optional || !isHandWritten("constructor"));
    // Otherwise leave a readonly field as its class sets it, since it may be an id.
    const hasBuilder = target.base?.has(options.builderFactoryMethod, { static: true }) === true;
    const isDefault = field.inherited ? hasBuilder && hasFixedValue(field) : !isHandWritten("constructor");
    return isDefault || (collectionOf(field.resolvedType)?.readonly === false && analysis.flow.lock === "none");
  };
  const factory = factoryOf(context, options.factory);
  return constructionOf(context, { factory, ignores: ({ generatedBy }) => generatedBy === "mapper", forces });
}

function invoked(context: Context<Options>): Construction<Options> {
  const { name, signatures, owner, imported } = context.target;
  const signature = chooseOverload(context, signatures, name);
  const { typeParameters = [], returnType = "void" } = signature ?? {};
  const callee = owner
    ? owner.method.on(owner.method.static ? owner.target.name : "this")
    : imported
      ? context.importValue(name)
      : name;
  const resultType = predicateIn(returnType)?.gives ?? returnType;
  const call = callableOf(context, signature);
  return {
    ...{ inputs: call.inputs, passed: call.inputs, options: call.options, typeParameters, resultType },
    call: (valueOf) => called(callee + typeArguments(typeParameters), call, valueOf),
    assignments: () => [],
  };
}

function literal(context: Context<Options>): Construction<Options> {
  const { target } = context;
  const type = target.resolvedType;
  const required = shapeOf(type).kind === "instance" ? target.methods.find(({ optional }) => !optional) : undefined;
  const isObject =
    ["object", "intersection"].includes(type.kind) &&
    !primitiveOf(type) &&
    !type.builtIn &&
    !type.parts.some(({ kind }) => kind === "function");
  if (required || !(isObject || (type.kind === "object" && target.fields.length > 0 && target.methods.length === 0))) {
    const message = required
      ? `A builder cannot supply the method "${required.name}".`
      : `${target.name} is not an object type.`;
    const remedy = required
      ? `Declare it as a property: ${required.key}: (...) => ....`
      : "Put the tag on each of its object types.";
    context.error({ code: "wrong-target", message, remedy, at: required ?? target });
  }
  const hasUnknownKeys = isObject && needsUnknownKeys(context, type);
  if (hasUnknownKeys)
    context.error({
      code: "wrong-target",
      message: `The keys of ${target.name} depend on a type parameter, so a builder cannot have a method for each.`,
      remedy: `Put the tag on an alias that gives the type argument, such as type Mine = ${target.name}<User>.`,
    });
  const selected = new Set(context.fields);
  const fields = hasUnknownKeys ? [] : [...target.fields, ...target.accessors];
  const entries = fields.map((field): [string, Input<Options>] => {
    const skipped = field.options.skip || (field.optional && !selected.has(field));
    return [field.key, { ...inputFrom(field, field.options), optional: field.optional, hasDefault: false, skipped }];
  });
  return {
    inputs: entries.map(([, input]) => input),
    passed: [],
    typeParameters: target.typeParameters,
    resultType: target.type,
    call: (valueOf) => objectOf(entries, valueOf),
    assignments: () => [],
  };
}
