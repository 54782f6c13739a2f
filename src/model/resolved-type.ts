import { ts } from "#compiler";
import type { Node } from "ts-morph";
import { idOf, isThisType, isUnresolved, writtenTypes } from "../compiler/internals.js";
import type {
  Alias,
  DocTag,
  Field,
  IndexSignature,
  Members,
  Method,
  ResolvedType,
  Signature,
  TupleElement,
  TypeKind,
} from "../kit/model.js";
import { isLibraryFile } from "../project/library.js";
import { docOf } from "../regions/tags.js";
import { getOrCompute, once } from "../support/once.js";
import { typeOperand } from "../syntax/type-snippets.js";
import { docTagsOf } from "./doc-tags.js";
import { checkedMembers, MemberLists } from "./members.js";
import {
  checkParses,
  hasUnresolvedBase,
  mentionsTypeParameter,
  printType,
  reportUnresolved,
  type Fallback,
} from "./print-type.js";
import { SignatureModel } from "./signature.js";
import { checkerOf, type Site } from "./site.js";
import { absorbedBy, numbersOf, spellingOf, spellingOfPart, type Spelling } from "./spelling.js";
import { isStrippedSymbol } from "./stripped.js";
import {
  isExportedType,
  kindOf,
  literalOf,
  namingSymbolOf,
  packageNameOf,
  typeArgumentsOf,
  valueOfLiteral,
} from "./type-facts.js";
import { extracted, inWrittenOrder } from "./union-members.js";

const RESOLVED = Symbol("resolved types");

export const checkedType = (type: ResolvedType): ts.Type => TypeModel.checkedTypeOf(type as TypeModel);

export const isResolvedType = (value: unknown): boolean => value instanceof TypeModel;

export const siteOf = (type: ResolvedType): Site => TypeModel.siteOf(type as TypeModel);

/** `origin` is the declaration that an error about this type points at. With a `spelling`, it is a `writtenType`. */
export function resolve(
  site: Site,
  type: ts.Type,
  origin: ts.Node | undefined,
  fallback?: Fallback,
  spelling?: Spelling,
): ResolvedType {
  if (isUnresolved(type)) reportUnresolved(site, { label: "this type", node: origin });
  return getOrCompute(
    site.kept<ts.Type | string, ResolvedType>(RESOLVED),
    spelling ? `${idOf(type)} ${spelling.key}` : type,
    () => new TypeModel(site, type, origin, fallback, spelling),
  );
}

class TypeModel implements ResolvedType {
  readonly kind: TypeKind;
  readonly name: string | undefined;
  readonly builtIn: boolean;
  readonly #site: Site;
  readonly #type: ts.Type;
  readonly #origin: ts.Node | undefined;
  readonly #declaration: ts.Node | undefined;
  readonly #fallback: Fallback | undefined;
  readonly #spelling: Spelling | undefined;
  readonly #members: Members;
  readonly #text = once(
    () => printType(this.#site, this.#type, { label: "this type", node: this.#origin, fallback: this.#fallback }).text,
  );

  constructor(
    site: Site,
    type: ts.Type,
    origin: ts.Node | undefined,
    fallback: Fallback | undefined,
    spelling: Spelling | undefined,
  ) {
    checkParses(site, (type.aliasSymbol ?? type.getSymbol())?.declarations ?? []);
    this.#site = site;
    this.#type = type;
    this.#origin = origin;
    this.#fallback = fallback;
    this.#spelling = spelling;
    this.kind = kindOf(checkerOf(site), type);
    const symbol = namingSymbolOf(type);
    const declaration = symbol?.declarations?.[0];
    this.#declaration = declaration;
    const declaredName = declaration && ts.getNameOfDeclaration(declaration);
    this.name = declaredName && ts.isIdentifier(declaredName) ? declaredName.text : symbol?.name;
    this.builtIn = symbol?.declarations?.some((node) => isLibraryFile(node.getSourceFile())) ?? false;
    this.#members = new MemberLists(site, () => {
      if (!this.builtIn && hasUnresolvedBase(type))
        reportUnresolved(site, { label: `what ${this.name} inherits`, node: origin });
      return checkedMembers(site, type, declaration).map((member) => ({
        ...member,
        holderText: () => typeOperand(this.text),
        holderSpelling: spelling,
      }));
    });
  }

  static checkedTypeOf(model: TypeModel): ts.Type {
    return model.#type;
  }

  static siteOf(model: TypeModel): Site {
    return model.#site;
  }

  get node(): Node | undefined {
    return this.#declaration && this.#site.wrap(this.#declaration);
  }

  get docTags(): DocTag[] {
    return docTagsOf(this.#site, this.#declaration);
  }

  get doc(): string {
    return this.#declaration && !this.builtIn ? docOf(this.#declaration) : "";
  }

  get packageName(): string | undefined {
    return this.builtIn ? undefined : packageNameOf(this.#declaration);
  }

  get exported(): boolean {
    return isExportedType(checkerOf(this.#site), this.#type, this.#declaration);
  }

  get id(): number {
    const id = idOf(this.#type);
    return this.#spelling ? -numbersOf(checkerOf(this.#site))(`${id} ${this.#spelling.key}`) : id;
  }

  get plain(): ResolvedType {
    return this.#related(this.#type, this.#fallback);
  }

  get aliases(): Alias[] {
    const number = numbersOf(checkerOf(this.#site));
    return (this.#spelling?.aliases ?? []).map((node) => ({
      name: node.name.text,
      id: number(node),
      docTags: docTagsOf(this.#site, node),
    }));
  }

  get generic(): boolean {
    return mentionsTypeParameter(checkerOf(this.#site), this.#type);
  }

  get text(): string {
    return this.#text();
  }

  get value(): ResolvedType["value"] {
    return valueOfLiteral(checkerOf(this.#site), this.#type);
  }

  get arguments(): ResolvedType[] {
    const types = typeArgumentsOf(checkerOf(this.#site), this.#type);
    const byIndex = (index: number): string | undefined =>
      this.kind === "array" || this.kind === "tuple"
        ? `${typeOperand(this.text)}[${this.kind === "array" ? "number" : index}]`
        : undefined;
    return types.map((type, index) => this.#related(type, () => byIndex(index), this.#spelling?.arguments[index]));
  }

  get aliasArguments(): ResolvedType[] {
    const type = this.#type;
    const types =
      type.flags & ts.TypeFlags.StringMapping ? [(type as ts.StringMappingType).type] : type.aliasTypeArguments;
    return (types ?? []).map((argument) => this.#related(argument));
  }

  get elements(): TupleElement[] {
    const flags = this.kind === "tuple" ? (this.#type as ts.TupleTypeReference).target.elementFlags : [];
    return this.arguments.slice(0, flags.length).map((type, index) => ({
      type,
      optional: ((flags[index] ?? 0) & ts.ElementFlags.Optional) !== 0,
      rest: ((flags[index] ?? 0) & ts.ElementFlags.Variable) !== 0,
    }));
  }

  get templateParts(): (string | ResolvedType)[] {
    if (!(this.#type.flags & ts.TypeFlags.TemplateLiteral)) return [];
    const { texts, types } = this.#type as ts.TemplateLiteralType;
    return texts.flatMap((text, index) => [
      ...(text ? [text] : []),
      ...types.slice(index, index + 1).map((type) => this.#related(type)),
    ]);
  }

  get bases(): ResolvedType[] {
    const declared = (this.#type as Partial<ts.TypeReference>).target ?? this.#type;
    return declared.isClassOrInterface() ? (declared.getBaseTypes() ?? []).map((base) => this.#related(base)) : [];
  }

  get parts(): ResolvedType[] {
    return this.#type.isUnionOrIntersection() && this.kind !== "boolean"
      ? this.#type.types.map((type) =>
          this.#part(type, () => extracted(checkerOf(this.#site), this.#type, type, () => this.text)),
        )
      : [];
  }

  get writtenParts(): ResolvedType[] {
    const { parts } = this;
    if (this.kind === "string" || this.kind === "number")
      return absorbedBy(checkerOf(this.#site), this.#spelling, this.#type).map(({ type, spelling }) =>
        this.#related(type, undefined, spelling),
      );
    if (this.kind !== "union") return parts;
    const types = inWrittenOrder(checkerOf(this.#site), writtenTypes(this.#type as ts.UnionType), this.#declaration);
    return types.map((type) => this.#part(type));
  }

  get nonNull(): ResolvedType {
    if (this.kind !== "union") return this;
    const type = this.#type.getNonNullableType();
    return this.#related(
      type,
      () => `NonNullable<${this.text}>`,
      this.#spellingOf(type) ?? (type.isUnion() ? this.#spelling : undefined),
    );
  }

  get nullable(): boolean {
    const { strict = true, strictNullChecks = strict } = this.#site.compilerOptions;
    return !strictNullChecks || [this, ...this.parts].some(({ kind }) => kind === "null" || kind === "undefined");
  }

  has(name: string, where?: { readonly static?: boolean }): boolean {
    const checker = checkerOf(this.#site);
    const holder = !where?.static ? this.#type : this.isClass ? checker.getTypeOfSymbol(this.#type.symbol) : undefined;
    return (
      holder
        ?.getProperties()
        .some((member) => member.name === name && !isStrippedSymbol(this.#site.program(), member)) ?? false
    );
  }

  get isClass(): boolean {
    return this.kind === "object" && ((this.#type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  }

  get isThis(): boolean {
    return isThisType(this.#type);
  }

  get isEnum(): boolean {
    return (this.#type.flags & ts.TypeFlags.EnumLike) !== 0;
  }

  get enumMember(): string | undefined {
    const symbol = this.#type.getSymbol();
    return symbol && symbol.flags & ts.SymbolFlags.EnumMember ? symbol.name : undefined;
  }

  get indexSignatures(): IndexSignature[] {
    const checker = checkerOf(this.#site);
    return checker.getIndexInfosOfType(this.#type).map(({ keyType, type, declaration }) => {
      const key = this.#related(keyType);
      const spelling = spellingOf(checker, declaration?.type, this.#spelling?.bindings) ?? this.#spelling?.values;
      const value = (written?: Spelling): ResolvedType =>
        this.#related(type, () => `${typeOperand(this.text)}[${key.text}]`, written);
      return { key, value: value(), writtenValue: value(spelling) };
    });
  }

  get indexed(): ResolvedType | undefined {
    return this.indexSignatures[0]?.value;
  }

  get indexKey(): ResolvedType | undefined {
    return this.indexSignatures[0]?.key;
  }

  get signatures(): Signature[] {
    return this.#type
      .getCallSignatures()
      .map((signature) => new SignatureModel(this.#site, signature, this.name ?? "function"));
  }

  accepts(other: ResolvedType | string | number | boolean | bigint): boolean {
    const checker = checkerOf(this.#site);
    const given = typeof other === "object" ? checkedType(other) : literalOf(checker, other);
    return checker.isTypeAssignableTo(given, this.#type);
  }

  get fields(): readonly Field[] {
    return this.#members.fields;
  }

  get accessors(): readonly Field[] {
    return this.#members.accessors;
  }

  get methods(): readonly Method[] {
    return this.#members.methods;
  }

  #related(type: ts.Type, fallback?: Fallback, spelling?: Spelling): ResolvedType {
    return resolve(this.#site, type, this.#origin, fallback, spelling);
  }

  #part(type: ts.Type, fallback?: Fallback): ResolvedType {
    return this.#related(type, fallback, this.#spellingOf(type));
  }

  /** The checker adds `undefined` to what is optional, so the whole may have been written as this one part. */
  #spellingOf(part: ts.Type): Spelling | undefined {
    const whole = this.#spelling;
    const isAll = whole?.parts.length === 0 && this.#type.getNonNullableType() === part;
    return isAll ? whole : spellingOfPart(checkerOf(this.#site), whole, part);
  }
}
