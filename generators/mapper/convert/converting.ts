import {
  prefixed,
  type Context,
  type Field,
  type Members,
  type ResolvedType,
  type Target,
} from "../../../src/kit/index.js";
import { block, uncapitalize } from "../../shared/code/code.js";
import { objectOf } from "../../shared/objects/call.js";
import { inputFrom, type Input, type ValueOf } from "../../shared/objects/input.js";
import { readerOf, type Reader } from "../../shared/objects/members.js";
import { offers, shapeOf } from "../../shared/types/shape.js";
import { alternatives, includesKind, isLoose } from "../../shared/types/types.js";
import { isReference } from "../../shared/types/value-code.js";
import { fieldConverter, rulesOf, type Converter, type Direction } from "../form/rules.js";
import { cased, optionsOf, releasedCase } from "../keys.js";
import { Maker } from "../maker.js";
import type { Options } from "../options.js";
import { mapReaderOf } from "../round-trip.js";
import { ConversionCode } from "./conversion-code.js";

export const methodName = (direction: Direction, typeName: string): string =>
  prefixed(direction, typeName.replace(/^.*\./, ""));

/** An object to take values from. */
interface Source {
  readonly owner: Members;
  readonly fields: readonly Field[];
  readonly object: string;
  readonly name: string;
}

export const sourceOf = (type: ResolvedType, object: string): Source => ({
  owner: type,
  fields: [...type.fields, ...type.accessors],
  object,
  name: type.name ?? "the source",
});

export class Converting extends ConversionCode {
  readonly #direction: Direction;
  readonly #converters: readonly Converter[];
  readonly #pairs = new Map<ResolvedType, Map<ResolvedType, object>>();

  constructor(context: Context<Options>, direction: Direction) {
    super(context);
    this.#direction = direction;
    this.#converters = rulesOf(context, context.options, true).converters;
  }

  /** The statements that return a `type` made from the source. */
  statements(source: Source, type: ResolvedType): string[] {
    const target = this.context.classOf(type);
    if (target) return this.making(source, this.#makerOf(target, type), target.name);
    const { options } = this.context;
    const entries = [...type.fields, ...type.accessors].map((field) => {
      const input = {
        ...inputFrom(field, options),
        name: field.name,
        optional: field.optional,
        field: field as Field<Options>,
      };
      return [field.key, input] as const;
    });
    const { reads, valueOf } = this.#match(
      source,
      entries.map(([, input]) => input),
      type.name ?? "The result",
    );
    return [...reads, `return ${objectOf(entries, valueOf)};`];
  }

  making(source: Source, maker: Maker, name: string): string[] {
    const { reads, valueOf } = this.#match(source, maker.inputs, name);
    return [...reads, ...maker.statements(this.variable(uncapitalize(name), [source.object]), valueOf)];
  }

  #makerOf(target: Target<Options>, type: ResolvedType): Maker {
    const fields = target.fields.filter((field) => !field.static && !field.holdsFunction);
    return new Maker({ ...this.context, target, fields }, "source", this.context.importValue(type));
  }

  #readerOf(owner: Members, field: Field): Reader | undefined {
    const isOwn = owner === this.context.target && owner.fields.includes(field);
    return (isOwn ? mapReaderOf(this.context, field) : undefined) ?? readerOf(owner, field);
  }

  #spellingsOf(name: string): string[] {
    return [cased(this.context, name), releasedCase(this.context.options.keys, name), name];
  }

  #find({ owner, fields }: Source, { name, field: own }: Input<Options>): { field: Field; reader: Reader } | undefined {
    const readable = fields.flatMap((field) => {
      const reader = field.static || optionsOf(field).skip ? undefined : this.#readerOf(owner, field);
      return reader ? [{ field, reader }] : [];
    });
    if (this.#direction === "from") {
      const renamed = own && optionsOf(own).as;
      const names = renamed === undefined ? this.#spellingsOf(name) : [renamed];
      return names.flatMap((wanted) =>
        readable.filter(({ field }) => field.name === wanted || field.publicName === wanted),
      )[0];
    }
    const isNamed = (field: Field): boolean => [...this.#spellingsOf(field.publicName), field.name].includes(name);
    return (
      readable.find(({ field }) => optionsOf(field).as === name) ??
      readable.find(({ field }) => optionsOf(field).as === undefined && isNamed(field))
    );
  }

  #match(
    source: Source,
    inputs: readonly Input<Options>[],
    targetName: string,
  ): { reads: string[]; valueOf: ValueOf<Options> } {
    const reads: string[] = [];
    const values = new Map(
      inputs.map((input) => {
        const found = input.skipped ? undefined : this.#find(source, input);
        if (!found) return [input, this.#lack(source, input, targetName)] as const;
        const { field, reader } = found;
        const read = reader.code(source.object);
        const value = isReference(read) ? read : this.reserve(field.publicName);
        if (value !== read) reads.push(`const ${value} = ${read};`);
        // The options, and so the errors, are on the side of the class that is tagged.
        const tagged = this.#direction === "from" ? (input.field ?? field) : field;
        const isGuarded = input.optional && (field.optional || includesKind(reader.resolvedType, "undefined"));
        const code = this.inField(tagged, () => {
          const converter = fieldConverter(this.context, tagged, this.#direction);
          if (!converter) return this.#value(reader.resolvedType, input.resolvedType, value, isGuarded);
          const takes = (this.#direction === "to" ? converter.takes : converter.wire) ?? reader.resolvedType;
          const passed = (["null", "undefined"] as const).filter(
            (empty) => includesKind(reader.resolvedType, empty) && !includesKind(takes, empty, "unknown"),
          );
          return passing(
            passed.filter((empty) => !isGuarded || empty === "null"),
            value,
            `${converter.code()}.${this.#direction}(${value})`,
          );
        });
        return [
          input,
          {
            code,
            given: isGuarded ? `${value} !== undefined` : undefined,
            orUndefined: code === value ? value : undefined,
          },
        ] as const;
      }),
    );
    return { reads, valueOf: (input) => values.get(input) };
  }

  #lack(source: Source, { name, optional, at }: Input<Options>, targetName: string): undefined {
    if (optional) return;
    this.context.error({
      code: "no-source",
      message: `${targetName} needs "${name}", and ${source.name} has nothing by that name.`,
      remedy: `Tag the field that holds it with /** @geci mapper as="..." */, or make "${name}" optional.`,
      ...(this.#direction === "from" ? { at } : { option: "to" }),
    });
  }

  #value(from: ResolvedType, to: ResolvedType, value: string, isDefined = false): string {
    const empties = alternatives(from).filter(({ kind }) => kind === "null" || (kind === "undefined" && !isDefined));
    const lost = empties.find((empty) => !to.accepts(empty));
    if (lost) return this.refuse(`it may be ${lost.kind}, and its counterpart may not`);
    if (to.kind === "unknown" || to.kind === "any") return value;
    const code = this.#present(from.nonNull, to.nonNull, value);
    return code === value
      ? value
      : passing(isLoose(from) ? ["null", "undefined"] : empties.map(({ kind }) => kind), value, code);
  }

  #present(from: ResolvedType, to: ResolvedType, value: string): string {
    const converter = this.#converters.find(({ takes, gives, wire }) =>
      this.#direction === "to" ? takes === from && gives && to.accepts(gives) : takes === to && wire?.accepts(from),
    );
    if (converter && from !== to) return `${converter.code()}.${this.#direction}(${value})`;
    const [a, b] = [shapeOf(from), shapeOf(to)];
    const inline = !this.nestsInItself(from);
    if (inline && (a.kind === "array" || a.kind === "set") && (b.kind === "array" || b.kind === "set")) {
      const each = this.arrow(["item"], (item) => this.#value(a.element, b.element, item));
      const isCopy = /^\((\w+)\) => \1$/.test(each);
      const items = isCopy ? `[...${value}]` : `${a.kind === "set" ? `[...${value}]` : value}.map(${each})`;
      return b.kind === "set" ? `new ${this.global("Set")}(${isCopy ? value : items})` : items;
    }
    if (inline && a.kind === "map" && b.kind === "map") {
      const pair = (key: string, item: string): string =>
        `[${this.#value(a.key, b.key, key)}, ${this.#value(a.element, b.element, item)}] as const`;
      return `new ${this.global("Map")}([...${value}].map(${this.arrow(["key", "item"], pair, (names) => `[${names}]`)}))`;
    }
    if (inline && a.kind === "record" && b.kind === "record") {
      const each = this.arrow(["item"], (item) => this.#value(from.indexed ?? from, to.indexed ?? to, item));
      return `${this.use("objectOf")}(${this.global("Object")}.entries(${value}), ${each})`;
    }
    if (from === to) return value;
    if (a.kind === "tuple" && b.kind === "tuple" && a.fields.length === b.fields.length && [a, b].every(isFixed)) {
      const items = a.fields.map((field, index) =>
        this.#value(field.resolvedType, b.fields[index]?.resolvedType ?? to, field.on(value)),
      );
      return `([${items.join(", ")}] as ${to.text})`;
    }
    const hasFields =
      (a.kind === "object" || from.isClass) &&
      (b.kind === "object" || (to.isClass && !(from.isClass && to.accepts(from))));
    if (hasFields) return this.#nested(from, to, value);
    // Passed on whole, a member of a union would bring along the fields that its counterpart leaves out.
    const isExact = a.kind !== "union" || a.objects.every((part) => alternatives(to).includes(part) || !part.isClass);
    return isExact && to.accepts(from)
      ? this.checked(from, to, value)
      : this.refuse(`${from.text} does not convert to ${to.text}`);
  }

  #nested(from: ResolvedType, to: ResolvedType, value: string): string {
    const [toName, fromName] = [methodName("to", to.name ?? ""), methodName("from", from.name ?? "")];
    if (from.isClass && to.name && offers(from, toName)) return `${value}.${toName}()`;
    if (to.isClass && from.name && to.has(fromName, { static: true }))
      return `${this.context.importValue(to)}.${fromName}(${value})`;
    const known = this.#pairs.get(from) ?? new Map<ResolvedType, object>();
    const subject = known.get(to) ?? {};
    this.#pairs.set(from, known.set(to, subject));
    const write = (name: string): string => {
      const body = this.statements(sourceOf(from, "value"), to);
      return block(
        `function ${name}(${/\bvalue\b/.test(body.join()) ? "" : "_"}value: ${from.text}): ${to.text}`,
        body,
      );
    };
    return `${this.functionFor(subject, to, write)}(${value})`;
  }
}

const isFixed = ({ fields, rest }: { fields: readonly Field[]; rest: readonly unknown[] }): boolean =>
  rest.length === 0 && !fields.some(({ optional }) => optional);

/** Lets `null` or `undefined` through, past code that cannot take it. */
const passing = (empties: readonly string[], value: string, code: string): string =>
  empties.length === 0 ? code : `${empties.map((empty) => `${value} === ${empty}`).join(" || ")} ? ${value} : ${code}`;
