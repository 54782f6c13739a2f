import { defineGenerator, type Context, type OptionValues, type ResolvedType } from "../src/kit/index.js";
import { block, closure, inTemplate, lines, list } from "./shared/code/code.js";
import { HIDING_OPTIONS, warnOfHidden } from "./shared/objects/hidden-members.js";
import { hasOwnMethod, stateOf, type ReadField } from "./shared/objects/values.js";
import { INSPECTION_HELPERS, leadsBack, mayHideCycle, needsInspection } from "./shared/types/inspection.js";
import { coreOf, hasCallableMethod, primitiveOf, shapeOf } from "./shared/types/shape.js";
import { alternatives, isOpen } from "./shared/types/types.js";
import { ValueCode } from "./shared/types/value-code.js";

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
  doc: "A `toString()` that returns `Person(name=Ann, tags=[a, b])`.",
  options: OPTIONS,
  membersOnly: true,
  partOf: ["record", "data"],
  generate: (context) => (hasOwnMethod(context, "toString") ? [] : [{ code: toStringMethod(context), remedy: REMEDY }]),
});

const REMEDY = "Write toString by hand, or use only one generator that writes it.";

function toStringMethod(context: Context<Options>): string {
  const { fields, baseMethod } = stateOf(context, "toString");
  if (!baseMethod) warnOfHidden(context, ["toString"]);
  const printing = new Printing(context);
  const name = inTemplate(context.target.name);
  const part = ({ field, code, resolvedType }: ReadField<Options>): { text: string; given?: string } => {
    const { as = field.publicName, mask, skipNull } = field.options;
    const value = code("this");
    const text = `${inTemplate(as)}=${mask ? "***" : printing.text(resolvedType, value, field.definite)}`;
    const mayBeNull = resolvedType.nullable || field.definite || isOpen(resolvedType);
    return skipNull && mayBeNull ? { text, given: printing.isSet(value) } : { text };
  };
  const parts = [...(baseMethod ? [{ text: "super=${super.toString()}", given: undefined }] : []), ...fields.map(part)];
  const listed = parts.map(({ text, given }) => (given ? `...(${given} ? [\`${text}\`] : [])` : `\`${text}\``));
  const result = parts.every(({ given }) => !given)
    ? [
        returnText(
          name,
          parts.map(({ text }) => text),
        ),
      ]
    : [`const parts = ${list("[", listed, "]")};`, `return \`${name}(\${parts.join(", ")})\`;`];
  const isCircular = fields.some(
    ({ field, resolvedType }) =>
      !field.options.mask && (leadsBack(context, resolvedType, "toString") || mayHideCycle(context, resolvedType)),
  );
  return block("toString(): string", isCircular ? printing.once(result) : result);
}

const MAX_TEMPLATE_WIDTH = 86;

/** Writes the `return` of a template literal, split over several lines if it is long. */
function returnText(name: string, parts: readonly string[]): string {
  const pieces = parts.map((part, index) => part + (index < parts.length - 1 ? ", " : ")"));
  const rows = [`${name}(${pieces.shift() ?? ")"}`];
  for (const piece of pieces) {
    const row = rows.pop() ?? "";
    rows.push(...(row.length + piece.length > MAX_TEMPLATE_WIDTH ? [row, piece] : [row + piece]));
  }
  const text = rows.map((row) => `\`${row}\``).join(" +\n");
  return rows.length > 1 ? lines("return (", text, ");") : `return ${text};`;
}

const HELPERS = {
  ...INSPECTION_HELPERS,
  showDate: `function showDate(date: Date): string {
    return Number.isNaN(date.getTime()) ? "Invalid Date" : date.toISOString();
  }`,
  Printout: `interface Printout {
    readonly places: Map<unknown, Map<unknown, { index: number }>>;
    /** What is being printed, and what has been and leads back to that. */
    readonly open: { index: number }[];
    /** The first of those that the object at hand has led back to. */
    lowest: number;
  }`,
  // This uses Tarjan's algorithm, so that an object that is shared but not on a cycle is printed each time.
  printOnce: `/** An object on a cycle is printed once. \`rule\` is the class or function that prints it. */
  function printOnce(rule: unknown, object: unknown, print: () => string): string {
    const call = underWay("geci printout");
    call.notes ??= { places: new Map(), open: [], lowest: Infinity };
    const printout = call.notes as Printout;
    const places = printout.places.get(rule) ?? new Map<unknown, { index: number }>();
    const known = places.get(object);
    const [index, outer] = [printout.open.length, printout.lowest];
    printout.lowest = known ? Math.min(outer, known.index) : Infinity;
    if (known) return "[Circular]";
    const place = { index };
    printout.open.push(place);
    printout.places.set(rule, places.set(object, place));
    try {
      return print();
    } catch (error) {
      const isOverflow = index === 0 && error instanceof RangeError && error.message.includes("call stack");
      throw isOverflow ? new RangeError("This object nests too deep to be printed") : error;
    } finally {
      if (printout.lowest > index) places.delete(object);
      if (printout.lowest >= index) for (const done of printout.open.splice(index)) done.index = Infinity;
      printout.lowest = printout.lowest < index ? Math.min(outer, printout.lowest) : outer;
      if (index === 0) call.notes = undefined;
    }
  }`,
  show: `function show(value: unknown): string {
    if (typeof value === "function") return "[Function]";
    const printable: unknown = value;
    if (typeof value !== "object" || value === null) return String(printable);
    return value instanceof Date ? showDate(value) : printOnce(show, value, () => showObject(value));
  }`,
  // An object's own toString is preferred to its keys, so that masked fields stay masked under any declared type.
  showObject: `function showObject(value: object): string {
    const printable: unknown = value;
    const pairs = (entries: Iterable<[unknown, unknown]>): string =>
      \`{\${Array.from(entries, (entry) => entry.map(show).join("=")).join(", ")}}\`;
    if (value instanceof Map) return pairs(value);
    const content = value instanceof Set ? [...value] : contentOf(value);
    if (typeof content === "object") return \`[\${Array.from(content, show).join(", ")}]\`;
    const text = typeof value.toString === "function" ? String(printable) : undefined;
    if (text !== undefined && !text.startsWith("[object ")) return text;
    return isPlain(value) ? pairs(Object.entries(value)) : \`\${value.constructor.name}(...)\`;
  }`,
};

const isText = (types: readonly ResolvedType[]): boolean => types.every((type) => primitiveOf(type)?.kind === "string");

class Printing extends ValueCode {
  constructor(context: Context) {
    super(context, HELPERS);
  }

  /** Wraps the statements so that an object on a cycle is printed only once. */
  once(statements: readonly string[]): string {
    return `return ${this.use("printOnce")}(${this.context.target.reference ?? '"default"'}, this, ${closure(statements)});`;
  }

  /** Writes the part of a template literal that prints a value. */
  text(type: ResolvedType, value: string, mayBeUnset = false): string {
    const code = this.#expression(type, value, mayBeUnset);
    return code.startsWith("`") ? code.slice(1, -1) : `\${${code}}`;
  }

  #printsItself(type: ResolvedType): boolean {
    return alternatives(type).every((part) => {
      const { kind } = shapeOf(part);
      // Only a class is trusted: any object satisfies an interface that declares toString.
      return kind === "primitive" || kind === "text" || (coreOf(part).isClass && hasCallableMethod(part, "toString"));
    });
  }

  #expression(type: ResolvedType, value: string, mayBeUnset: boolean): string {
    const asString = (code: string): string => `${this.global("String")}(${code})`;
    if (this.#printsItself(type)) return isText(alternatives(type)) ? value : asString(value);
    const guarded = this.guarded(type, mayBeUnset);
    const isWrittenOut = ["date", "array", "set", "typedArray", "map", "tuple"].includes(
      shapeOf(guarded?.object ?? type).kind,
    );
    if (needsInspection(type) || !isWrittenOut) return `${this.use("show")}(${value})`;
    const others = alternatives(type).filter((part) => primitiveOf(part));
    const isElseText = others.length > 0 && isText(others);
    return this.named([value], (name) =>
      guarded
        ? `${guarded.test(name)} ? ${this.#byShape(guarded.object, name)} : ${isElseText ? name : asString(name)}`
        : this.#byShape(type, name),
    );
  }

  #joined(items: string, print: string): string {
    return `\${${this.global("Array")}.from(${items}${print && `, ${print}`}).join(", ")}`;
  }

  /** A function that prints one element. */
  #printer(element: ResolvedType): string {
    if (this.#printsItself(element)) return this.global("String");
    return this.arrow(["item"], (item) => this.#expression(element, item, false));
  }

  #byShape(type: ResolvedType, value: string): string {
    const shape = shapeOf(type);
    switch (shape.kind) {
      case "array":
      case "set": {
        // join leaves out null, and throws on a symbol.
        const joins =
          !shape.element.nullable &&
          alternatives(shape.element).every((part) => (primitiveOf(part)?.kind ?? "symbol") !== "symbol");
        if (joins && shape.kind === "array") return `\`[\${${value}.join(", ")}]\``;
        return `\`[${this.#joined(value, joins ? "" : this.#printer(shape.element))}]\``;
      }
      case "typedArray":
        return `\`[\${${value}.join(", ")}]\``;
      case "map": {
        const entry = (key: string, item: string): string =>
          `\`${this.text(shape.key, key)}=${this.text(shape.element, item)}\``;
        const print = this.arrow(["key", "value"], entry, (names) => `[${names}]`);
        return `\`{${this.#joined(value, print)}}\``;
      }
      case "tuple":
        return `\`[${shape.fields.map((field) => this.text(field.resolvedType, field.on(value))).join(", ")}]\``;
      default:
        return `${this.use("showDate")}(${value})`;
    }
  }
}
