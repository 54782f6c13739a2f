import { parseFilter } from "../kit/filter.js";
import type { OptionDeclaration } from "../kit/options.js";
import { suggest } from "../kit/suggest.js";
import type { Attribute } from "../regions/attributes.js";
import { attempt, Problem, type Report } from "../report/diagnostic.js";
import { isExpression } from "../syntax/tree.js";

/** An option's value. `attribute` is the marker's or tag's attribute that set it, and is absent if code did. */
interface OptionSetting {
  readonly value: unknown;
  readonly attribute?: Attribute;
}

export type OptionSettings = ReadonlyMap<string, OptionSetting>;

export interface OptionOwner {
  readonly name: string;
  readonly declarations: ReadonlyMap<string, OptionDeclaration>;
}

/** Merges settings. Later layers override earlier ones. */
export const layered = (...layers: readonly OptionSettings[]): OptionSettings =>
  new Map(layers.flatMap((layer) => [...layer]));

export function settingsFromAttributes(
  owner: OptionOwner,
  attributes: readonly Attribute[],
  on: "field" | "target",
  report: Report,
): OptionSettings {
  const settings = new Map<string, OptionSetting>();
  for (const attribute of attributes) {
    const { name, value, offset, valueOffset } = attribute;
    attempt(
      (finding) => report({ ...finding, at: typeof finding.at === "number" ? valueOffset + finding.at : offset }),
      () => {
        const declaration = declarationOf(owner, name, on);
        settings.set(name, { value: checked(name, declaration, fromText(declaration, value)), attribute });
      },
    );
  }
  return settings;
}

/** The defaults, overridden by the options given in code. */
export function settingsFromCode(owner: OptionOwner, given: object, report: Report): OptionSettings {
  const defaults = [...owner.declarations].map(([name, declaration]): [string, unknown] => [name, declaration.default]);
  const settings = new Map<string, OptionSetting>();
  for (const entry of [...defaults, ...Object.entries(given)]) {
    const [name, value] = entry as [string, unknown];
    if (value === undefined) continue;
    attempt(
      (finding) => report({ ...finding, at: undefined, message: `In ${owner.name}({ ... }): ${finding.message}` }),
      () => {
        const isComputed = typeof value === "function" && owner.declarations.get(name)?.computed === true;
        const declaration = declarationOf(owner, name, isComputed || defaults.includes(entry) ? undefined : "target");
        settings.set(name, { value: isComputed ? value : checked(name, declaration, value) });
      },
    );
  }
  return settings;
}

function declarationOf(owner: OptionOwner, name: string, on: "field" | "target" | undefined): OptionDeclaration {
  const declaration = owner.declarations.get(name);
  if (!declaration) {
    const message = `${owner.name} has no option "${name}".`;
    throw new Problem({ code: "unknown-option", message, remedy: suggest(name, owner.declarations.keys()) });
  }
  if (!on || !declaration.on || declaration.on === on) return declaration;
  const inCode = declaration.computed ? ", or give a function of the field in code" : "";
  throw new Problem({
    code: "misplaced-option",
    message: `The option "${name}" is for ${on === "field" ? "a whole region, not one field" : "one field, not a whole region"}.`,
    remedy:
      on === "field"
        ? name === "filter"
          ? `To leave this field out, write /** @geci ${owner.name} skip */. A filter goes on the marker or the class's tag.`
          : "Move it to the marker or the class's tag."
        : `Move it to a field: /** @geci ${owner.name} ${name}${declaration.type === "boolean" ? "" : '="..."'} */${inCode}.`,
  });
}

function fromText({ type }: OptionDeclaration, text: string | true): unknown {
  if (text === true) return text;
  if (type === "boolean") return text === "true" ? true : text === "false" ? false : text;
  if (type === "number") return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
  return type === "list" ? text.split(/[\s,]+/).filter(Boolean) : text;
}

const EXPECTED = {
  string: "text",
  boolean: "true or false",
  number: "a number",
  list: "a list of names",
  expression: "one TypeScript expression",
  filter: "a filter",
  memberFilter: "a filter",
};

const isFilter = (type: OptionDeclaration["type"]): boolean => type === "filter" || type === "memberFilter";

function fits({ type, orFunction }: OptionDeclaration, value: unknown): boolean {
  if (orFunction && typeof value === "function") return true;
  if (typeof type !== "string") return type.some((choice) => choice === value);
  if (type === "list") return Array.isArray(value) && value.every((item) => typeof item === "string");
  if (type === "expression") return typeof value === "string" && isExpression(value);
  if (isFilter(type)) return typeof value === "string" || typeof value === "function";
  return typeof value === type;
}

/** Validates a value, and returns it as a generator receives it. Throws a Problem if it has the wrong type. */
export function checked(name: string, declaration: OptionDeclaration, value: unknown): unknown {
  const { type } = declaration;
  if (fits(declaration, value)) return isFilter(type) && typeof value === "string" ? parseFilter(value) : value;
  const expected = typeof type === "string" ? EXPECTED[type] : type.map((choice) => `"${choice}"`).join(" or ");
  const shown =
    typeof value === "string" ? JSON.stringify(value) : typeof value === "function" ? "a function" : String(value);
  throw new Problem({
    code: "bad-option",
    message: `The option "${name}" takes ${expected}, not ${shown}.`,
    remedy:
      typeof type !== "string" && typeof value === "string"
        ? suggest(value, type)
        : value === true
          ? `Give it a value: ${name}="...".`
          : `Give it ${expected}.`,
  });
}
