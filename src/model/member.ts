import { ts } from "#compiler";
import type { Node } from "ts-morph";
import type { Access, Decorator, DocTag, Member, ResolvedType } from "../kit/model.js";
import { key, property, publicNameOf, quote } from "../kit/names.js";
import { docOf } from "../regions/tags.js";
import type { Location } from "../report/diagnostic.js";
import { isAmbient, targetName, targetType } from "../syntax/targets.js";
import { hasModifier, isStatic, nameText } from "../syntax/tree.js";
import { decoratorsOf } from "./decorator.js";
import { commentTagsOf, memberTagsOf } from "./doc-tags.js";
import { checkerOf, type Site } from "./site.js";
import type { AliasInfo } from "./alias-info.js";

/** Where a member comes from. One that is read from its declaration has no symbol, and needs no checker. */
export interface MemberSource {
  /** Empty for a member that a mapped type created. */
  readonly declarations: readonly ts.NamedDeclaration[];
  readonly symbol?: ts.Symbol;
  /** For a target's member: the symbol that its resolved types come from. In those, `this` is the class itself. */
  readonly fromOutside?: () => ts.Symbol | undefined;
  readonly depth: number;
  /** Set for the class's static side, where the exports of a merged namespace have no `static` modifier. */
  readonly isOnClass?: boolean;
  /** The declaration of the type that the member was looked up on. */
  readonly holder: ts.Node | undefined;
  /** The holder's text, so that a type with no name here can be written as `Holder["member"]`. */
  readonly holderText?: () => string;
  /** The aliases that the holder's type arguments are written with. */
  readonly holderAliasInfo?: AliasInfo | undefined;
}

export function accessOf(declaration: ts.NamedDeclaration | undefined): Access {
  if (!declaration) return "public";
  const isHashed = declaration.name !== undefined && ts.isPrivateIdentifier(declaration.name);
  if (isHashed || hasModifier(declaration, ts.SyntaxKind.PrivateKeyword)) return "private";
  return hasModifier(declaration, ts.SyntaxKind.ProtectedKeyword) ? "protected" : "public";
}

/** The class, interface or object type that a member is declared in. */
export const containerOf = (declaration: ts.Node): ts.Node =>
  ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;

const isSymbolKeyed = (symbol: ts.Symbol): boolean => String(symbol.escapedName).startsWith("__@");

export function symbolName(checker: ts.TypeChecker, symbol: ts.Symbol): string {
  return isSymbolKeyed(symbol) ? checker.symbolToString(symbol) : symbol.name;
}

export abstract class MemberModel implements Member {
  readonly name: string;
  readonly key: string;
  readonly publicName: string;
  readonly access: Access;
  readonly static: boolean;
  readonly abstract: boolean;
  readonly optional: boolean;
  readonly inherited: boolean;
  readonly depth: number;
  readonly reachable: boolean;
  readonly generatedBy: string | undefined;
  readonly ambient: boolean;
  readonly declaringClass: string;
  readonly #site: Site;
  readonly #declarations: readonly ts.NamedDeclaration[];
  readonly #holderText: MemberSource["holderText"];
  #doc: string | undefined;

  constructor(site: Site, { declarations, symbol, depth, holder, holderText, isOnClass = false }: MemberSource) {
    this.#holderText = holderText;
    this.#site = site;
    this.#declarations = declarations;
    const [declaration] = declarations;
    const written = declaration?.name as ts.PropertyName | undefined;
    this.name = symbol ? symbolName(checkerOf(site), symbol) : written ? nameText(written) : "";
    const isComputed = symbol
      ? isSymbolKeyed(symbol)
      : written && ts.isComputedPropertyName(written) && !ts.isLiteralExpression(written.expression);
    const isHashed = written !== undefined && ts.isPrivateIdentifier(written);
    this.key = isComputed || isHashed ? this.name : key(this.name);
    this.publicName = isComputed ? this.name.replace(/^.*[[.]|\]$/g, "") : publicNameOf(this.name);
    this.access = accessOf(declaration);
    this.static = isOnClass || (declaration !== undefined && isStatic(declaration));
    this.abstract = declaration !== undefined && hasModifier(declaration, ts.SyntaxKind.AbstractKeyword);
    const marked = declaration && "questionToken" in declaration && declaration.questionToken !== undefined;
    this.optional = symbol ? (symbol.flags & ts.SymbolFlags.Optional) !== 0 : marked === true;
    this.inherited = depth > 0;
    this.depth = depth;
    const container = declaration && containerOf(declaration);
    this.reachable =
      this.access === "public" || container === site.scope || (this.access === "protected" && holder === site.scope);
    this.generatedBy = site.regionOf(declaration)?.generator.name;
    this.ambient = declaration !== undefined && isAmbient(declaration);
    this.declaringClass =
      (container && targetName(ts.isTypeLiteralNode(container) ? container.parent : container)) ?? "";
  }

  get doc(): string {
    return (this.#doc ??= this.#declarations.map(docOf).find(Boolean) ?? "");
  }

  get commentTags(): DocTag[] {
    return this.#declarations.flatMap((declaration) => commentTagsOf(this.#site, declaration));
  }

  get docTags(): DocTag[] {
    return memberTagsOf(this.#site, this.#declarations, this.name);
  }

  get decorators(): Decorator[] {
    return this.#declarations.flatMap((declaration) => decoratorsOf(this.#site, declaration));
  }

  get keyType(): ResolvedType | undefined {
    const [declaration] = this.#declarations;
    const name = declaration?.name;
    if (!name || !ts.isComputedPropertyName(name) || !this.key.startsWith("[")) return undefined;
    const checker = checkerOf(this.#site);
    // Go through the symbol, because the checker widens a unique symbol in an expression's type.
    const symbol = checker.getSymbolAtLocation(name.expression);
    return symbol && this.#site.resolve(checker.getTypeOfSymbol(symbol), declaration);
  }

  /** The member's `location` as an offset. Returns undefined if the member belongs to another site. */
  static offsetAt(site: Site, member: MemberModel): number | undefined {
    return member.#site.scope === site.scope ? site.offsetOf(member.#declarations[0]) : undefined;
  }

  get location(): Location {
    return this.#site.locate(this.#declarations[0]);
  }

  get node(): Node | undefined {
    const [declaration] = this.#declarations;
    return declaration && this.#site.wrap(declaration);
  }

  on(object: string): string {
    if (this.key.startsWith("[")) return object + this.key;
    return this.key.startsWith("#") ? `${object}.${this.key}` : property(object, this.name);
  }

  /** Writes the member's type as an indexed access such as `Repo["pool"]`, which is valid even for a private one. */
  protected byIndex(): string | undefined {
    const [{ scope }, [declaration], holderText] = [this.#site, this.#declarations, this.#holderText];
    if (this.key.startsWith("[") || this.key.startsWith("#")) return undefined;
    if (holderText && this.access === "public")
      return `${this.optional ? `Required<${holderText()}>` : holderText()}[${quote(this.name)}]`;
    const isOwn = declaration !== undefined && (this.inherited || containerOf(declaration) === scope);
    const owner = isOwn && ts.isClassLike(scope) && !this.static ? targetType(scope) : undefined;
    return owner && `${owner}[${quote(this.name)}]`;
  }
}
