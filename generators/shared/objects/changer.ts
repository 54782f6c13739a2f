// The one method of a class that makes its changed copies, for a generator that has no public one to do it in.
import { capitalize, joinWords, key, mentions, quote, replaceThisType, type Context } from "../../../src/kit/index.js";
import { angled, block, declarationsOf, declaredName, lines, list, returning, typeArguments } from "../code/code.js";
import type { Change } from "./changes.js";
import { keysType } from "./constructor-code.js";
import type { Input } from "./input.js";
import { staticAccess } from "./values.js";

/** It has its class's name, since a subclass cannot have a private member of the same one; and a second region's id. */
export const privateName = ({ target, region }: Context, verb: string, generator: string): string =>
  verb + capitalize(joinWords(`${target.reference ?? "copy"}${region.id === generator ? "" : `-${region.id}`}`));

/** Static, because a private instance member would change what the class's type accepts. */
export class Changer {
  /** The code that names the original, and the object with the changes, inside the method. */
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

  /** The type of an object that has any of these. */
  changesType(keys: readonly Pick<Input<unknown>, "name" | "type">[]): string {
    const { reference, type: thisType } = this.#context.target;
    return keysType(
      keys,
      () => true,
      ({ type }) => (reference ? replaceThisType(type, thisType) : type),
    );
  }

  /** A change that comes as a key and a value, in place of an object. */
  byKey<Options>({ name, field, type, resolvedType }: Input<Options>): Change<Options> {
    const given = `${this.#key} === ${quote(name)}`;
    const code = type === "unknown" ? this.#value : `(${this.#value} as ${type})`;
    return { name, field, type: resolvedType, given, code, orElse: (old) => `${given} ? ${code} : ${old}` };
  }

  /** With no type for the changes, it takes one by its key, or none. */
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
