import { ts } from "#compiler";
import { isThisType } from "../compiler/internals.js";
import type { Access, Constructor, Parameter, ResolvedType, Signature, TypeParameter } from "../kit/model.js";
import { docOf } from "../regions/tags.js";
import type { Location } from "../report/diagnostic.js";
import { once } from "../support/once.js";
import { isJavaScript, isStatic } from "../syntax/tree.js";
import { accessOf } from "./member.js";
import { ParameterModel } from "./parameter.js";
import { printNode, printType, signatureNode, type Fallback, type Subject } from "./print-type.js";
import { resolve } from "./resolved-type.js";
import { checkerOf, type Site } from "./site.js";
import { asWritten, literalType, simpleType, typeText, withoutUndefined, type TypeText } from "./type-text.js";

/** A signature is read from its declaration, or else from the checker, which fills in type arguments. */
type SignatureSource = ts.SignatureDeclaration | ts.Signature;

export function typeParametersOf(
  nodes: readonly ts.TypeParameterDeclaration[] | undefined,
  print = asWritten,
): TypeParameter[] {
  return (nodes ?? []).map((node) => ({ name: node.name.text, text: print(node) }));
}

/** The declarations that callers see: with overloads, not the implementation. */
export function overloadsOf<Declaration extends ts.Node>(declarations: readonly Declaration[]): readonly Declaration[] {
  const bodiless = declarations.filter((declaration) => !("body" in declaration && declaration.body));
  return bodiless.length > 0 ? bodiless : declarations;
}

const isThisParameter = ({ name }: ts.ParameterDeclaration): boolean => ts.isIdentifier(name) && name.text === "this";

/** Whether the checker's parameters match the declared ones, with no rest tuple spread and no signatures merged. */
const isAsDeclared = ({ parameters }: ts.Signature, declared: readonly ts.ParameterDeclaration[]): boolean =>
  parameters.length === declared.length &&
  declared.every(
    (node, at) => parameters[at]?.valueDeclaration === node && !node.dotDotDotToken && !isJavaScript(node),
  );

/** Whether a method's type parameter shadows one of its class's. The checker then prints it under another name. */
function hidesTypeParameter(source: SignatureSource): source is ts.MethodDeclaration {
  if (!("kind" in source) || !ts.isMethodDeclaration(source) || !ts.isClassLike(source.parent)) return false;
  const outer = isStatic(source) ? [] : (source.parent.typeParameters ?? []).map(({ name }) => name.text);
  return source.typeParameters?.some(({ name }) => outer.includes(name.text)) ?? false;
}

interface OfMethod {
  /** Writes the type of the whole method, as in `Repo["find"]`. */
  readonly byIndex: Fallback;
  /** The signature with the class itself in place of the type `this`. */
  readonly fromOutside: () => ts.Signature | undefined;
}

export class SignatureModel implements Signature {
  protected readonly shapeHasResult: boolean = true;
  readonly #site: Site;
  readonly #label: string;
  readonly #source: SignatureSource;
  readonly #declaration: ts.SignatureDeclaration | undefined;
  readonly #method: OfMethod | undefined;
  /** The declaration itself, or one that the checker builds to be valid here. */
  readonly #shape = once(() => {
    if ("kind" in this.#source) return this.#source;
    const subject = this.#subject((method) => method);
    return signatureNode(this.#site, this.#source, subject, this.shapeHasResult);
  });
  readonly #parameters = once(() => this.#readParameters());

  constructor(site: Site, source: SignatureSource, name: string, method?: OfMethod) {
    this.#site = site;
    this.#method = method;
    this.#label = `the signature of "${name}"`;
    this.#source = (hidesTypeParameter(source) && checkerOf(site).getSignatureFromDeclaration(source)) || source;
    this.#declaration = "kind" in source ? source : (source.declaration as ts.SignatureDeclaration | undefined);
  }

  get declaration(): ts.SignatureDeclaration | undefined {
    return this.#declaration;
  }

  get doc(): string {
    return this.#declaration ? docOf(this.#declaration) : "";
  }

  get location(): Location {
    return this.#site.locate(this.#declaration);
  }

  get tagged(): boolean {
    return this.#site.isTagged(this.#declaration);
  }

  get typeParameters(): TypeParameter[] {
    return typeParametersOf(this.#shape()?.typeParameters, this.#print);
  }

  get parameters(): readonly Parameter[] {
    return this.#parameters();
  }

  get returnType(): string {
    const shape = this.#shape();
    if (shape?.type && this.shapeHasResult) return typeText(shape.type, this.#print).text;
    const subject = this.#subject((method) => `ReturnType<${method}>`);
    return shape || subject.fallback() ? printType(this.#site, this.#returned(), subject).text : "unknown";
  }

  get resolvedReturnType(): ResolvedType {
    const { fallback } = this.#subject((method) => `ReturnType<${method}>`);
    const type = this.#method?.fromOutside()?.getReturnType() ?? this.#returned();
    return resolve(this.#site, type, this.#declaration, fallback);
  }

  get declaredReturnType(): ResolvedType {
    const declared = this.#declaration && checkerOf(this.#site).getSignatureFromDeclaration(this.#declaration);
    return resolve(this.#site, declared?.getReturnType() ?? this.#returned(), this.#declaration);
  }

  get hasThisParameter(): boolean {
    return this.#declaration?.parameters.some(isThisParameter) ?? false;
  }

  get returnsThis(): boolean {
    if (!this.#declaration) return false;
    const declared = checkerOf(this.#site).getSignatureFromDeclaration(this.#declaration)?.getReturnType();
    return declared !== undefined && isThisType(declared);
  }

  readonly #print = (node: ts.Node): string => ("kind" in this.#source ? asWritten(node) : printNode(this.#site, node));

  /** If a type in a plain signature has no name here, `part` derives it from the type of the whole method. */
  #subject(part: (method: string) => string): Required<Subject> {
    const [source, node] = [this.#source, this.#declaration];
    const fallback = (): string | undefined => {
      if ("kind" in source || source.typeParameters || !node || (node.type && ts.isTypePredicateNode(node.type)))
        return undefined;
      const method = isAsDeclared(source, node.parameters) ? this.#method?.byIndex() : undefined;
      return method && part(method);
    };
    return { label: this.#label, node, fallback };
  }

  #checked(): ts.Signature | undefined {
    return "kind" in this.#source ? checkerOf(this.#site).getSignatureFromDeclaration(this.#source) : this.#source;
  }

  #returned(): ts.Type {
    return this.#checked()?.getReturnType() ?? checkerOf(this.#site).getUnknownType();
  }

  #readParameters(): Parameter[] {
    const site = this.#site;
    const printed = once(() => this.#shape()?.parameters.filter((parameter) => !isThisParameter(parameter)) ?? []);
    const declared = this.#declaration?.parameters.filter((parameter) => !isThisParameter(parameter)) ?? [];
    // Use the declared parameters if possible, so that counting them or resolving their types prints nothing.
    const shapes = "kind" in this.#source || !isAsDeclared(this.#source, declared) ? printed() : declared;
    return shapes.map((shape, index) => {
      // The checker spreads a rest parameter of a tuple type into several, which have no declaration.
      const declaration = declared[index]?.dotDotDotToken && !shape.dotDotDotToken ? undefined : declared[index];
      const checked = (): ts.Type => {
        const signature = this.#method?.fromOutside() ?? this.#checked();
        const symbol = declaration && signature?.parameters[index];
        return symbol
          ? checkerOf(site).getTypeOfSymbol(symbol)
          : (signature?.getTypeParameterAtPosition(index) ?? this.#returned());
      };
      const subject = this.#subject((method) => `Parameters<${method}>[${index}]`);
      const text = (): TypeText => {
        const { type, initializer, questionToken } = printed()[index] ?? {};
        if (!printed()[index]) {
          const whole = subject.fallback() ? printType(site, checked(), subject) : simpleType("unknown");
          return shape.questionToken ? withoutUndefined(whole) : whole;
        }
        if (!type)
          return literalType(initializer, false) ?? printType(site, checked(), { label: this.#label, node: shape });
        const written = typeText(type, this.#print);
        return questionToken && printed()[index] !== declaration ? withoutUndefined(written) : written;
      };
      return new ParameterModel(site, {
        shape,
        declaration,
        index,
        checked,
        text: once(text),
        fallback: subject.fallback,
      });
    });
  }
}

export class ConstructorModel extends SignatureModel implements Constructor {
  protected override readonly shapeHasResult = false;
  readonly access: Access;
  readonly inherited: boolean;
  readonly generatedBy: string | undefined;
  readonly regionId: string | undefined;

  constructor(site: Site, source: SignatureSource, holder: ts.Node | undefined) {
    super(site, source, "constructor");
    const declaration = "kind" in source ? source : source.declaration;
    this.access = accessOf(declaration);
    this.inherited = declaration?.parent !== holder;
    this.generatedBy = site.regionOf(declaration)?.generator.name;
    this.regionId = site.regionOf(declaration)?.id;
  }
}
