import { ts } from "#compiler";
import type { Node } from "ts-morph";
import { typeOfName } from "../compiler/internals.js";
import type { Flow } from "../kit/flow.js";
import type {
  Constructor,
  Decorator,
  DocTag,
  EnumValue,
  ResolvedType,
  Signature,
  Target,
  TypeParameter,
} from "../kit/model.js";
import { docOf } from "../regions/tags.js";
import { Problem, type Location } from "../report/diagnostic.js";
import { once } from "../support/once.js";
import { baseClauseOf, siblingsOf, statementOf, targetName, targetType } from "../syntax/targets.js";
import { hasModifier, isStatic, nameText } from "../syntax/tree.js";
import { typeArgumentsIn } from "../syntax/type-snippets.js";
import { decoratorsOf } from "./decorator.js";
import { docTagsOf } from "./doc-tags.js";
import { flowOf } from "./flow/index.js";
import { baseSignatures, declaredType, isInherited, staticType } from "./inheritance.js";
import { MemberLists } from "./members.js";
import { printTypeParameters } from "./print-type.js";
import { checkedType, resolve } from "./resolved-type.js";
import { ConstructorModel, overloadsOf, SignatureModel, typeParametersOf } from "./signature.js";
import { checkerOf, type Site } from "./site.js";
import { declaredAliasInfo } from "./alias-info.js";
import { importedMembers, inheritedMembers, ownMembers } from "./target-members.js";

function kindOf(declaration: ts.Node): Target["kind"] {
  if (ts.isClassLike(declaration)) return "class";
  if (ts.isInterfaceDeclaration(declaration)) return "interface";
  if (ts.isTypeAliasDeclaration(declaration)) return "type";
  if (ts.isEnumDeclaration(declaration)) return "enum";
  return ts.isMethodDeclaration(declaration) ? "method" : "function";
}

function importedDeclaration(site: Site, name: ts.Identifier): ts.Node {
  const checker = checkerOf(site);
  const alias = checker.getSymbolAtLocation(name);
  const declarations = (alias && checker.getAliasedSymbol(alias).declarations) ?? [];
  const declaration =
    declarations.find(ts.isClassLike) ??
    declarations.find((node) => !ts.isVariableDeclaration(node)) ??
    declarations[0];
  if (declaration) return declaration;
  throw new Problem({
    code: "unresolved-type",
    message: `The import "${name.text}" does not resolve.`,
    remedy: "Install the missing package or mend the import.",
    at: site.locate(name),
  });
}

/** `node` is a declaration in this file, or the local name of an import. */
export function targetOf(site: Site, node: ts.Node): TargetModel {
  return new TargetModel(site, node, ts.isIdentifier(node) ? importedDeclaration(site, node) : node);
}

/** `node` is the declaration itself, or its name if it is seen from another file. */
export const targetAt = (site: Site, node: ts.Node, declaration: ts.Node): Target =>
  new TargetModel(site, node, declaration);

/** A named class as code outside it sees it. */
export function classOf(site: Site, type: ResolvedType): TargetModel | undefined {
  const declaration = type.isClass ? checkedType(type).symbol.declarations?.find(ts.isClassLike) : undefined;
  return declaration?.name && new TargetModel(site, declaration.name, declaration);
}

class TargetModel extends MemberLists implements Target {
  readonly kind: Target["kind"];
  readonly name: string;
  readonly reference: string | undefined;
  readonly imported: boolean;
  readonly exported: boolean;
  readonly abstract: boolean;
  readonly #site: Site;
  readonly #node: ts.Node;
  readonly #declaration: ts.Node;
  readonly #constructors = once(() => this.#readConstructors());
  readonly #flows = new Map<ts.Node | undefined, Flow>();
  readonly #signatures = once(() => this.#readSignatures());

  constructor(site: Site, node: ts.Node, declaration: ts.Node) {
    super(site, () =>
      node === declaration
        ? [...inheritedMembers(site, node), ...ownMembers(site, node)]
        : importedMembers(site, declaration),
    );
    this.#site = site;
    this.#node = node;
    this.#declaration = declaration;
    this.kind = kindOf(declaration);
    this.imported = node !== declaration;
    this.reference = ts.isIdentifier(node) ? node.text : targetName(node);
    this.name = this.reference ?? "default";
    this.exported = this.imported || isExported(ts.isMethodDeclaration(node) ? node.parent : node);
    this.abstract = hasModifier(declaration, ts.SyntaxKind.AbstractKeyword);
  }

  /** The members that the target declares itself. For a local target they need no checker. */
  get own(): MemberLists {
    return new MemberLists(this.#site, () =>
      this.imported
        ? importedMembers(this.#site, this.#declaration).filter(({ depth }) => depth === 0)
        : ownMembers(this.#site, this.#node),
    );
  }

  get isStatement(): boolean {
    const { parent } = this.#declaration;
    return ts.isSourceFile(parent) || ts.isModuleBlock(parent);
  }

  get docTags(): DocTag[] {
    return docTagsOf(this.#site, this.#declaration);
  }

  get values(): EnumValue[] {
    const declaration = this.#declaration;
    return (ts.isEnumDeclaration(declaration) ? declaration.members : []).flatMap((member) => {
      const value = checkerOf(this.#site).getConstantValue(member);
      return value === undefined ? [] : [{ name: nameText(member.name), value }];
    });
  }

  get modifiers(): string[] {
    const { modifiers = [] } = this.#declaration as Partial<ts.MethodDeclaration>;
    return modifiers.flatMap(({ kind }) => ts.tokenToString(kind) ?? []);
  }

  get typeParameters(): TypeParameter[] {
    const { typeParameters } = this.#declaration as ts.ClassLikeDeclaration;
    return this.imported ? printTypeParameters(this.#site, typeParameters ?? []) : typeParametersOf(typeParameters);
  }

  get type(): string {
    const declared = targetType(this.#declaration) ?? "this";
    return this.imported ? this.name + typeArgumentsIn(declared) : declared;
  }

  get resolvedType(): ResolvedType {
    return resolve(this.#site, declaredType(checkerOf(this.#site), this.#declaration), this.#node);
  }

  get defaultType(): ResolvedType | undefined {
    const { typeParameters } = this.#declaration as ts.ClassLikeDeclaration;
    if (!typeParameters) return this.resolvedType;
    if (!typeParameters.every((parameter) => parameter.default)) return undefined;
    return resolve(this.#site, typeOfName(checkerOf(this.#site), this.name, this.#site.scope), this.#node);
  }

  get constructors(): readonly Constructor[] {
    return this.#constructors();
  }

  get base(): ResolvedType | undefined {
    const [base] =
      (baseClauseOf(this.#declaration) && declaredType(checkerOf(this.#site), this.#declaration).getBaseTypes()) ?? [];
    return base && resolve(this.#site, base, this.#node);
  }

  get baseConstructors(): readonly Constructor[] | undefined {
    return baseSignatures(this.#site, this.#declaration)?.map(
      (source) => new ConstructorModel(this.#site, source, this.#declaration),
    );
  }

  get interfaces(): ResolvedType[] {
    const { heritageClauses = [] } = this.#declaration as Partial<ts.ClassLikeDeclaration>;
    return heritageClauses
      .flatMap(({ token, types }) => (token === ts.SyntaxKind.ImplementsKeyword ? types : []))
      .map((node) => resolve(this.#site, checkerOf(this.#site).getTypeAtLocation(node), this.#node));
  }

  get decorators(): Decorator[] {
    return decoratorsOf(this.#site, this.#declaration);
  }

  get writtenType(): ResolvedType {
    const checker = checkerOf(this.#site);
    const aliasInfo = declaredAliasInfo(checker, this.#declaration);
    return resolve(this.#site, declaredType(checker, this.#declaration), this.#node, undefined, aliasInfo);
  }

  get subclassed(): boolean {
    return isInherited(this.#site, this.#declaration, "extended");
  }

  get implemented(): boolean {
    return isInherited(this.#site, this.#declaration, "implemented");
  }

  get owner(): Target["owner"] {
    const node = this.#node;
    if (!ts.isMethodDeclaration(node)) return undefined;
    const target = targetOf(this.#site, node.parent);
    const method = target.own.methods.find(
      (candidate) => candidate.name === this.name && candidate.static === isStatic(node),
    );
    return method && { target, method };
  }

  get signatures(): readonly Signature[] {
    return this.#signatures();
  }

  get doc(): string {
    return docOf(statementOf(this.#declaration) ?? this.#declaration);
  }

  get location(): Location {
    return this.#site.locate(this.#node);
  }

  get node(): Node {
    return this.#site.wrap(this.#declaration);
  }

  flowOf(member?: Parameters<Target["flowOf"]>[0]): Flow {
    const [site, owner] = [this.#site, this.#declaration];
    if (!ts.isClassLike(owner)) throw new TypeError(`${this.name} is not a class, so it has no flow.`);
    const accessor = member && ("get" in member ? member.get : "set" in member ? member.set : undefined);
    const declared = accessor && declaredType(checkerOf(site), owner).getProperty(accessor.name)?.declarations;
    const entry =
      member instanceof SignatureModel
        ? member.declaration
        : declared
            ?.filter(ts.isAccessor)
            .find((node) => ts.isGetAccessor(node) === (member !== undefined && "get" in member));
    const flow = this.#flows.get(entry) ?? flowOf(site, owner, this.fields, entry);
    this.#flows.set(entry, flow);
    return flow;
  }

  #readConstructors(): readonly Constructor[] {
    const [site, declaration] = [this.#site, this.#declaration];
    if (!ts.isClassLike(declaration)) return [];
    const own = declaration.members.filter(ts.isConstructorDeclaration).filter((node) => !site.isOwnOutput(node));
    if (own.length === 0) return this.baseConstructors ?? [];
    const sources = this.imported
      ? staticType(checkerOf(site), declaration).getConstructSignatures()
      : overloadsOf(own);
    return sources.map((source) => new ConstructorModel(site, source, declaration));
  }

  #readSignatures(): Signature[] {
    if (this.kind !== "function" && this.kind !== "method") return [];
    const sources = this.imported
      ? checkerOf(this.#site).getTypeAtLocation(this.#node).getCallSignatures()
      : overloadsOf(siblingsOf(this.#node) as ts.SignatureDeclaration[]);
    return sources.map((source) => new SignatureModel(this.#site, source, this.name));
  }
}

function isExported(declaration: ts.Node): boolean {
  const statement = statementOf(declaration);
  if (!statement) return false;
  if (hasModifier(statement, ts.SyntaxKind.ExportKeyword) || ts.isExportAssignment(statement)) return true;
  const name = targetName(declaration);
  return (statement.parent as ts.SourceFile).statements.some((other) => {
    if (ts.isExportAssignment(other)) return other.expression.getText() === name;
    const clause = ts.isExportDeclaration(other) && !other.moduleSpecifier ? other.exportClause : undefined;
    return (
      clause &&
      ts.isNamedExports(clause) &&
      clause.elements.some((element) => (element.propertyName ?? element.name).text === name)
    );
  });
}
