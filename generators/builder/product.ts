import {
  capitalize,
  predicateIn,
  type Context,
  type Field,
  type Method,
  type TypeParameter,
} from "../../src/kit/index.js";
import { typeArguments } from "../shared/code/code.js";
import type { Account } from "../shared/objects/account.js";
import { callOf, chooseOverload, objectOf } from "../shared/objects/call.js";
import { isSettled } from "../shared/objects/changes.js";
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
  /** The class's type parameters, around a method's own. */
  readonly outerTypeParameters: readonly TypeParameter[];
  /** What `this` means in a type, which the builder must spell out. */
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
  const forces = (field: Field<Options>, account: Account<Options>): boolean => {
    if (target.imported || account.isDerived(field)) return false;
    if (!account.originOf(field)) return !field.ambient && (!field.optional || !isHandWritten("constructor"));
    // Any other readonly field has the value that its class means it to have, an id perhaps.
    const hasBuilder = target.base?.has(options.builderFactoryMethod, { static: true }) === true;
    const isDefault = field.inherited ? hasBuilder && isSettled(field) : !isHandWritten("constructor");
    return isDefault || (collectionOf(field.resolvedType)?.readonly === false && account.flow.lock === "none");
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
  const call = callOf(context, signature);
  return {
    ...{ inputs: call.inputs, passed: call.inputs, options: call.options, typeParameters, resultType },
    call: (valueOf) => called(callee + typeArguments(typeParameters), call, valueOf),
    assignments: () => [],
  };
}

function literal(context: Context<Options>): Construction<Options> {
  const { target } = context;
  const required =
    shapeOf(target.resolvedType).kind === "instance" ? target.methods.find(({ optional }) => !optional) : undefined;
  const isObject =
    ["object", "intersection"].includes(target.resolvedType.kind) &&
    !primitiveOf(target.resolvedType) &&
    !target.resolvedType.builtIn;
  if (
    required ||
    !(isObject || (target.resolvedType.kind === "object" && target.fields.length > 0 && target.methods.length === 0))
  ) {
    const message = required
      ? `A builder cannot supply the method "${required.name}".`
      : `${target.name} is not an object type.`;
    const remedy = required
      ? `Declare it as a property: ${required.key}: (...) => ....`
      : "Put the tag on each of its object types.";
    context.error({ code: "wrong-target", message, remedy, at: required ?? target });
  }
  const hasUnknownKeys = isObject && needsUnknownKeys(context, target.resolvedType);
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
