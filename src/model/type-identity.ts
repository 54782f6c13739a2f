import { ts } from "#compiler";
import type { Node } from "ts-morph";
import { isThisType } from "../compiler/internals.js";
import type { DocTag, TypeKind } from "../kit/model.js";
import { isLibraryFile } from "../project/library.js";
import { docOf } from "../regions/tags.js";
import { docTagsOf } from "./doc-tags.js";
import { checkerOf, type Site } from "./site.js";
import { isExportedType, kindOf, namingSymbolOf, packageNameOf } from "./type-facts.js";
import { checkParses } from "./unresolved.js";

/** The part of a `ResolvedType` that says what the type is and where it is declared, and involves no other type. */
export abstract class TypeIdentity {
  readonly kind: TypeKind;
  readonly name: string | undefined;
  readonly builtIn: boolean;
  readonly #site: Site;
  readonly #type: ts.Type;
  readonly #declaration: ts.Node | undefined;

  constructor(site: Site, type: ts.Type) {
    checkParses(site, (type.aliasSymbol ?? type.getSymbol())?.declarations ?? []);
    this.#site = site;
    this.#type = type;
    this.kind = kindOf(checkerOf(site), type);
    const symbol = namingSymbolOf(type);
    const declaration = symbol?.declarations?.[0];
    this.#declaration = declaration;
    const declaredName = declaration && ts.getNameOfDeclaration(declaration);
    this.name = declaredName && ts.isIdentifier(declaredName) ? declaredName.text : symbol?.name;
    this.builtIn = symbol?.declarations?.some((node) => isLibraryFile(node.getSourceFile())) ?? false;
  }

  protected get declaration(): ts.Node | undefined {
    return this.#declaration;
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
}
