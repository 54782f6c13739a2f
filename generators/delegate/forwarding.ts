import { quote, type Context, type Field, type Method, type Parameter, type Signature } from "../../src/kit/index.js";
import { angled, argumentList, block, lines, list, parameterList, typeArguments, when } from "../shared/code/code.js";
import { readerOf } from "../shared/objects/members.js";
import { alternatives } from "../shared/types/types.js";
import type { Receivers } from "./receiver.js";

export type Member = Field | Method;

export const hasOwnSymbol = ({ key }: Member): boolean => key.startsWith("[") && !key.startsWith("[Symbol.");

const PRIMITIVES = ["string", "number", "boolean", "bigint", "symbol", "null", "undefined", "void"];

/** The wrapper's member for one of the field's. */
export class Forwarding {
  readonly #context: Context;
  readonly #receivers: Receivers;
  readonly #field: Field;
  readonly #object: string;
  readonly #member: Member;
  readonly #key: string;
  readonly #inner: string;

  constructor(context: Context, receivers: Receivers, field: Field, member: Member) {
    const { importValue, compilerOptions, error } = context;
    this.#context = context;
    this.#receivers = receivers;
    this.#field = field;
    this.#object = this.#objectIn("this");
    this.#member = member;
    const symbol = hasOwnSymbol(member) ? member.keyType : undefined;
    this.#key = symbol ? `[${importValue(symbol)}]` : member.key;
    this.#inner = this.#memberOf(this.#object);
    if (symbol && compilerOptions.isolatedDeclarations) {
      const message = `Under isolatedDeclarations a class cannot have the member ${member.name}.`;
      error({ code: "does-not-compile", message, remedy: "Leave it out with methods.", at: field });
    }
  }

  code(): string {
    const member = this.#member;
    const { compilerOptions, target } = this.#context;
    const mustStayOptional =
      member.optional &&
      compilerOptions.exactOptionalPropertyTypes &&
      /^[^{]*\bimplements\b/.test(target.node?.getText().replace(/<[^<>]*>/g, "") ?? "");
    if (mustStayOptional) return this.#exactlyOptional();
    if (member.kind === "field" && !this.#compares) return this.#property(member);
    if (member.optional) return block(`${member.doc}get ${this.#key}(): ${this.#methodType()}`, this.#bound());
    const [only, ...overloads] = this.#signatures;
    // Narrowed by instanceof, an argument of any type but unknown may no longer fit.
    const needsCast = this.#compares && !/^(?:unknown|any)$/.test(only?.parameters[0]?.type ?? "");
    return only && overloads.length === 0 && !needsCast && this.#mayPassUndefined(only)
      ? this.#plain(only)
      : this.#overloaded(this.#signatures);
  }

  #objectIn(wrapper: string): string {
    const { target } = this.#context;
    return readerOf(target, this.#field)?.code(this.#field.static ? target.name : wrapper) ?? "";
  }

  #memberOf(object: string): string {
    return hasOwnSymbol(this.#member) && this.#member.keyType ? object + this.#key : this.#member.on(object);
  }

  get #signatures(): readonly Signature[] {
    return this.#member.kind === "field" ? this.#member.resolvedType.signatures : this.#member.signatures;
  }

  /** Whether this is `equals(other)`, which has to look through another wrapper. */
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
    const inner = this.#objectIn(reference ? value : `(${value} as unknown as this)`);
    return `${value} instanceof ${reference ?? "this.constructor"} ? ${inner} : ${value}`;
  }

  #read(property: Field): string {
    return `return ${this.#receivers.read(property, this.#object, this.#inner)};`;
  }

  #property(property: Field): string {
    const { doc, readType, writeType, readonly } = property;
    return lines(
      block(`${doc}get ${this.#key}(): ${readType}`, this.#read(property)),
      !readonly && ["", block(`set ${this.#key}(value: ${writeType})`, `${this.#inner} = value;`)],
    );
  }

  /** An optional method is a getter, so that callers can still ask whether it is there. */
  #bound(): string {
    return `return ${this.#inner}?.bind(${this.#object});`;
  }

  #methodType(): string {
    const { key, name } = this.#member;
    const { type } = this.#field;
    const index = key.startsWith("[") ? `typeof ${this.#key.slice(1, -1)}` : quote(name);
    return `${/[|&]/.test(type) ? `(${type})` : type}[${index}]`;
  }

  /** An accessor cannot have a `?`, and under exactOptionalPropertyTypes nothing else implements an optional member. */
  #exactlyOptional(): string {
    const [member, { target, global }] = [this.#member, this.#context];
    const isWritable = member.kind === "field" && !member.readonly;
    const type = member.kind === "field" ? member.type : `${global("NonNullable")}<${this.#methodType()}>`;
    const self = `this: typeof ${target.name}.prototype`;
    const name = this.#key.startsWith("[") ? this.#key.slice(1, -1) : quote(member.name);
    return lines(
      `${member.doc}declare ${isWritable ? "" : "readonly "}${this.#key}?: ${type};`,
      block(
        "static",
        `${global("Object")}.defineProperty(this.prototype, ${name}, {`,
        `${block(`get(${self})`, member.kind === "field" ? this.#read(member) : this.#bound())},`,
        isWritable && `${block(`set(${self}, value: never)`, `${this.#inner} = value;`)},`,
        "});",
      ),
    );
  }

  /** To `lastIndexOf` or `removeAllListeners`, an explicit undefined is not the same as no argument. */
  #mayPassUndefined({ parameters }: Signature): boolean {
    if (!parameters.some(({ optional }) => optional)) return true;
    const source = this.#member.node?.getText() ?? "";
    return !this.#member.ambient && source.endsWith("}") && !/\barguments\b/.test(source);
  }

  /** A copy has the type `this` too, but is another object. */
  #chains({ returnsThis }: Signature): boolean {
    if (!returnsThis) return false;
    const { generatedBy = "", ambient, node } = this.#member;
    return (
      !["cloner", "record"].includes(generatedBy) &&
      (ambient || !/this\.constructor|Object\.create/.test(node?.getText() ?? ""))
    );
  }

  #head(signature: Signature): string {
    const { doc, typeParameters, parameters, returnType } = signature;
    const { target } = this.#context;
    const typeOf = (parameter: Parameter): string =>
      this.#compares && parameter === parameters[0] && !parameter.rest && !/^(?:unknown|any)$/.test(parameter.type)
        ? `${parameter.type} | ${target.reference ? target.type : "this"}`
        : // Both take every argument, and linters object to any.
          parameter.type.replace(/^any(?=(?:\[\])?$)/, parameter.type === "any" || parameter.rest ? "unknown" : "any");
    const open = `${this.#key}${angled(typeParameters.map(({ text }) => text))}(`;
    return `${doc}${list(open, parameterList(parameters, typeOf), ")")}: ${this.#chains(signature) ? "this" : returnType}`;
  }

  /** The wrapper can stand for another object than its field's only by taking that object. */
  #returnWrapper(call: (method: string) => string, taken: readonly string[], hasPrimitiveResults = false): string[] {
    const { target, global, freeName } = this.#context;
    const [field, { name }] = [this.#field, this.#member];
    const isStored = field.reachable && target.fields.includes(field);
    // A getter may give another object each time.
    const object = isStored ? this.#object : freeName("inner", taken);
    const isCopy = /clone|copy(?!Within)|duplicate|fork/i.test(name);
    const follows = isStored && !field.readonly && !field.static && !isCopy;
    const complaint = `${name}() returned another object, which "${field.name}" cannot take. Write ${name}() by hand.`;
    const result = freeName("result", taken);
    return [
      ...(isStored ? [] : [`const ${object} = ${this.#object};`]),
      `const ${result}: unknown = ${call(this.#memberOf(object))};`,
      ...(hasPrimitiveResults ? [`if (typeof ${result} !== "object" || ${result} === null) return ${result};`] : []),
      // A test's stand-in for the field often returns nothing.
      when(
        `${result} && ${result} !== ${object}`,
        follows ? `${object} = ${result} as never;` : `throw new ${global("TypeError")}(${quote(complaint)});`,
      ),
      "return this;",
    ];
  }

  #plain(signature: Signature): string {
    const { typeParameters, parameters, returnType } = signature;
    const passed = argumentList(parameters).map((name, index) =>
      this.#compares && index === 0 ? this.#unwrapped(name) : name,
    );
    const call = (method: string): string => list(`${method}${typeArguments(typeParameters)}(`, passed, ")");
    // Called directly as a statement, an assertion needs a type annotation on the field (TS2775).
    if (returnType.startsWith("asserts "))
      return block(this.#head(signature), `${list(`${this.#inner}.call(`, [this.#object, ...passed], ")")};`);
    const body = this.#chains(signature)
      ? this.#returnWrapper(
          call,
          parameters.map(({ name }) => name),
        )
      : `${returnType === "void" ? "" : "return "}${call(this.#inner)};`;
    return block(this.#head(signature), body);
  }

  #overloaded(signatures: readonly Signature[]): string {
    const others = signatures.filter((signature) => !this.#chains(signature));
    const call = (method: string): string => `(${method} as (...args: unknown[]) => unknown)(...args)`;
    const isPrimitive = ({ resolvedReturnType }: Signature): boolean =>
      alternatives(resolvedReturnType).every(({ kind }) => PRIMITIVES.includes(kind));
    const body = (): string[] => {
      if (others.length === signatures.length) return [`return ${call(this.#inner)};`];
      if (others.every(isPrimitive)) return this.#returnWrapper(call, [], others.length > 0);
      return [`const result = ${call(this.#inner)};`, `return result === ${this.#object} ? this : result;`];
    };
    return lines(
      signatures.map((signature) => `${this.#head(signature)};`),
      block(
        `${this.#key}(...args: unknown[]): unknown`,
        this.#compares && ["const [other] = args;", `if (other) args[0] = ${this.#unwrapped("other")};`],
        body(),
      ),
    );
  }
}
