// Chooses the local names of what generated code imports.
import { ts } from "#compiler";
import path from "node:path";
import type { Found, ResolvedType } from "../kit/model.js";
import { freeName, property, quote } from "../kit/names.js";
import { languageOf } from "../languages/index.js";
import { replaceName } from "../model/inline-imports.js";
import { checkedType } from "../model/resolved-type.js";
import { linkIn } from "../project/index/links.js";
import { forValues, isRelative } from "../project/specifiers.js";
import { parseFragment, type Placement } from "../regions/fragment.js";
import { Problem } from "../report/diagnostic.js";
import { once } from "../support/once.js";
import { identifiersIn, isBinding, isReference } from "../syntax/bindings.js";
import { namesAround } from "../syntax/declared.js";
import { importsOf, isSameExport, type ImportBinding } from "../syntax/imports.js";
import { isJavaScript, parse } from "../syntax/tree.js";
import { nameUsageOf } from "./helpers/name-usage.js";
import { isUsedByHand } from "./idle-imports.js";
import type { JobSite } from "./model-site.js";
import { specifierForExport } from "./package-specifier.js";
import { asFound, FoundModel } from "./project/found.js";

/** How to treat the imports that only regions use. By default their names are free, so old output has no influence. */
export interface ImportNaming {
  /** The imports that must keep their local names. */
  readonly pinned?: ReadonlySet<string>;
  /** Treats the name of every existing import as taken. See `pinnedNames`. */
  readonly isProbe?: boolean;
}

type ImportRequest = Omit<ImportBinding, "local">;

export class Importer {
  readonly #site: JobSite;
  readonly #inScope = once(() => namesAround(this.#site.job.container));
  /** The file's imports, including those added in the last round, since the checker now prints types by those names. */
  readonly #present = once(() => importsOf(this.#site.view.syntax));

  constructor(site: JobSite) {
    this.#site = site;
  }

  value(what: string | ResolvedType | Found, from?: string): string {
    if (what instanceof FoundModel) return this.found(asFound(what), false);
    if (typeof what === "string") return this.#named(what, from);
    const type = what as ResolvedType;
    // An enum's only member prints as the enum, and a member with a quoted name as `(typeof Enum)["name"]`.
    const member = type.isEnum && type.value !== undefined ? checkedType(type).symbol.name : undefined;
    const { names, specifier } = nameOfPrinted(type);
    if (names.length === 0 && member !== undefined) return `(${JSON.stringify(type.value)} as ${type.text})`;
    const [name = type.text, ...rest] = names;
    const code = [this.#named(name, specifier), ...rest].join(".");
    return member === undefined || rest.at(-1) === member ? code : property(code, member);
  }

  type(what: string | Found, from: string | undefined): string {
    if (typeof what !== "string") return this.found(what, true);
    if (from === undefined || !this.#site.takesCode) return what;
    this.#site.effects.typeChecked = true;
    if (isJavaScript(this.#site.view.file.blank)) return `import(${quote(from)}).${what}`;
    return this.#bind(
      { name: what, from, isType: true, file: "" },
      what === "default" ? path.posix.parse(from).name : what,
    );
  }

  found(found: Found, isType: boolean): string {
    if (!(found instanceof FoundModel)) throw new TypeError("importType takes what declarations() gives.");
    const { view, effects, job } = this.#site;
    const { source, project } = view.file;
    const { file, exportedAs: name, localName } = found.entry;
    if (!isType && (found.kind === "interface" || found.kind === "type"))
      throw new Problem({
        code: "wrong-target",
        message: `${job.generator.name} needs "${found.name}" of ${found.path} as a value, and it is only a type.`,
        remedy: "Ask for a kind that has a value, or use importType.",
      });
    if (!this.#site.takesCode) return found.name;
    if (file === source.path && localName !== undefined) return localName;
    effects.typeChecked = true;
    const written = this.#present().find(
      (binding) => binding.name === name && this.#isFixed(binding.local) && this.#leadsTo(binding.from, file),
    );
    const from = written?.from ?? specifierForExport(this.#site, file, name);
    // JavaScript can name a type only in a comment, so use an inline import.
    if (isType && isJavaScript(view.file.blank)) return `import(${quote(from)}).${name}`;
    const request = { name, from: isType ? from : forValues(from, project.options), isType, file };
    return this.#bind(request, found.name === "default" ? path.posix.parse(file).name : found.name);
  }

  /**
   * Replaces the inline `import("...").Name` of printed types with imported names. Only a TypeScript module can have
   * those.
   */
  withTypesImported(code: string, placement: Placement): string {
    const { effects, view } = this.#site;
    const { blank, source } = view.file;
    if (!code.includes("import(") || !ts.isExternalModule(blank) || languageOf(source.path).kind !== "typescript")
      return code;
    const declared = once(
      () => new Set(identifiersIn(parseFragment(code, placement, source.path).file, isBinding).map(({ text }) => text)),
    );
    return [...effects.inlineImports].reduce((text, [inline, { name, from }]) => {
      // Keep the inline import if the generated code declares the same name, as a type parameter for example.
      const isFree = text.includes(inline) && !declared().has(name);
      const imported = once(() => this.#bind({ name, from, isType: true, file: "" }, name));
      return isFree ? replaceName(text, inline, (isInTypeof) => (isInTypeof ? inline : imported())) : text;
    }, code);
  }

  #named(name: string, from: string | undefined): string {
    const { effects, compilerOptions, takesCode } = this.#site;
    if (!takesCode) return name;
    effects.typeChecked = true;
    const inScope =
      from === undefined ? [...this.#present(), ...effects.imports].find(({ local }) => local === name) : undefined;
    const specifier = inScope?.from ?? from;
    if (specifier === undefined) return name;
    // If the value needs another specifier, the user's type import is left alone and the value gets its own import.
    const request = { name: inScope?.name ?? name, from: forValues(specifier, compilerOptions) };
    if (inScope && isSameExport(inScope, request) && !this.#isClaimed(name))
      return this.#add({ ...request, local: name });
    return this.#bind(
      request,
      ["default", "*"].includes(request.name) ? path.posix.parse(request.from).name : request.name,
    );
  }

  #bind(request: ImportRequest, wanted: string): string {
    const { imports } = this.#site.effects;
    const earlier = imports.find((binding) => isSameExport(binding, request));
    if (earlier) {
      if (!request.isType) imports[imports.indexOf(earlier)] = { ...earlier, isType: false };
      return earlier.local;
    }
    const plain = freeName(wanted, () => false);
    const isUsersAlias = (local: string): boolean => !request.file && !/^\d*$/.test(local.replace(plain, ""));
    const kept = this.#present().find(
      (old) =>
        isSameExport(old, request) &&
        !this.#isClaimed(old.local) &&
        (this.#isFixed(old.local) || isUsersAlias(old.local)),
    );
    if (!kept) this.#assertIsModule(request.name);
    return this.#add({ ...request, local: kept?.local ?? freeName(wanted, (name) => this.#isTaken(name, request)) });
  }

  #add(binding: ImportBinding): string {
    this.#site.effects.imports.push(binding);
    return binding.local;
  }

  #isClaimed(name: string): boolean {
    return this.#site.effects.imports.some(({ local }) => local === name);
  }

  #isFixed(local: string): boolean {
    const { view, effects } = this.#site;
    return effects.naming.pinned?.has(local) === true || isUsedByHand(view.file, local);
  }

  #isTaken(name: string, request: ImportRequest): boolean {
    const { view, effects, helpers } = this.#site;
    if (helpers.has(name) || this.#isClaimed(name)) return true;
    const mentions = nameUsageOf(view.file).named(name);
    const isImport = ({ parent }: ts.Node): boolean => ts.findAncestor(parent, ts.isImportDeclaration) !== undefined;
    if (
      mentions.some((node) => isImport(node) && isBinding(node)) ||
      this.#present().some((old) => old.local === name)
    ) {
      const isHidden = mentions.some((node) => !isImport(node) && ts.isTypeParameterDeclaration(node.parent));
      return effects.naming.isProbe === true || isHidden || this.#isFixed(name);
    }
    // An imported class called `Event` must not shadow the global `Event` that the user's code refers to.
    return this.#inScope().has(name) || (request.file !== undefined && mentions.some(isReference));
  }

  #leadsTo(specifier: string, file: string): boolean {
    const site = this.#site;
    if (isRelative(specifier)) return site.fileNamed(specifier) === file;
    site.dependOn(["resolved", specifier, site.view.path]);
    return site.index.resolverOf(site.project).resolve(specifier, site.view.path).includes(file);
  }

  #assertIsModule(name: string): void {
    const { view, round, job } = this.#site;
    const { blank, project } = view.file;
    // A file with no import or export may still be a module under the tsconfig's settings, which the program applies.
    if (ts.isExternalModule(blank)) return;
    if (ts.isExternalModule(round.first.programs.of(project).getSourceFile(blank.fileName) ?? blank)) return;
    throw new Problem({
      code: "script-file",
      message: `${job.generator.name} needs to import "${name}". That would turn this script into a module, and what it declares would no longer be global.`,
      remedy: 'Make it a module yourself, with an export or "export {}".',
    });
  }
}

/** The dotted name in a printed type such as `typeof import("./a.js").B.C<T>`, and the module that it comes from. */
function nameOfPrinted({ text, isEnum }: ResolvedType): { names: string[]; specifier?: string | undefined } {
  let { type } = parse("type.ts", `type _ = ${text};`).statements[0] as ts.TypeAliasDeclaration;
  if (isEnum && ts.isIndexedAccessTypeNode(type) && ts.isParenthesizedTypeNode(type.objectType))
    type = type.objectType.type;
  const { typeName, exprName, qualifier } = type as Partial<
    Pick<ts.TypeReferenceNode, "typeName"> & Pick<ts.TypeQueryNode, "exprName"> & Pick<ts.ImportTypeNode, "qualifier">
  >;
  // An enum that is not exported has no name here, and is printed as a part of another type.
  const name = isEnum && (type as ts.TypeReferenceNode).typeArguments ? undefined : (typeName ?? exprName ?? qualifier);
  return { names: name ? identifiersIn(name).map((part) => part.text) : [], specifier: name && linkIn(type)?.[1] };
}
