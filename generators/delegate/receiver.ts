import { capitalize, joinWords, type Context, type Field } from "../../src/kit/index.js";
import { uncapitalize } from "../shared/code/code.js";
import { alternatives } from "../shared/types/types.js";

/** Makes a function that is read from a forwarded property keep its owner as `this`. */
export class Receivers {
  readonly #context: Context;
  #name: string | undefined;

  constructor(context: Context) {
    this.#context = context;
  }

  /** Wraps `value`, the code that reads this property of `object`, if the property may hold a function. */
  read(property: Field, object: string, value: string): string {
    if (alternatives(property.resolvedType).every(({ signatures }) => signatures.length === 0)) return value;
    this.#name ??= this.#declare();
    return `${this.#name}(${object}, ${value})`;
  }

  /** Declares the wrapping function. It avoids `bind`, which drops properties and returns a new function each time. */
  #declare(): string {
    const { target, region, global, companion, freeName } = this.#context;
    const owner = capitalize(joinWords(target.reference ?? "wrapper"));
    const prefix = owner + (region.id === "delegate" ? "" : capitalize(joinWords(region.id)));
    const [name, cache] = [freeName(`tieFor${prefix}`), freeName(`${uncapitalize(prefix)}Ties`)];
    const weakMap = global("WeakMap");
    companion([
      `const ${cache} = new ${weakMap}<object, ${weakMap}<object, unknown>>();`,
      `/** A function that uses \`this\` is called on its owner, and is the same at each read. Any other value passes as it is. */
function ${name}<Value>(owner: object, value: Value): Value {
if (typeof value !== "function") return value;
const tied = ${cache}.get(owner) ?? new ${weakMap}<object, unknown>();
if (!tied.has(value)) {
const usesThis = /\\b(?:this|super|native code)\\b/.test(${global("Function")}.prototype.toString.call(value));
const apply = (call: object, _: unknown, args: unknown[]): unknown => ${global("Reflect")}.apply(call as () => unknown, owner, args);
${cache}.set(owner, tied.set(value, usesThis ? new ${global("Proxy")}(value, { apply }) : value));
}
return tied.get(value) as Value;
}`,
    ]);
    return name;
  }
}
