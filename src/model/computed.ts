import { ts } from "#compiler";
import type { Field } from "../kit/model.js";
import { publicNameOf } from "../kit/names.js";
import { isGetter } from "../syntax/getters.js";
import { hasModifier } from "../syntax/tree.js";
import { FieldModel } from "./field.js";
import { lineageOf } from "./lineage.js";
import type { MemberSource } from "./member.js";
import type { Site } from "./site.js";

/** A getter or a method, read as if it were a field. */
class ComputedModel extends FieldModel {
  override readonly readonly = true;
  override readonly publicName: string;
  readonly #isCall: boolean;

  constructor(site: Site, source: MemberSource) {
    super(site, source);
    this.#isCall = source.declarations.some(ts.isMethodDeclaration);
    const name = publicNameOf(this.name);
    this.publicName = this.#isCall
      ? name.replace(/^get(\p{Lu}(?!\p{Lu}))|^get(?=\p{Lu})/u, (_, first = "") => String(first).toLowerCase())
      : name;
  }

  override on(object: string): string {
    return super.on(object) + (this.#isCall ? "()" : "");
  }

  protected override byIndex(): string | undefined {
    const member = super.byIndex();
    return this.#isCall ? member && `ReturnType<${member}>` : member;
  }

  protected override valueType(type: ts.Type): ts.Type {
    return (this.#isCall ? type.getCallSignatures()[0]?.getReturnType() : undefined) ?? type;
  }
}

/** Async methods and generators are called for their effects, so `equals` and `toString` must not call them. */
const isAction = (node: ts.Node): boolean =>
  ts.isMethodDeclaration(node) && (hasModifier(node, ts.SyntaxKind.AsyncKeyword) || node.asteriskToken !== undefined);

/** The tagged getters and parameterless methods that have no field behind them. */
export function computedAmong(
  site: Site,
  sources: readonly MemberSource[],
  fields: readonly MemberSource[],
): FieldModel[] {
  const lineage = ({ declarations: [first], holder }: MemberSource): readonly ts.Node[] =>
    first ? lineageOf(site, first, holder) : [];
  const stored = new Set(fields.flatMap(lineage));
  return sources.flatMap((source) => {
    const getter = source.declarations.find(isGetter);
    if (!getter || stored.has(getter) || isAction(getter)) return [];
    const value = new ComputedModel(site, { ...source, declarations: [getter] });
    if (value.static || value.optional) return [];
    if (value.tags.selects()) return value.resolvedType.kind === "void" || value.transient ? [] : [value];
    // A `skip` that overrides a base class's tag is not idle, so mark it as used.
    if (value.tags.overrules()) value.tags.tagged();
    return [];
  });
}

/** Marks the values' tags as used when a generator reads the list, but not when it merely copies its context. */
export function usedOnRead(values: readonly FieldModel[]): readonly Field[] {
  return new Proxy(values, {
    get(list, name) {
      for (const value of list) value.tags.tagged();
      return Reflect.get(list, name) as unknown;
    },
  });
}
