// The `around` and `rewrap` hooks: the wrapper's methods that forwarded calls and their results go through.
import {
  isReference,
  quote,
  suggest,
  type Context,
  type Method,
  type ResolvedType,
  type Signature,
} from "../../src/kit/index.js";
import { arrayOf, block, list } from "../shared/code/code.js";
import { takesNoArguments } from "../shared/objects/members.js";
import { primitiveOf, shapeOf } from "../shared/types/shape.js";
import { alternatives, isLoose } from "../shared/types/types.js";
import type { Destination } from "./destination.js";
import type { Options } from "./options.js";

interface Hook {
  readonly method: Method;
  readonly signature: Signature;
}

/** The code that passes a result through `rewrap`, and the new result type if it changes. */
export interface Rewrapping {
  readonly code: (value: string) => string;
  readonly type: string | undefined;
}

export const promisedBy = (type: ResolvedType): ResolvedType | undefined =>
  type.builtIn && (type.name === "Promise" || type.name === "PromiseLike") ? type.arguments[0] : undefined;

export class Hooks {
  /** The members that return a value of the forwarded type without wrapping it. */
  readonly escaping = new Set<string>();
  readonly around: Hook | undefined;
  readonly rewrap: Hook | undefined;
  readonly #context: Context<Options>;
  readonly #destination: Destination;

  constructor(context: Context<Options>, destination: Destination) {
    const { options, type, typeText } = destination;
    this.#context = context;
    this.#destination = destination;
    this.around = this.#hook(
      "around",
      () => `${options.around}<T>(name: string, call: () => T, args?: readonly unknown[]): T`,
      isAround,
    );
    this.rewrap = this.#hook(
      "rewrap",
      () => `${options.rewrap}(inner: ${typeText()}): ${context.target.type}`,
      (signature) => {
        const [first, ...more] = signature.parameters;
        const takesIt =
          first &&
          (signature.typeParameters.length > 0 || first.resolvedType.accepts(type) || type.accepts(first.resolvedType));
        return (
          takesIt === true &&
          more.every(({ optional }) => optional) &&
          shapeOf(signature.resolvedReturnType).kind !== "primitive"
        );
      },
    );
  }

  #hook(option: "around" | "rewrap", needed: () => string, fits: (signature: Signature) => boolean): Hook | undefined {
    const { target, error } = this.#context;
    const { options, at } = this.#destination;
    const name = options[option];
    if (!name) return undefined;
    const methods = target.writtenMethods.filter((method) => method.reachable && !method.static);
    const method = methods.find((other) => other.name === name) ?? methods.find((other) => other.publicName === name);
    const signature = method?.signatures.find(fits);
    if (method && signature) return { method, signature };
    error({
      code: "unknown-method",
      message: `${option}="${name}" names ${method ? "a method of another type" : "no method"}. It needs ${needed()}.`,
      remedy: method
        ? "Give it that signature."
        : `Write that method. ${suggest(
            name,
            methods.map((other) => other.name),
          )}`,
      at: this.#context.options[option] === name ? undefined : at,
      option,
    });
    return undefined;
  }

  /** Wraps a call in the `around` hook, if there is one. `args` is the code for the array of arguments. */
  calling(name: string, call: string, args: string, isVoid = false): string {
    if (!this.around) return call;
    const { method, signature } = this.around;
    const third = signature.parameters[2];
    return list(
      `${method.on("this")}(`,
      [
        quote(name),
        isVoid ? block("() =>", `${call};`) : `() => ${call}`,
        ...(third ? [third.rest ? `...${args}` : args] : []),
      ],
      ")",
    );
  }

  /**
   * How to wrap a result of the forwarded type, even if it is nullable or in a promise or an array. A member whose
   * result cannot be wrapped is added to `escaping`.
   */
  rewrapping(member: string, type: ResolvedType, depth = 0): Rewrapping | undefined {
    const { nonNull } = type;
    const inner = promisedBy(nonNull) ?? (nonNull.kind === "array" ? nonNull.arguments[0] : undefined);
    const present = this.#isForwarded(nonNull)
      ? this.#rewrapped(member)
      : inner && depth < 3
        ? this.#inside(member, nonNull, inner, depth)
        : undefined;
    if (!present && this.#holdsForwarded(nonNull)) this.escaping.add(member);
    const empties = alternatives(type).filter(({ kind }) => kind === "null" || kind === "undefined");
    if (!present || (empties.length === 0 && !isLoose(type))) return present;
    const result = this.#context.freeName("found");
    return {
      code: (value) =>
        isReference(value)
          ? `${value} && ${present.code(value)}`
          : `((${result}) => ${result} && ${present.code(result)})(${value})`,
      type: present.type && [present.type, ...empties.map(({ kind }) => kind)].join(" | "),
    };
  }

  #isForwarded(type: ResolvedType): boolean {
    const { type: forwarded, options } = this.#destination;
    if (type === forwarded || (type.name !== undefined && [forwarded.name, options.as].includes(type.name)))
      return true;
    // A subclass of the forwarded type counts too, as does the type that the `rewrap` hook takes.
    const taken = this.rewrap?.signature.parameters[0]?.resolvedType;
    const isNamed = type.kind === "object" && type.name !== undefined && !type.builtIn;
    return isNamed && ((forwarded.isClass && forwarded.accepts(type)) || taken?.name === type.name);
  }

  /** Whether the forwarded type is inside a union, tuple or built-in collection, where it cannot be wrapped. */
  #holdsForwarded(type: ResolvedType, depth = 0): boolean {
    const isContainer = type.builtIn || type.kind === "tuple" || type.kind === "array";
    const inside = type.kind === "union" ? type.parts : isContainer ? type.arguments : [];
    return depth < 4 && inside.some((part) => this.#isForwarded(part) || this.#holdsForwarded(part, depth + 1));
  }

  #rewrapped(member: string): Rewrapping | undefined {
    if (!this.rewrap) return void this.escaping.add(member);
    const { method, signature } = this.rewrap;
    return {
      code: (value) => `${method.on("this")}(${value})`,
      type: signature.typeParameters.length > 0 ? undefined : signature.returnType,
    };
  }

  #inside(member: string, holder: ResolvedType, inner: ResolvedType, depth: number): Rewrapping | undefined {
    const each = this.rewrapping(member, inner, depth + 1);
    if (!each) return undefined;
    const isArray = holder.kind === "array";
    const name = this.#context.freeName(isArray ? "item" : "result");
    return {
      code: (value) => `${value}.${isArray ? "map" : "then"}((${name}) => ${each.code(name)})`,
      type: each.type && (isArray ? arrayOf(each.type) : `${holder.name}<${each.type}>`),
    };
  }

  /** Warns about unwrapped results, through which callers could bypass the wrapper's own methods. */
  warnOfEscapes(): void {
    const { target, warning } = this.#context;
    const { name, options, at } = this.#destination;
    const hasOwnMethods = target.writtenMethods.some(
      (method) => !method.static && !method.inherited && method.access === "public" && method.name !== name,
    );
    if (this.escaping.size === 0 || options.rewrap === "" || !(hasOwnMethods || this.around)) return;
    warning({
      code: "escaping-result",
      message: `What ${[...this.escaping].join(", ")} ${this.escaping.size > 1 ? "give" : "gives"} is not wrapped, so calls on it get past the methods of ${target.name}.`,
      remedy: this.rewrap
        ? "Write that by hand: rewrap reaches a result that stands alone, in a promise or in an array, and is the same in all overloads."
        : 'Name a method that wraps it with rewrap="...", or accept this with rewrap="".',
      at,
    });
  }
}

function isAround({ typeParameters, parameters: [name, call, args, ...more], resolvedReturnType }: Signature): boolean {
  const result = call?.resolvedType.signatures.find(takesNoArguments)?.resolvedReturnType;
  const takesText = (type: ResolvedType): boolean => type.kind === "string" || type.generic || type.accepts("");
  return (
    typeParameters.length > 0 &&
    name !== undefined &&
    alternatives(name.resolvedType).some(takesText) &&
    !(args && alternatives(args.resolvedType).every(primitiveOf)) &&
    result === resolvedReturnType &&
    more.every(({ optional }) => optional)
  );
}
