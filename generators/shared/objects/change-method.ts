// Writes the private method that a class's `withX` methods share, if there is no public method for them to call.
import { capitalize, joinWords, key, mentions, quote, replaceThisType, type Context } from "../../../src/kit/index.js";
import { angled, block, declarationsOf, declaredName, lines, list, returning, typeArguments } from "../code/code.js";
import type { Change } from "./changes.js";
import { keysType } from "./constructor-code.js";
import type { Input } from "./input.js";
import { namesakeSuffix, staticAccess } from "./values.js";

/** Includes the class's name, since a subclass cannot reuse a private name, and the region's id if it is custom. */
export const privateName = ({ target, region }: Context, verb: string, generator: string): string =>
  verb +
  capitalize(joinWords(`${target.reference ?? "copy"}${region.id === generator ? "" : `-${region.id}`}`)) +
  namesakeSuffix(target);

/** The method is static, because a private instance member would change what is assignable to the class. */
export class ChangeMethod {
  /** The names, inside the method, of the original and of the object that holds the changes. */
  readonly source: string;
  readonly changes: string;
  readonly #context: Context;
  readonly #name: string;
  readonly #key: string;
  readonly #value: string;

  constructor(context: Context, verb: string, generator: string) {
    const { target, freeName } = context;
    this.#context = context;
    this.#name = privateName(context, verb, generator);
    this.source = target.reference ? freeName("source") : "this";
    this.changes = freeName("changes");
    this.#key = freeName("key");
    this.#value = freeName("value");
  }

  /** The type of an object in which each of these keys is optional. */
  changesType(keys: readonly Pick<Input<unknown>, "name" | "type">[]): string {
    const { reference, type: thisType } = this.#context.target;
    return keysType(
      keys,
      () => true,
      ({ type }) => (reference ? replaceThisType(type, thisType) : type),
    );
  }

  /** Describes a change that is passed as a key and a value, and not in an object. */
  byKey<Options>({ name, field, type, resolvedType }: Input<Options>): Change<Options> {
    const given = `${this.#key} === ${quote(name)}`;
    const code = type === "unknown" ? this.#value : `(${this.#value} as ${type})`;
    return { name, field, type: resolvedType, given, code, orElse: (old) => `${given} ? ${code} : ${old}` };
  }

  /** Writes the method. Without `changesType`, it takes an optional key and value in place of an object. */
  declaration(changesType: string | undefined, ...body: (readonly string[])[]): string {
    const { target } = this.#context;
    const changes =
      changesType === undefined
        ? `${this.#key}?: string, ${this.#value}?: unknown`
        : `${declaredName(this.changes, body)}: ${changesType}`;
    const open = `${staticAccess(this.#context)}static ${key(this.#name)}${angled(declarationsOf(target.typeParameters))}(`;
    const head = target.reference
      ? `${list(open, [`${this.source}: ${target.type}`, changes], ")")}: ${target.type}`
      : `${key(this.#name)}(${changes}): this`;
    const copies = mentions(lines(body), "copies")
      ? [`const copies = new ${this.#context.global("Map")}<unknown, unknown>();`]
      : [];
    return block(head, returning("copy", [...copies, ...body.flat()]));
  }

  call(source: string, ...changes: string[]): string {
    const { reference, name, typeParameters } = this.#context.target;
    return reference
      ? `${name}.${this.#name}${typeArguments(typeParameters)}(${[source, ...changes].join(", ")})`
      : `${source}.${this.#name}(${changes.join(", ")})`;
  }
}
