import { ts } from "#compiler";
import type { Node } from "ts-morph";
import { idOf, isUnresolved, writtenTypes } from "../compiler/internals.js";
import type { Field, Members, Method, ResolvedType, Signature, TypeKind } from "../kit/model.js";
import { key } from "../kit/names.js";
import { isLibraryFile } from "../project/library.js";
import { once } from "../support/once.js";
import { hasModifier } from "../syntax/tree.js";
import { checkedMembers, MemberLists } from "./members.js";
import { checkParses, hasUnresolvedBase, printType, reportUnresolved, type Fallback } from "./print-type.js";
import { propertiesOf } from "./properties.js";
import { SignatureModel } from "./signature.js";
import { checkerOf, type Site } from "./site.js";
import { isStrippedSymbol } from "./stripped.js";

// In order: `boolean` and an enum are unions too.
const kindsByFlag = once((): readonly (readonly [ts.TypeFlags, TypeKind])[] => [
  [ts.TypeFlags.Any, "any"],
  [ts.TypeFlags.Unknown, "unknown"],
  [ts.TypeFlags.Never, "never"],
  [ts.TypeFlags.Void, "void"],
  [ts.TypeFlags.Undefined, "undefined"],
  [ts.TypeFlags.Null, "null"],
  [ts.TypeFlags.BooleanLike, "boolean"],
  [ts.TypeFlags.Union, "union"],
  [ts.TypeFlags.StringLike, "string"],
  [ts.TypeFlags.NumberLike, "number"],
  [ts.TypeFlags.BigIntLike, "bigint"],
  [ts.TypeFlags.ESSymbolLike, "symbol"],
  [ts.TypeFlags.Intersection, "intersection"],
  [ts.TypeFlags.TypeParameter, "typeParameter"],
]);

function kindOf(checker: ts.TypeChecker, type: ts.Type): TypeKind {
  const simple = kindsByFlag().find(([flags]) => type.flags & flags)?.[1];
  if (simple || !(type.flags & ts.TypeFlags.Object)) return simple ?? "other";
  if (checker.isTupleType(type)) return "tuple";
  if (checker.isArrayType(type)) return "array";
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0 ? "function" : "object";
}

function literalOf(checker: ts.TypeChecker, value: string | number | boolean | bigint): ts.Type {
  if (typeof value === "string") return checker.getStringLiteralType(value);
  if (typeof value === "number") return checker.getNumberLiteralType(value);
  if (typeof value === "boolean") return value ? checker.getTrueType() : checker.getFalseType();
  return checker.getBigIntLiteralType({ negative: value < 0n, base10Value: String(value).replace("-", "") });
}

const RESOLVED = Symbol("resolved types");

export const checkedType = (type: ResolvedType): ts.Type => TypeModel.checkedTypeOf(type as TypeModel);

export const isResolvedType = (value: unknown): boolean => value instanceof TypeModel;

export const siteOf = (type: ResolvedType): Site => TypeModel.siteOf(type as TypeModel);

/** `origin` is the declaration that an error about this type points at. */
export function resolve(site: Site, type: ts.Type, origin: ts.Node | undefined, fallback?: Fallback): ResolvedType {
  if (isUnresolved(type)) reportUnresolved(site, { label: "this type", node: origin });
  const known = site.kept<ts.Type, ResolvedType>(RESOLVED);
  const resolved = known.get(type) ?? new TypeModel(site, type, origin, fallback);
  known.set(type, resolved);
  return resolved;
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
  readonly #members: Members;
  readonly #text = once(
    () => printType(this.#site, this.#type, { label: "this type", node: this.#origin, fallback: this.#fallback }).text,
  );

  constructor(site: Site, type: ts.Type, origin: ts.Node | undefined, fallback: Fallback | undefined) {
    checkParses(site, (type.aliasSymbol ?? type.getSymbol())?.declarations ?? []);
    this.#site = site;
    this.#type = type;
    this.#origin = origin;
    this.#fallback = fallback;
    this.kind = kindOf(checkerOf(site), type);
    const named = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.Enum | ts.SymbolFlags.TypeParameter;
    const symbol = type.getSymbol() && type.symbol.flags & named ? type.symbol : type.aliasSymbol;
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
        holderText: () => this.#asOperand(),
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

  get packageName(): string | undefined {
    return /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(
      this.builtIn ? "" : (this.#declaration?.getSourceFile().fileName ?? ""),
    )?.[1];
  }

  get exported(): boolean {
    const declaration = this.#declaration;
    if (!declaration || !ts.isStatement(declaration) || hasModifier(declaration, ts.SyntaxKind.ExportKeyword))
      return true;
    const checker = checkerOf(this.#site);
    const [module, symbol] = [
      checker.getSymbolAtLocation(declaration.getSourceFile()),
      this.#type.aliasSymbol ?? this.#type.symbol,
    ];
    const meaningOf = (other: ts.Symbol): ts.Symbol =>
      other.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(other) : other;
    return module !== undefined && checker.getExportsOfModule(module).some((other) => meaningOf(other) === symbol);
  }

  get id(): number {
    return idOf(this.#type);
  }

  get text(): string {
    return this.#text();
  }

  get value(): ResolvedType["value"] {
    const type = this.#type;
    if (type.flags & ts.TypeFlags.BooleanLiteral) return checkerOf(this.#site).typeToString(type) === "true";
    if (!type.isLiteral()) return undefined;
    return typeof type.value === "object"
      ? BigInt(type.value.base10Value) * (type.value.negative ? -1n : 1n)
      : type.value;
  }

  get arguments(): ResolvedType[] {
    const { target } = this.#type as Partial<ts.TypeReference>;
    const count = this.#type.flags & ts.TypeFlags.Object ? (target?.typeParameters?.length ?? 0) : 0;
    const types =
      count > 0
        ? checkerOf(this.#site)
            .getTypeArguments(this.#type as ts.TypeReference)
            .slice(0, count)
        : [];
    return types.map((type) =>
      this.#related(type, this.kind === "array" ? () => `${this.#asOperand()}[number]` : undefined),
    );
  }

  get parts(): ResolvedType[] {
    return this.#type.isUnionOrIntersection() && this.kind !== "boolean"
      ? this.#type.types.map((type) => this.#related(type, () => this.#extracted(type)))
      : [];
  }

  get writtenParts(): ResolvedType[] {
    const { parts } = this;
    return this.kind === "union" ? writtenTypes(this.#type as ts.UnionType).map((type) => this.#related(type)) : parts;
  }

  get nonNull(): ResolvedType {
    return this.kind === "union"
      ? this.#related(this.#type.getNonNullableType(), () => `NonNullable<${this.text}>`)
      : this;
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

  get isEnum(): boolean {
    return (this.#type.flags & ts.TypeFlags.EnumLike) !== 0;
  }

  get indexed(): ResolvedType | undefined {
    const [index] = checkerOf(this.#site).getIndexInfosOfType(this.#type);
    return index && this.#related(index.type, () => `${this.#asOperand()}[string]`);
  }

  get indexKey(): ResolvedType | undefined {
    const [index] = checkerOf(this.#site).getIndexInfosOfType(this.#type);
    return index && this.#related(index.keyType);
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

  #related(type: ts.Type, fallback?: Fallback): ResolvedType {
    return resolve(this.#site, type, this.#origin, fallback);
  }

  /** Names a member of this union by what only it has, for when its own name is not exported. */
  #extracted(part: ts.Type): string | undefined {
    const checker = checkerOf(this.#site);
    const marksOf = (type: ts.Type): string[] =>
      propertiesOf(checker, type)
        .filter(({ flags, name }) => !(flags & ts.SymbolFlags.Optional) && !name.startsWith("__"))
        .flatMap((symbol) => {
          const held = checker.getTypeOfSymbol(symbol);
          const literal = held.isStringLiteral() || held.isNumberLiteral() ? [JSON.stringify(held.value)] : [];
          return [...literal, "unknown"].map((text) => `${key(symbol.name)}: ${text}`);
        });
    const others = this.#type.isUnion() ? this.#type.types.filter((type) => type !== part).flatMap(marksOf) : undefined;
    const mark = others && marksOf(part).find((text) => !others.includes(text));
    return mark && `Extract<${this.text}, { ${mark} }>`;
  }

  #asOperand(): string {
    return /[|&]|^readonly /.test(this.text) ? `(${this.text})` : this.text;
  }
}
