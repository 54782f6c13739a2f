import { ts } from "#compiler";
import type { Node } from "ts-morph";
import { isThisType } from "../compiler/internals.js";
import type {
  Access,
  Constructor,
  Decorator,
  Parameter,
  ResolvedType,
  Signature,
  Storage,
  TypeParameter,
} from "../kit/model.js";
import { docOf } from "../regions/tags.js";
import type { Location } from "../report/diagnostic.js";
import { once } from "../support/once.js";
import { isJavaScript, isStatic } from "../syntax/tree.js";
import { decoratorsOf } from "./decorator.js";
import { storageOf } from "./flow/storage.js";
import { accessOf } from "./member.js";
import { printNode, printType, signatureNode } from "./print-type.js";
import { resolve } from "./resolved-type.js";
import { checkerOf, type MemberTags, type Site } from "./site.js";
import { aliasInfoOf } from "./alias-info.js";
import {
  asWritten,
  literalType,
  simpleType,
  typeText,
  withoutUndefined,
  withUndefined,
  type TypeText,
} from "./type-text.js";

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

/** The implementation's parameter for a constructor overload's parameter, since only it can have decorators. */
function implemented(parameter: ts.ParameterDeclaration | undefined): ts.ParameterDeclaration | undefined {
  const overload = parameter?.parent;
  if (!overload || !ts.isConstructorDeclaration(overload) || overload.body) return parameter;
  const implementation = overload.parent.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  return implementation?.parameters[overload.parameters.indexOf(parameter)];
}

/** Whether a method's type parameter shadows one of its class's. The checker then prints it under another name. */
function hidesTypeParameter(source: SignatureSource): source is ts.MethodDeclaration {
  if (!("kind" in source) || !ts.isMethodDeclaration(source) || !ts.isClassLike(source.parent)) return false;
  const outer = isStatic(source) ? [] : (source.parent.typeParameters ?? []).map(({ name }) => name.text);
  return source.typeParameters?.some(({ name }) => outer.includes(name.text)) ?? false;
}

export class SignatureModel implements Signature {
  readonly #site: Site;
  readonly #label: string;
  readonly #source: SignatureSource;
  readonly #declaration: ts.SignatureDeclaration | undefined;
  /** The declaration itself, or one that the checker builds to be valid here. */
  readonly #shape = once(() =>
    "kind" in this.#source
      ? this.#source
      : signatureNode(this.#site, this.#source, { label: this.#label, node: this.#declaration }),
  );
  readonly #parameters = once(() => this.#readParameters());

  constructor(site: Site, source: SignatureSource, name: string) {
    this.#site = site;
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
    if (!shape || shape.type) return shape?.type ? typeText(shape.type, this.#print).text : "unknown";
    return printType(this.#site, this.#returned(), { label: this.#label, node: this.#declaration }).text;
  }

  get resolvedReturnType(): ResolvedType {
    return resolve(this.#site, this.#returned(), this.#declaration);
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
        const signature = this.#checked();
        const symbol = declaration && signature?.parameters[index];
        return symbol
          ? checkerOf(site).getTypeOfSymbol(symbol)
          : (signature?.getTypeParameterAtPosition(index) ?? this.#returned());
      };
      const text = (): TypeText => {
        const { type, initializer, questionToken } = printed()[index] ?? {};
        if (!printed()[index]) return simpleType("unknown");
        if (!type)
          return literalType(initializer, false) ?? printType(site, checked(), { label: this.#label, node: shape });
        const written = typeText(type, this.#print);
        return questionToken && printed()[index] !== declaration ? withoutUndefined(written) : written;
      };
      return new ParameterModel(site, { shape, declaration, index, checked, text: once(text) });
    });
  }
}

export class ConstructorModel extends SignatureModel implements Constructor {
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

interface ParameterSource {
  readonly shape: ts.ParameterDeclaration;
  readonly declaration: ts.ParameterDeclaration | undefined;
  readonly index: number;
  readonly checked: () => ts.Type;
  readonly text: () => TypeText;
}

class ParameterModel implements Parameter {
  readonly name: string;
  readonly optional: boolean;
  readonly rest: boolean;
  readonly destructured: boolean;
  readonly initializer: string | undefined;
  readonly decorators: readonly Decorator[];
  readonly doc: string;
  readonly #tags: MemberTags;
  readonly #site: Site;
  readonly #source: ParameterSource;

  constructor(site: Site, source: ParameterSource) {
    const { shape, declaration, index } = source;
    this.#site = site;
    this.#source = source;
    this.destructured = !ts.isIdentifier(shape.name);
    this.name = ts.isIdentifier(shape.name) ? shape.name.text : `arg${index + 1}`;
    this.initializer = declaration?.initializer && asWritten(declaration.initializer);
    this.optional = shape.questionToken !== undefined || this.initializer !== undefined;
    this.rest = shape.dotDotDotToken !== undefined;
    this.decorators = decoratorsOf(site, implemented(declaration));
    this.doc = declaration ? docOf(declaration) : "";
    this.#tags = site.tagsOf(declaration);
  }

  get tagged(): boolean {
    return this.#tags.tagged();
  }

  get type(): string {
    return this.#source.text().text;
  }

  get readType(): string {
    return this.optional && this.initializer === undefined ? withUndefined(this.#source.text()).text : this.type;
  }

  storage(key?: string): Storage {
    return this.#source.declaration ? storageOf(this.#site, this.#source.declaration, key) : {};
  }

  get resolvedType(): ResolvedType {
    return resolve(this.#site, this.#source.checked(), this.#source.declaration);
  }

  get writtenType(): ResolvedType {
    const { checked, declaration } = this.#source;
    return resolve(
      this.#site,
      checked(),
      declaration,
      undefined,
      aliasInfoOf(checkerOf(this.#site), declaration?.type),
    );
  }

  get options(): Parameter["options"] {
    return this.#tags.options();
  }

  get location(): Location {
    return this.#site.locate(this.#source.declaration);
  }

  get node(): Node | undefined {
    return this.#source.declaration && this.#site.wrap(this.#source.declaration);
  }
}
