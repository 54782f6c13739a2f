import { ts } from "#compiler";
import type { Node } from "ts-morph";
import type { Decorator, Parameter, ResolvedType, Storage } from "../kit/model.js";
import { docOf } from "../regions/tags.js";
import type { Location } from "../report/diagnostic.js";
import { aliasInfoOf } from "./alias-info.js";
import { decoratorsOf } from "./decorator.js";
import { storageOf } from "./flow/storage.js";
import type { Fallback } from "./print-type.js";
import { resolve } from "./resolved-type.js";
import { checkerOf, type MemberTags, type Site } from "./site.js";
import { asWritten, withUndefined, type TypeText } from "./type-text.js";

/** The implementation's parameter for a constructor overload's parameter, since only it can have decorators. */
function implemented(parameter: ts.ParameterDeclaration | undefined): ts.ParameterDeclaration | undefined {
  const overload = parameter?.parent;
  if (!overload || !ts.isConstructorDeclaration(overload) || overload.body) return parameter;
  const implementation = overload.parent.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  return implementation?.parameters[overload.parameters.indexOf(parameter)];
}

interface ParameterSource {
  readonly shape: ts.ParameterDeclaration;
  readonly declaration: ts.ParameterDeclaration | undefined;
  readonly index: number;
  readonly checked: () => ts.Type;
  readonly text: () => TypeText;
  readonly fallback: Fallback;
}

export class ParameterModel implements Parameter {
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
  /** The checker cannot print some types that can be written, such as a conditional type that recurs. */
  readonly #fallback: Fallback = () => this.#source.fallback() ?? this.readType;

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
    return resolve(this.#site, this.#source.checked(), this.#source.declaration, this.#fallback);
  }

  get writtenType(): ResolvedType {
    const { checked, declaration } = this.#source;
    return resolve(
      this.#site,
      checked(),
      declaration,
      this.#fallback,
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
