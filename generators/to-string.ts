import { defineGenerator, type Context, type OptionValues, type ResolvedType } from "../src/kit/index.js";
import { INSPECTION_HELPERS, isTextual, mayHideCycle } from "./shape/inspection.js";
import { HIDING_OPTIONS, warnOfHidden } from "./state/hidden-members.js";
import { needsInspection, offers, shapeOf } from "./shape/shape.js";
import { busyField, hasOwnMethod, isCyclic, stateOf, type ReadField } from "./state/values.js";
import { block, inTemplate, list } from "./text/code.js";
import { alternatives, includesKind, isOpen } from "./shape/types.js";
import { ValueCode } from "./shape/value-code.js";

export const OPTIONS = {
  skipNull: { type: "boolean", default: false, doc: "Leaves out a field that is `null` or `undefined`." },
  mask: { type: "boolean", default: false, inherited: true, doc: "Prints `***` in place of the value." },
  as: { type: "string", on: "field", doc: "The name to print." },
  ...HIDING_OPTIONS,
} as const;

type Options = OptionValues<typeof OPTIONS>;

/** `Person(name=Ann, tags=[a, b])`. */
export const toString = defineGenerator({
  name: "toString",
  doc: "A `toString()` that gives `Person(name=Ann, tags=[a, b])`.",
  options: OPTIONS,
  membersOnly: true,
  partOf: ["record", "data"],
  generate: (context) =>
    hasOwnMethod(context, "toString") ? [] : toStringMethod(context).map((code) => ({ code, remedy: REMEDY })),
});

const REMEDY = "Write toString by hand, or use only one generator that writes it.";

function toStringMethod(context: Context<Options>): string[] {
  const { fields, baseMethod } = stateOf(context, "toString");
  if (!baseMethod) warnOfHidden(context, ["toString"]);
  const printing = new Printing(context);
  const name = inTemplate(context.target.name);
  const part = ({ field, code, resolvedType }: ReadField<Options>): { text: string; given?: string } => {
    const { as = field.publicName, mask, skipNull } = field.options;
    const value = code("this");
    const text = `${inTemplate(as)}=${mask ? "***" : printing.text(resolvedType, value, field.definite)}`;
    const mayBeNull = resolvedType.nullable || field.definite || isOpen(resolvedType);
    return skipNull && mayBeNull ? { text, given: `${value} !== null && ${value} !== undefined` } : { text };
  };
  const parts = [...(baseMethod ? [{ text: "super=${super.toString()}", given: undefined }] : []), ...fields.map(part)];
  const oneLine = parts.map(({ text }) => text).join(", ");
  const listed = parts.map(({ text, given }) => (given ? `...(${given} ? [\`${text}\`] : [])` : `\`${text}\``));
  const result =
    oneLine.length <= 90 && parts.every(({ given }) => !given)
      ? [`return \`${name}(${oneLine})\`;`]
      : [`const parts = ${list("[", listed, "]")};`, `return \`${name}(\${parts.join(", ")})\`;`];
  const isCircular = fields.some(
    (read) =>
      !read.field.options.mask && (isCyclic(context, read, "toString") || mayHideCycle(context, read.resolvedType)),
  );
  const busy = isCircular ? busyField(context, "printing", "unknown[]") : undefined;
  const body = busy && [
    `const open = (${busy.reference} ??= []);`,
    'if (open.includes(this)) return "[Circular]";',
    "open.push(this);",
    `${block("try", result)} ${block("finally", "open.pop();")}`,
  ];
  return [busy?.declaration ?? "", block("toString(): string", printing.helpers(), body ?? result)];
}

const HELPERS = {
  ...INSPECTION_HELPERS,
  // An object's own toString comes before its keys, so that its masks hold whatever type it is known by.
  show: `function show(value: unknown, open: readonly unknown[] = []): string {
    if (typeof value === "function") return "[Function]";
    if (typeof value !== "object" || value === null) return String(value);
    if (open.includes(value)) return "[Circular]";
    const inner = (item: unknown): string => show(item, [...open, value]);
    const pairs = (entries: Iterable<[unknown, unknown]>): string =>
      \`{\${Array.from(entries, (entry) => entry.map(inner).join("=")).join(", ")}}\`;
    if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
    if (value instanceof Map) return pairs(value);
    const content = value instanceof Set ? [...value] : contentOf(value);
    if (typeof content === "object") return \`[\${Array.from(content, inner).join(", ")}]\`;
    const text = typeof value.toString === "function" ? String(value) : undefined;
    if (text !== undefined && !text.startsWith("[object ")) return text;
    return isPlain(value) ? pairs(Object.entries(value)) : \`\${value.constructor.name}(...)\`;
  }`,
};

class Printing extends ValueCode {
  constructor(context: Context) {
    super(context, HELPERS);
  }

  /** A piece of a template literal. */
  text(type: ResolvedType, value: string, mayBeUnset = false): string {
    const code = this.#expression(type, value, mayBeUnset);
    return code.startsWith("`") ? code.slice(1, -1) : `\${${code}}`;
  }

  #printsItself(type: ResolvedType): boolean {
    return alternatives(type).every((part) => {
      const { kind } = shapeOf(part);
      // Every object fits an interface that declares toString, also one that has only Object's.
      return kind === "primitive" || isTextual(part) || (part.isClass && offers(part, "toString"));
    });
  }

  #expression(type: ResolvedType, value: string, mayBeUnset: boolean): string {
    const asString = (code: string): string => `${this.global("String")}(${code})`;
    if (this.#printsItself(type))
      return shapeOf(type).kind === "primitive" && !includesKind(type, "symbol", "intersection")
        ? value
        : asString(value);
    const guarded = this.guarded(type, mayBeUnset);
    const isWrittenOut = ["date", "array", "set", "typedArray", "map", "tuple"].includes(
      shapeOf(guarded?.object ?? type).kind,
    );
    if (needsInspection(type) || !isWrittenOut) return `${this.use("show")}(${value})`;
    return this.named([value], (name) =>
      guarded
        ? `${guarded.test(name)} ? ${this.#byShape(guarded.object, name)} : ${asString(name)}`
        : this.#byShape(type, name),
    );
  }

  #joined(items: string, print: (item: string) => string): string {
    return `\${${this.global("Array")}.from(${items}, ${this.arrow(["item"], print)}).join(", ")}`;
  }

  #byShape(type: ResolvedType, value: string): string {
    const shape = shapeOf(type);
    switch (shape.kind) {
      case "array":
      case "set": {
        const isText =
          shape.kind === "array" &&
          shapeOf(shape.element).kind === "primitive" &&
          !shape.element.nullable &&
          !includesKind(shape.element, "symbol");
        return `\`[${isText ? `\${${value}.join(", ")}` : this.#joined(value, (item) => `\`${this.text(shape.element, item)}\``)}]\``;
      }
      case "typedArray":
        return `\`[\${${value}.join(", ")}]\``;
      case "map":
        return `\`{${this.#joined(value, (item) => `\`${this.text(shape.key, `${item}[0]`)}=${this.text(shape.element, `${item}[1]`)}\``)}}\``;
      case "tuple":
        return `\`[${shape.fields.map((field) => this.text(field.resolvedType, field.on(value))).join(", ")}]\``;
      default:
        return `(${value}.toJSON() ?? "Invalid Date")`;
    }
  }
}
