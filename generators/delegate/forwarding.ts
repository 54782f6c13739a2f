import { quote, type Context, type Field, type Method, type Signature } from "../../src/kit/index.js";
import { angled, argumentList, block, lines, list, parameterList, typeArguments } from "../text/code.js";

export type Member = Field | Method;

export const hasOwnSymbol = ({ key }: Member): boolean => key.startsWith("[") && !key.startsWith("[Symbol.");

/** The wrapper's member for one of the field's. */
export class Forwarding {
  readonly #context: Context;
  readonly #field: Field;
  readonly #object: string;
  readonly #member: Member;
  readonly #key: string;
  readonly #inner: string;

  constructor(context: Context, field: Field, object: string, member: Member) {
    const { importValue, compilerOptions, error } = context;
    this.#context = context;
    this.#field = field;
    this.#object = object;
    this.#member = member;
    const symbol = hasOwnSymbol(member) ? member.keyType : undefined;
    this.#key = symbol ? `[${importValue(symbol)}]` : member.key;
    this.#inner = symbol ? object + this.#key : member.on(object);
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
    if (member.kind === "field") return this.#property(member);
    if (member.optional) return block(`${member.doc}get ${this.#key}(): ${this.#methodType()}`, this.#bound());
    const [only, ...overloads] = member.signatures;
    return only && overloads.length === 0 && this.#mayPassUndefined(only)
      ? this.#plain(only)
      : this.#overloaded(member.signatures);
  }

  #property({ doc, readType, writeType, readonly }: Field): string {
    return lines(
      block(`${doc}get ${this.#key}(): ${readType}`, `return ${this.#inner};`),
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
        `${block(`get(${self})`, member.kind === "field" ? `return ${this.#inner};` : this.#bound())},`,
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
    const open = `${this.#key}${angled(typeParameters.map(({ text }) => text))}(`;
    return `${doc}${list(open, parameterList(parameters), ")")}: ${this.#chains(signature) ? "this" : returnType}`;
  }

  #plain(signature: Signature): string {
    const call = list(
      `${this.#inner}${typeArguments(signature.typeParameters)}(`,
      argumentList(signature.parameters),
      ")",
    );
    if (this.#chains(signature)) return block(this.#head(signature), `${call};`, "return this;");
    return block(this.#head(signature), signature.returnType === "void" ? `${call};` : `return ${call};`);
  }

  #overloaded(signatures: readonly Signature[]): string {
    const call = `(${this.#inner} as (...args: unknown[]) => unknown)(...args)`;
    const chaining = signatures.filter((signature) => this.#chains(signature)).length;
    const body =
      chaining === 0
        ? [`return ${call};`]
        : chaining === signatures.length
          ? [`${call};`, "return this;"]
          : [`const result = ${call};`, `return result === ${this.#object} ? this : result;`];
    return lines(
      signatures.map((signature) => `${this.#head(signature)};`),
      block(`${this.#key}(...args: unknown[]): unknown`, body),
    );
  }
}
