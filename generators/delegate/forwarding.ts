import {
  predicateIn,
  quote,
  typeMentions,
  type Context,
  type Field,
  type Method,
  type Parameter,
  type Signature,
} from "../../src/kit/index.js";
import { angled, argumentList, block, lines, list, orUndefined, typeArguments } from "../shared/code/code.js";
import { primitiveOf } from "../shared/types/shape.js";
import { alternatives, includesKind } from "../shared/types/types.js";
import { keyed } from "../shared/types/value-code.js";
import type { Destination } from "./destination.js";
import { Hooks, type Rewrapping } from "./hooks.js";
import { takesAnything, parametersOf } from "./parameters.js";
import { Receivers } from "./receiver.js";
import { ownResultOf, returnWrapper } from "./results.js";

export type Member = Field | Method;

/** What the forwarders to one object share. */
export interface Wrapper {
  readonly destination: Destination;
  readonly hooks: Hooks;
  readonly receivers: Receivers;
}

/** Writes the wrapper's member that forwards to one member of the destination. */
export class Forwarding {
  readonly #context: Context;
  readonly #wrapper: Wrapper;
  readonly #object: string;
  readonly #member: Member;
  readonly #keyed: Pick<Member, "key" | "on">;
  readonly #inner: string;

  constructor(context: Context, wrapper: Wrapper, member: Member) {
    const { compilerOptions, error } = context;
    this.#context = context;
    this.#wrapper = wrapper;
    this.#object = wrapper.destination.code("this");
    this.#member = member;
    this.#keyed = keyed(context, member);
    this.#inner = this.#keyed.on(this.#object);
    if (this.#keyed !== member && compilerOptions.isolatedDeclarations) {
      const message = `Under isolatedDeclarations a class cannot have the member ${member.name}.`;
      error({ code: "does-not-compile", message, remedy: "Leave it out with methods.", at: wrapper.destination.at });
    }
  }

  code(): string {
    const member = this.#member;
    const { compilerOptions, target } = this.#context;
    const isImplemented = (): boolean =>
      target.interfaces.some((type) => type.has(member.name) || member.key.startsWith("["));
    if (member.optional && compilerOptions.exactOptionalPropertyTypes && isImplemented())
      return this.#exactlyOptional();
    if (!this.#isCalled) return this.#property(member as Field);
    // A method could not pass an assignment on.
    if (member.optional || (this.#isWritable(member) && !this.#compares))
      return this.#accessors(this.#methodType(), this.#bound());
    const [only, ...overloads] = this.#signatures;
    // After narrowing by `instanceof`, only an argument of type `unknown` or `any` is sure to fit.
    const needsCast =
      (this.#compares && !only?.parameters.slice(0, 1).every(takesAnything)) ||
      (only?.hasThisParameter && only.typeParameters.length > 0);
    return only && overloads.length === 0 && !needsCast ? this.#plain(only) : this.#overloaded(this.#signatures);
  }

  get #signatures(): readonly Signature[] {
    return this.#member.kind === "field" ? this.#member.resolvedType.nonNull.signatures : this.#member.signatures;
  }

  /** Whether to forward the member as a method. A function-valued property is, if a hook must see its calls. */
  get #isCalled(): boolean {
    const [member, { hooks }] = [this.#member, this.#wrapper];
    if (member.kind === "method" || this.#compares) return true;
    const isJustFunction =
      this.#signatures.length > 0 && (member.optional || !includesKind(member.resolvedType, "null", "undefined"));
    const isRewrapped = ({ resolvedReturnType }: Signature): boolean =>
      hooks.rewrapping(member.name, resolvedReturnType) !== undefined;
    return isJustFunction && (this.#signatures.some(isRewrapped) || hooks.around !== undefined);
  }

  /** Whether this is `equals(other)`, which must unwrap `other` if that is a wrapper too. */
  get #compares(): boolean {
    const { name, optional } = this.#member;
    return (
      name === "equals" &&
      !optional &&
      this.#signatures.some(({ parameters: [first] }) => first !== undefined && !first.rest)
    );
  }

  #unwrapped(value: string): string {
    const { reference } = this.#context.target;
    const inner = this.#wrapper.destination.code(reference ? value : `(${value} as unknown as this)`);
    return `${value} instanceof ${reference ?? "this.constructor"} ? ${inner} : ${value}`;
  }

  #read(property: Field): string {
    const { receivers, hooks } = this.#wrapper;
    const value = receivers.read(property, this.#object, this.#inner);
    return `return ${hooks.rewrapping(property.name, property.resolvedType)?.code(value) ?? value};`;
  }

  #isWritable(member: Member): boolean {
    return member.kind === "field" && !member.readonly && this.#wrapper.destination.options.only !== "getter";
  }

  #property(property: Field): string {
    const { name, readType, resolvedType } = property;
    return this.#accessors(this.#wrapper.hooks.rewrapping(name, resolvedType)?.type ?? readType, this.#read(property));
  }

  #accessors(type: string, read: string): string {
    const member = this.#member;
    const taken = member.kind === "field" && this.#isWritable(member) && member.writeType;
    return lines(
      block(`${member.doc}get ${this.#keyed.key}(): ${type}`, read),
      taken !== false && ["", block(`set ${this.#keyed.key}(value: ${taken})`, `${this.#inner} = value;`)],
    );
  }

  /** The body of the getter that forwards a function which may be missing, or may be replaced. */
  #bound(): string {
    const { destination, hooks } = this.#wrapper;
    const object = destination.stored ? this.#object : "inner";
    const { optional } = this.#member;
    const bound = `${this.#keyed.on(object)}${optional ? "?" : ""}.bind(${object})`;
    const rewrapping = this.#sharedRewrapping(this.#signatures);
    const start = !destination.stored && `const inner = ${this.#object};`;
    if (!hooks.around && !rewrapping) return lines(start, `return ${bound};`);
    const result = hooks.calling(this.#member.name, "method(...args)", "args");
    return lines(
      start,
      `const method = ${bound} as ${optional ? "((...args: unknown[]) => never) | undefined" : "(...args: unknown[]) => never"};`,
      `return ${optional ? "method && " : ""}((...args: unknown[]) => ${rewrapping ? `${rewrapping.code(`(${result} as ${this.#resultType()})`)} as never` : result});`,
    );
  }

  #methodType(): string {
    const { key, name } = this.#member;
    const { type, typeText } = this.#wrapper.destination;
    const index = key.startsWith("[") ? `typeof ${this.#keyed.key.slice(1, -1)}` : quote(name);
    return `${type.parts.length > 0 && type.name === undefined ? `(${typeText()})` : typeText()}[${index}]`;
  }

  /** The return type of the method's last overload. */
  #resultType(): string {
    const { global } = this.#context;
    return `${global("ReturnType")}<${this.#member.optional ? `${global("NonNullable")}<${this.#methodType()}>` : this.#methodType()}>`;
  }

  /** Forwards by `defineProperty`, since under exactOptionalPropertyTypes an accessor cannot implement a `?` member. */
  #exactlyOptional(): string {
    const [member, { target, global }] = [this.#member, this.#context];
    const isWritable = this.#isWritable(member);
    const type = member.kind === "field" ? member.type : `${global("NonNullable")}<${this.#methodType()}>`;
    const self = `this: typeof ${target.name}.prototype`;
    const name = this.#keyed.key.startsWith("[") ? this.#keyed.key.slice(1, -1) : quote(member.name);
    return lines(
      `${member.doc}declare ${isWritable ? "" : "readonly "}${this.#keyed.key}?: ${type};`,
      block(
        "static",
        `${global("Object")}.defineProperty(this.prototype, ${name}, {`,
        `${block(`get(${self})`, this.#isCalled ? this.#bound() : this.#read(member as Field))},`,
        isWritable && `${block(`set(${self}, value: never)`, `${this.#inner} = value;`)},`,
        "});",
      ),
    );
  }

  #head(
    signature: Signature,
    parameters = parametersOf(this.#context, signature, this.#compares),
    rewrapped?: string,
  ): string {
    const { doc, typeParameters, returnType } = signature;
    const open = `${this.#keyed.key}${angled(typeParameters.map(({ text }) => text))}(`;
    return `${doc || (this.#member.kind === "field" ? this.#member.doc : "")}${list(open, parameters, ")")}: ${ownResultOf(this.#member, signature)?.type ?? rewrapped ?? returnType}`;
  }

  #plain(signature: Signature): string {
    const { typeParameters, parameters, returnType, resolvedReturnType } = signature;
    const [{ name }, { hooks }, { freeName, compilerOptions }] = [this.#member, this.#wrapper, this.#context];
    const taken = parameters.map((parameter) => parameter.name);
    const declared = parametersOf(this.#context, signature, this.#compares);
    const passed = argumentList(parameters).map((code, index) =>
      this.#compares && index === 0 ? this.#unwrapped(code) : code,
    );
    // Optional arguments go through a rest: to `lastIndexOf`, an explicit undefined differs from no argument.
    const required = parameters.findLastIndex(({ optional, rest }) => !optional && !rest) + 1;
    const isNamedInResult = parameters.slice(required).some((parameter) => typeMentions(returnType, parameter.name));
    if (parameters[required]?.optional && !isNamedInResult) {
      const rest = freeName("rest", taken);
      const elements = declared.splice(required).map((code, index) => {
        const { optional, name: label, type } = parameters[required + index] as Parameter;
        return optional && compilerOptions.exactOptionalPropertyTypes
          ? `${label}?: ${orUndefined(type === "any" ? "unknown" : type)}`
          : code;
      });
      declared.push(`...${rest}: ${list("[", elements, "]")}`);
      passed.splice(required, Infinity, `...${rest}`);
      taken.push(rest);
    }
    const through = (call: string): string => hooks.calling(name, call, list("[", passed, "]"), returnType === "void");
    const call = (object: string): string =>
      through(list(`${this.#keyed.on(object)}${typeArguments(typeParameters)}(`, passed, ")"));
    // Called directly as a statement, an assertion needs a type annotation on the field (TS2775).
    if (predicateIn(returnType)?.gives === "void")
      return block(
        this.#head(signature, declared),
        `${through(list(`${this.#inner}.call(`, [this.#object, ...passed], ")"))};`,
      );
    const own = ownResultOf(this.#member, signature);
    if (own)
      return block(
        this.#head(signature, declared),
        returnWrapper(this.#context, this.#wrapper, name, call, { ...own, taken }),
      );
    const rewrapping = hooks.rewrapping(name, resolvedReturnType);
    const result = rewrapping?.code(call(this.#object)) ?? call(this.#object);
    return block(
      this.#head(signature, declared, rewrapping?.type),
      `${returnType === "void" ? "" : "return "}${result};`,
    );
  }

  /** One body serves all overloads, so a result is rewrapped only if every overload needs the same code. */
  #sharedRewrapping(signatures: readonly Signature[]): Rewrapping | undefined {
    const [{ name }, { hooks }] = [this.#member, this.#wrapper];
    const [first, ...more] = signatures.map(({ resolvedReturnType }) => hooks.rewrapping(name, resolvedReturnType));
    if (more.every((other) => other?.code("value") === first?.code("value"))) return first;
    return void hooks.escaping.add(name);
  }

  #overloaded(signatures: readonly Signature[]): string {
    const [{ name }, { hooks }] = [this.#member, this.#wrapper];
    const own = signatures.flatMap((signature) => ownResultOf(this.#member, signature) ?? []);
    const others = signatures.filter((signature) => !ownResultOf(this.#member, signature));
    const rewrapping = own.length === 0 ? this.#sharedRewrapping(signatures) : undefined;
    const call = (object: string, result = "unknown"): string =>
      hooks.calling(name, `(${this.#keyed.on(object)} as (...args: unknown[]) => ${result})(...args)`, "args");
    const body = (): string[] => {
      if (own.length === 0)
        return [`return ${rewrapping?.code(call(this.#object, this.#resultType())) ?? call(this.#object)};`];
      const isPromised = own.every((result) => result.isPromised) && others.length === 0;
      const primitives = [
        ...own.flatMap((result) => result.others),
        ...others.flatMap(({ resolvedReturnType }) => alternatives(resolvedReturnType)),
      ];
      if (primitives.every(primitiveOf) && (isPromised || !own.some((result) => result.isPromised)))
        return returnWrapper(this.#context, this.#wrapper, name, call, {
          isPromised,
          others: primitives,
          isTyped: false,
          taken: [],
        });
      const orWrapper = (value: string): string => `${value} === ${this.#object} ? this : ${value}`;
      return [
        `const result = ${call(this.#object)};`,
        ...(own.some((result) => result.isPromised)
          ? [
              `if (result instanceof ${this.#context.global("Promise")}) return result.then((kept: unknown) => (${orWrapper("kept")}));`,
            ]
          : []),
        `return ${orWrapper("result")};`,
      ];
    };
    return lines(
      signatures.map((signature) => `${this.#head(signature, undefined, rewrapping?.type)};`),
      block(
        `${this.#keyed.key}(...args: unknown[]): unknown`,
        this.#compares && ["const [other] = args;", `if (other) args[0] = ${this.#unwrapped("other")};`],
        body(),
      ),
    );
  }
}
