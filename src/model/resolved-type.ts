import { ts } from "#compiler";
import { idOf, isUnresolved, writtenTypes } from "../compiler/internals.js";
import type {
  Alias,
  Field,
  IndexSignature,
  Members,
  Method,
  ResolvedType,
  Signature,
  TupleElement,
} from "../kit/model.js";
import { getOrCompute, keptBy, once } from "../support/once.js";
import { typeOperand } from "../syntax/type-snippets.js";
import { docTagsOf } from "./doc-tags.js";
import { checkedMembers, MemberLists } from "./members.js";
import { mentionsTypeParameter, printType, type Fallback } from "./print-type.js";
import { SignatureModel } from "./signature.js";
import { checkerOf, type Site } from "./site.js";
import { absorbedBy, numbersOf, aliasInfoOf, aliasInfoOfPart, type AliasInfo } from "./alias-info.js";
import { isStrippedSymbol } from "./stripped.js";
import { literalOf, typeArgumentsOf, valueOfLiteral } from "./type-facts.js";
import { TypeIdentity } from "./type-identity.js";
import { extracted, inWrittenOrder } from "./union-members.js";
import { hasUnresolvedBase, reportUnresolved } from "./unresolved.js";

// The checker filters the whole union on every call, and each of its members asks.
const nonNullOf = keptBy((type: ts.Type) => type.getNonNullableType());

const RESOLVED = Symbol("resolved types");

export const checkedType = (type: ResolvedType): ts.Type => TypeModel.checkedTypeOf(type as TypeModel);

export const isResolvedType = (value: unknown): boolean => value instanceof TypeModel;

export const siteOf = (type: ResolvedType): Site => TypeModel.siteOf(type as TypeModel);

/** Wraps a checker type. Errors about it point at `origin`. With `aliasInfo`, the result is a `writtenType`. */
export function resolve(
  site: Site,
  type: ts.Type,
  origin: ts.Node | undefined,
  fallback?: Fallback,
  aliasInfo?: AliasInfo,
): ResolvedType {
  // `NoInfer<T>` has the values of `T`.
  if (type.flags & ts.TypeFlags.Substitution)
    return resolve(site, (type as ts.SubstitutionType).baseType, origin, fallback, aliasInfo);
  if (isUnresolved(type)) reportUnresolved(site, { label: "this type", node: origin });
  return getOrCompute(
    site.kept<ts.Type | string, ResolvedType>(RESOLVED),
    aliasInfo ? `${idOf(type)} ${aliasInfo.key}` : type,
    () => new TypeModel(site, type, origin, fallback, aliasInfo),
  );
}

class TypeModel extends TypeIdentity implements ResolvedType {
  readonly #site: Site;
  readonly #type: ts.Type;
  readonly #origin: ts.Node | undefined;
  readonly #fallback: Fallback | undefined;
  readonly #aliasInfo: AliasInfo | undefined;
  readonly #members: Members;
  readonly #text = once(
    () => printType(this.#site, this.#type, { label: "this type", node: this.#origin, fallback: this.#fallback }).text,
  );

  constructor(
    site: Site,
    type: ts.Type,
    origin: ts.Node | undefined,
    fallback: Fallback | undefined,
    aliasInfo: AliasInfo | undefined,
  ) {
    super(site, type);
    this.#site = site;
    this.#type = type;
    this.#origin = origin;
    this.#fallback = fallback;
    this.#aliasInfo = aliasInfo;
    this.#members = new MemberLists(site, () => {
      if (!this.builtIn && hasUnresolvedBase(type))
        reportUnresolved(site, { label: `what ${this.name} inherits`, node: origin });
      return checkedMembers(site, type, this.declaration).map((member) => ({
        ...member,
        holderText: () => typeOperand(this.text),
        holderAliasInfo: aliasInfo,
      }));
    });
  }

  static checkedTypeOf(model: TypeModel): ts.Type {
    return model.#type;
  }

  static siteOf(model: TypeModel): Site {
    return model.#site;
  }

  get id(): number {
    const id = idOf(this.#type);
    return this.#aliasInfo ? -numbersOf(checkerOf(this.#site))(`${id} ${this.#aliasInfo.key}`) : id;
  }

  get plain(): ResolvedType {
    return this.#related(this.#type, this.#fallback);
  }

  get aliases(): Alias[] {
    const number = numbersOf(checkerOf(this.#site));
    return (this.#aliasInfo?.aliases ?? []).map((node) => ({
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
    return types.map((type, index) => this.#related(type, () => byIndex(index), this.#aliasInfo?.arguments[index]));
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
      return absorbedBy(checkerOf(this.#site), this.#aliasInfo, this.#type).map(({ type, aliasInfo }) =>
        this.#related(type, undefined, aliasInfo),
      );
    if (this.kind !== "union") return parts;
    const types = inWrittenOrder(checkerOf(this.#site), writtenTypes(this.#type as ts.UnionType), this.declaration);
    return types.map((type) => this.#part(type));
  }

  get nonNull(): ResolvedType {
    if (this.kind !== "union") return this;
    const type = nonNullOf(this.#type);
    return this.#related(
      type,
      () => `NonNullable<${this.text}>`,
      this.#aliasInfoOf(type) ?? (type.isUnion() ? this.#aliasInfo : undefined),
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

  get indexSignatures(): IndexSignature[] {
    const checker = checkerOf(this.#site);
    return checker.getIndexInfosOfType(this.#type).map(({ keyType, type: given, declaration, components }) => {
      // For computed keys such as `[Symbol.observable]`, the checker makes up a signature, and may give it no type.
      const type = components && isUnresolved(given) ? checker.getUnknownType() : given;
      const key = this.#related(keyType);
      const aliasInfo = aliasInfoOf(checker, declaration?.type, this.#aliasInfo?.bindings) ?? this.#aliasInfo?.values;
      const value = (written?: AliasInfo): ResolvedType =>
        this.#related(type, () => `${typeOperand(this.text)}[${key.text}]`, written);
      return { key, value: value(), writtenValue: value(aliasInfo) };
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

  #related(type: ts.Type, fallback?: Fallback, aliasInfo?: AliasInfo): ResolvedType {
    return resolve(this.#site, type, this.#origin, fallback, aliasInfo);
  }

  #part(type: ts.Type, fallback?: Fallback): ResolvedType {
    return this.#related(type, fallback, this.#aliasInfoOf(type));
  }

  /**
   * The aliases of one part. The checker adds `undefined` to an optional type, so the part may be all that was written.
   */
  #aliasInfoOf(part: ts.Type): AliasInfo | undefined {
    const whole = this.#aliasInfo;
    const isAll = whole?.parts.length === 0 && nonNullOf(this.#type) === part;
    return isAll ? whole : aliasInfoOfPart(checkerOf(this.#site), whole, part);
  }
}
