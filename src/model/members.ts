import { ts } from "#compiler";
import type { Field, Members, Method, Signature } from "../kit/model.js";
import { once } from "../support/once.js";
import { hasModifier, isStatic, nameText } from "../syntax/tree.js";
import { computedAmong, usedOnRead } from "./computed.js";
import { FieldModel } from "./field.js";
import { depthsOf } from "./lineage.js";
import { containerOf, MemberModel, symbolName, type MemberSource } from "./member.js";
import { propertiesOf } from "./properties.js";
import { overloadsOf, SignatureModel } from "./signature.js";
import { checkerOf, type Site } from "./site.js";
import { isStripped, isStrippedSymbol } from "./stripped.js";
import { checkParses } from "./unresolved.js";

class MethodModel extends MemberModel implements Method {
  readonly kind = "method";
  readonly async: boolean;
  readonly #signatures: () => readonly Signature[];
  readonly #options: () => Method["options"];

  constructor(site: Site, source: MemberSource) {
    super(site, source);
    const { declarations, symbol } = source;
    this.async = declarations.some((declaration) => hasModifier(declaration, ts.SyntaxKind.AsyncKeyword));
    this.#options = once(() => site.tagsOf(declarations[0], source.holder).options());
    this.#signatures = once(() => {
      const overloads = symbol
        ? checkerOf(site)
            .getTypeOfSymbol(symbol)
            .getNonNullableType()
            .getCallSignatures()
            .filter(({ declaration }) => !isStripped(site.program(), declaration))
        : overloadsOf(declarations as readonly ts.SignatureDeclaration[]);
      const byIndex = (): string | undefined => (overloads.length === 1 ? this.byIndex() : undefined);
      const fromOutside = (overload: ts.Node | ts.Signature): ts.Signature | undefined => {
        const method = symbol ? undefined : source.fromOutside?.();
        const signatures = method && checkerOf(site).getTypeOfSymbol(method).getNonNullableType().getCallSignatures();
        // A generic signature is copied, with new type parameters.
        return signatures?.find(({ declaration, typeParameters }) => declaration === overload && !typeParameters);
      };
      return overloads.map(
        (overload) =>
          new SignatureModel(site, overload, this.name, { byIndex, fromOutside: once(() => fromOutside(overload)) }),
      );
    });
  }

  get options(): Method["options"] {
    return this.#options();
  }

  get signatures(): readonly Signature[] {
    return this.#signatures();
  }
}

/** Members read from their declarations, with overloads and `get`/`set` pairs grouped. */
export function writtenMembers(
  site: Site,
  declarations: readonly ts.NamedDeclaration[],
  holder: ts.Node,
): MemberSource[] {
  const groups = new Map<string, ts.NamedDeclaration[]>();
  for (const declaration of declarations) {
    if (!declaration.name || site.isOwnOutput(declaration)) continue;
    const key = `${isStatic(declaration)} ${nameText(declaration.name as ts.PropertyName)}`;
    if (!groups.get(key)?.push(declaration)) groups.set(key, [declaration]);
  }
  return [...groups.values()].map((group) => {
    // A setter's type is on its parameter, so the getter must come first.
    return {
      declarations: group.sort((a, b) => Number(ts.isGetAccessor(b)) - Number(ts.isGetAccessor(a))),
      depth: 0,
      holder,
    };
  });
}

/** A type's members through the checker, those of its furthest ancestor first. */
export function checkedMembers(site: Site, type: ts.Type, holder: ts.Node | undefined): MemberSource[] {
  const depths = depthsOf(type);
  checkParses(site, depths.keys());
  return propertiesOf(checkerOf(site), type)
    .filter((symbol) => !(symbol.flags & ts.SymbolFlags.Prototype) && !isStrippedSymbol(site.program(), symbol))
    .map((symbol): MemberSource => {
      const declarations = (symbol.declarations ?? []).filter((node) => !isStripped(site.program(), node));
      return {
        symbol,
        declarations,
        holder,
        depth: (declarations[0] && depths.get(containerOf(declarations[0]))) ?? 0,
      };
    })
    .filter(({ declarations: [first] }) => !first || !site.isOwnOutput(first))
    .sort((a, b) => b.depth - a.depth);
}

export function withoutOverridden(
  site: Site,
  inherited: readonly MemberSource[],
  own: readonly MemberSource[],
): MemberSource[] {
  const ownNames = own.flatMap(({ declarations: [first] }) =>
    first?.name && !isStatic(first) ? [nameText(first.name as ts.PropertyName)] : [],
  );
  // A base class's #name is a different field from the subclass's.
  const hidden = new Set(ownNames.filter((name) => !name.startsWith("#")));
  return inherited.filter(({ symbol }) => !symbol || !hidden.has(symbolName(checkerOf(site), symbol)));
}

const isMethod = ({ declarations }: MemberSource): boolean =>
  declarations.some((node) => ts.isMethodDeclaration(node) || ts.isMethodSignature(node));

const isAccessor = ({ declarations }: MemberSource): boolean => declarations.some(ts.isAccessor);

/** Sorts members into their kinds, each list on first use. */
export class MemberLists implements Members {
  readonly #fields: () => readonly Field[];
  readonly #accessors: () => readonly Field[];
  readonly #computed: () => readonly Field[];
  readonly #methods: () => readonly Method[];

  constructor(site: Site, read: () => readonly MemberSource[]) {
    const sources = once(read);
    const toField = (source: MemberSource): Field => new FieldModel(site, source);
    const stored = (): MemberSource[] => sources().filter((source) => !isMethod(source) && !isAccessor(source));
    this.#fields = once(() => stored().map(toField));
    this.#computed = once(() => usedOnRead(computedAmong(site, sources(), stored())));
    this.#accessors = once(() => sources().filter(isAccessor).map(toField));
    this.#methods = once(() =>
      sources()
        .filter(isMethod)
        .map((source) => new MethodModel(site, source)),
    );
  }

  get fields(): readonly Field[] {
    return this.#fields();
  }

  get computed(): readonly Field[] {
    return this.#computed();
  }

  get accessors(): readonly Field[] {
    return this.#accessors();
  }

  get methods(): readonly Method[] {
    return this.#methods();
  }

  get writtenMethods(): readonly Method[] {
    return this.#methods().filter(({ generatedBy }) => generatedBy === undefined);
  }

  readonly methodsNamed = (...names: string[]): Method[] => this.#methods().filter(({ name }) => names.includes(name));
}
