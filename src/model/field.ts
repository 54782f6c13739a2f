import { ts } from "#compiler";
import { isReadonlyByMapping } from "../compiler/internals.js";
import type { Field, ResolvedType } from "../kit/model.js";
import { isSvelte, runeOf } from "../languages/components.js";
import { hasModifier, isFunctionValue, isJavaScript } from "../syntax/tree.js";
import { assignedValues, usesInputs } from "./constructor-body.js";
import { MemberModel, type MemberSource } from "./member.js";
import { printType } from "./print-type.js";
import { resolve } from "./resolved-type.js";
import { checkerOf, type MemberTags, type Site } from "./site.js";
import { declaredAliasInfo, aliasInfoOf } from "./alias-info.js";
import { asWritten, literalType, typeText, withoutUndefined, withUndefined, type TypeText } from "./type-text.js";

type FieldDeclaration = ts.NamedDeclaration & { readonly type?: ts.TypeNode; readonly initializer?: ts.Expression };

export class FieldModel extends MemberModel implements Field {
  readonly kind = "field";
  readonly readonly: boolean;
  readonly holdsFunction: boolean;
  readonly #tags: MemberTags;
  readonly #site: Site;
  readonly #declaration: FieldDeclaration | undefined;
  readonly #symbol: ts.Symbol | undefined;
  readonly #setterType: ts.TypeNode | undefined;
  readonly #source: MemberSource;
  #typeText: TypeText | undefined;
  #resolved: ResolvedType | undefined;

  constructor(site: Site, source: MemberSource) {
    super(site, source);
    this.#site = site;
    this.#declaration = source.declarations[0];
    this.#symbol = source.symbol;
    this.#setterType = source.declarations.find(ts.isSetAccessor)?.parameters[0]?.type;
    this.#tags = site.tagsOf(this.#declaration, source.holder, this);
    this.#source = source;
    this.readonly = isReadonly(source);
    this.holdsFunction = isFunctionValue(this.#declaration?.initializer);
  }

  get type(): string {
    return this.#text().text;
  }

  get readType(): string {
    return this.optional ? withUndefined(this.#text()).text : this.type;
  }

  get writeType(): string {
    // A setter may take another type than its getter gives.
    const [given, taken] = [this.#declaration?.type, this.#setterType];
    if (given && taken && given.getText() !== taken.getText()) {
      const subject = { label: `what "${this.name}" takes`, node: this.#declaration };
      if (this.#symbol) return printType(this.#site, checkerOf(this.#site).getTypeFromTypeNode(taken), subject).text;
      if (!this.resolvedWriteType.accepts(this.resolvedType)) return typeText(taken, asWritten).text;
    }
    return this.#site.compilerOptions.exactOptionalPropertyTypes ? this.type : this.readType;
  }

  get resolvedWriteType(): ResolvedType {
    const taken = this.#setterType;
    if (!taken || taken.getText() === this.#declaration?.type?.getText()) return this.resolvedType;
    return resolve(this.#site, checkerOf(this.#site).getTypeFromTypeNode(taken), this.#declaration);
  }

  get definedType(): string {
    return withoutUndefined(this.#text()).text;
  }

  get resolvedType(): ResolvedType {
    return (this.#resolved ??= resolve(this.#site, this.#checked(), this.#declaration, () => this.byIndex()));
  }

  get writtenType(): ResolvedType {
    const checker = checkerOf(this.#site);
    const { holder, holderAliasInfo = holder && declaredAliasInfo(checker, holder) } = this.#source;
    const aliasInfo =
      holderAliasInfo?.values ?? aliasInfoOf(checker, this.#declaration?.type, holderAliasInfo?.bindings);
    return resolve(this.#site, this.#checked(), this.#declaration, () => this.byIndex(), aliasInfo);
  }

  get initializer(): string | undefined {
    const written = this.#declaration?.initializer;
    // Svelte's `$state(...)` is valid only in a declaration, so use its argument.
    const value = this.#rune() === "$state" ? (written as ts.CallExpression).arguments[0] : written;
    return value ? asWritten(value) : written && "undefined";
  }

  #rune(): string | undefined {
    const declaration = this.#declaration;
    return declaration && isSvelte(declaration.getSourceFile().fileName) ? runeOf(declaration.initializer) : undefined;
  }

  get initialized(): boolean {
    const declaration = this.#declaration;
    if (!declaration) return false;
    return (
      this.ambient ||
      ts.isParameter(declaration) ||
      declaration.initializer !== undefined ||
      assignedValues(this.#site, declaration, this.name).length > 0
    );
  }

  get inConstructor(): boolean {
    return this.#declaration !== undefined && ts.isParameter(this.#declaration);
  }

  get derived(): boolean {
    const declaration = this.#declaration;
    if (!declaration || ts.isParameter(declaration)) return false;
    return [declaration.initializer, ...assignedValues(this.#site, declaration, this.name)].some(
      (value) => value && usesInputs(value),
    );
  }

  get definite(): boolean {
    return (
      this.#declaration !== undefined &&
      ts.isPropertyDeclaration(this.#declaration) &&
      this.#declaration.exclamationToken !== undefined
    );
  }

  get keepsItself(): boolean {
    return this.#rune() === "$derived";
  }

  get transient(): boolean {
    if (this.keepsItself) return true;
    return this.#tags.transient();
  }

  get tagged(): boolean {
    return this.#tags.tagged();
  }

  get options(): Field["options"] {
    return this.#tags.options();
  }

  get own(): Field["own"] {
    return this.#tags.own();
  }

  get tags(): MemberTags {
    return this.#tags;
  }

  /** The type of the value that is read. `ComputedModel` overrides this to give a method's return type. */
  protected valueType(type: ts.Type): ts.Type {
    return type;
  }

  #text(): TypeText {
    return (this.#typeText ??= this.#written() ?? this.#printed());
  }

  #written(): TypeText | undefined {
    const declaration = this.#declaration;
    if (this.#symbol || !declaration) return undefined;
    const { type, initializer } = declaration;
    if (!type) return literalType(initializer, this.readonly && !ts.isParameter(declaration));
    const isUniqueSymbol = ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.UniqueKeyword;
    return isUniqueSymbol ? undefined : typeText(type, asWritten);
  }

  #checked(isInside = false): ts.Type {
    const checker = checkerOf(this.#site);
    const declaration = this.#declaration;
    const symbol = (isInside ? undefined : this.#source.fromOutside?.()) ?? this.#symbol;
    const type = symbol ? checker.getTypeOfSymbol(symbol) : declaration && checker.getTypeAtLocation(declaration);
    if (!type) return checker.getUnknownType();
    const isGuessed = declaration && isJavaScript(declaration) && !ts.getJSDocType(declaration);
    return isGuessed && isPlaceholder(type, checker) ? checker.getAnyType() : this.valueType(type);
  }

  #printed(): TypeText {
    const node = this.#declaration;
    const printed = printType(this.#site, this.#withoutAddedUndefined(this.#checked(true)), {
      label: `the type of "${this.name}"`,
      node,
      fallback: () => this.byIndex(),
    });
    const saysUndefined = node?.type !== undefined && typeText(node.type, asWritten).parts.includes("undefined");
    return this.optional && !saysUndefined ? withoutUndefined(printed) : printed;
  }

  /**
   * Removes an optional property's `undefined` if a mapped type has put it inside an alias, where the text hides it.
   */
  #withoutAddedUndefined(type: ts.Type): ts.Type {
    const [checker, written] = [checkerOf(this.#site), this.#declaration?.type];
    const has = (union: ts.Type, flag: ts.TypeFlags): boolean =>
      union.isUnion() && union.types.some(({ flags }) => flags & flag);
    if (!this.optional || !type.aliasSymbol || !has(type, ts.TypeFlags.Undefined)) return type;
    if (written && has(checker.getTypeFromTypeNode(written), ts.TypeFlags.Undefined)) return type;
    const present = checker.getNonNullableType(type);
    return has(type, ts.TypeFlags.Null) ? checker.getNullableType(present, ts.TypeFlags.Null) : present;
  }
}

/** In JavaScript, `null`, `[]` and `{}` say nothing of what a field will hold. */
function isPlaceholder(type: ts.Type, checker: ts.TypeChecker): boolean {
  if (type.isUnion()) return type.types.every((part) => isPlaceholder(part, checker));
  if (checker.isArrayType(type))
    return checker.getTypeArguments(type as ts.TypeReference).every((item) => isPlaceholder(item, checker));
  const isLiteral = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) !== 0;
  if (isLiteral) return type.getProperties().length === 0;
  return (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Never)) !== 0;
}

function isReadonly({ declarations, symbol }: MemberSource): boolean {
  const mapped = symbol && isReadonlyByMapping(symbol);
  if (mapped !== undefined) return mapped;
  if (declarations.some(ts.isAccessor)) return !declarations.some(ts.isSetAccessor);
  return declarations.some((declaration) => hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword));
}
