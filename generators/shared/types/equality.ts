import type { Context, ResolvedType } from "../../../src/kit/index.js";
import { arrowFunction, calleeIn, closure } from "../code/code.js";
import { DataEquality } from "./data-equality.js";
import { EQUALITY_HELPERS } from "./equality-helpers.js";
import { isInspectedAtRunTime } from "./inspection.js";
import { hasOwnRules, ownFunction } from "./own-equality.js";
import { coreOf, hasCallableMethod, primitiveOf, shapeOf } from "./shape.js";
import { alternatives, isLoose } from "./types.js";
import { ValueCode } from "./value-code.js";

/** Whether values of this type are compared by identity, as a Set or a Map compares them. */
function goesByIdentity(context: Context, type: ResolvedType): boolean {
  return alternatives(type).every((part) => {
    const { kind } = shapeOf(part);
    if (kind !== "instance") return kind === "primitive" || kind === "function";
    return !hasCallableMethod(part, "equals", part) && !isInspectedAtRunTime(context, part);
  });
}

const mayBeNaN = (type: ResolvedType): boolean =>
  alternatives(type)
    .map(primitiveOf)
    .some((part) => part?.kind === "number" && part.value === undefined);

/** Whether the type has a single value, so that a linter would call `===` on it needless. */
const hasOneValue = ({ kind, value }: ResolvedType): boolean =>
  value !== undefined || ["null", "undefined", "never"].includes(kind);

/** Writes the test of whether two values are equal. Each test is safe to join with `&&`. */
export class Equality extends ValueCode {
  readonly data: DataEquality;
  readonly #isForData: boolean;

  /** `generator` names the generator whose tags apply to the fields of nested data. */
  constructor(context: Context, generator = "equals") {
    super(context, EQUALITY_HELPERS);
    this.data = new DataEquality(context, this, generator);
    this.#isForData = context.region.placement !== "class";
  }

  helper(name: keyof typeof EQUALITY_HELPERS): string {
    return this.use(name);
  }

  test(type: ResolvedType, a: string, b: string, mayBeUnset = false): string {
    if (goesByIdentity(this.context, type)) return this.identical(type, a, b);
    const needsGuard = mayBeUnset || (isLoose(type) && type.kind !== "union");
    const own = needsGuard ? undefined : ownFunction(this.context, type);
    if (own) return `${own()}(${a}, ${b})`;
    if (this.#isInspectedAtRunTime(type)) return `${this.use("sameValue")}(${a}, ${b})`;
    const shape = shapeOf(type);
    const isChoice = shape.kind === "union" && shape.objects.length > 1;
    if (isChoice && !type.nullable && !mayBeUnset) return this.data.test(type, a, b);
    // After the guard, `Shape | undefined` is `Shape`, which may have its own equals function.
    const guarded = isChoice ? this.#guardedChoice(type, shape.primitives) : this.guarded(type, mayBeUnset);
    if (!guarded) return isChoice ? this.data.test(type, a, b) : this.byShape(type, a, b);
    return this.named([a, b], (x, y) => {
      const same = this.present(guarded.object, x, y);
      return `(${guarded.test(x)} && ${guarded.test(y)} ? ${same} : ${this.identical(type, x, y)})`;
    });
  }

  /** The test for two values that are neither null nor undefined. */
  present(type: ResolvedType, a: string, b: string): string {
    const own = ownFunction(this.context, type);
    return own ? `${own()}(${a}, ${b})` : this.byShape(type, a, b);
  }

  /** Wraps a comparison so that it ends on cycles. `rule` names the class or function that the statements are in. */
  once(rule: string, a: string, b: string, statements: readonly string[]): string {
    return `return ${this.use("samePair")}(${rule}, ${a}, ${b}, ${closure(statements)});`;
  }

  identical(type: ResolvedType, a: string, b: string): string {
    if (hasOneValue(type)) return `${this.use("isSame")}(${a}, ${b})`;
    return mayBeNaN(type) ? `(${a} === ${b} || ${this.global("Object")}.is(${a}, ${b}))` : `${a} === ${b}`;
  }

  /** Writes a function that compares two values. It uses a named one if possible, to avoid creating a closure. */
  comparer(type: ResolvedType, isAnnotated = false): string {
    if (goesByIdentity(this.context, type)) return this.use("isSame");
    const [[a = "", b = ""], code] = this.withParameters(["a", "b"], (x, y) => this.test(type, x, y));
    const callee = calleeIn(code, a, b);
    if (callee) return callee;
    if (shapeOf(type).kind === "date" && !type.nullable) return this.use("sameTime");
    if (code === `${a}.equals(${b})` && returnsBoolean(type)) return this.use("byEquals");
    return arrowFunction([a, b], code, (names) =>
      isAnnotated
        ? names
            .split(", ")
            .map((name) => `${name}: ${type.text}`)
            .join(", ")
        : names,
    );
  }

  #guardedChoice(type: ResolvedType, primitives: readonly ResolvedType[]): ReturnType<Equality["guarded"]> {
    const isJustNullable = primitives.every(({ kind }) => kind === "null" || kind === "undefined");
    if (!type.nullable) return { object: type, test: (value) => this.isSet(value) };
    return isJustNullable ? { object: type.nonNull, test: (value) => value } : undefined;
  }

  /** Whether to use `sameValue`. A class does so for plain data, unless that has its own function or tags. */
  #isInspectedAtRunTime(type: ResolvedType): boolean {
    const isByType = this.#isForData || hasOwnRules(this.context, type);
    return !isByType && isInspectedAtRunTime(this.context, type);
  }

  byShape(type: ResolvedType, a: string, b: string): string {
    const shape = shapeOf(type);
    switch (shape.kind) {
      case "date":
        return `${this.global("Object")}.is(${a}.getTime(), ${b}.getTime())`;
      case "text":
        return `${a}.toString() === ${b}.toString()`;
      case "typedArray":
        return `${this.use("sameElements")}(${a}, ${b})`;
      case "array":
        if (goesByIdentity(this.context, shape.element)) return `${this.use("sameElements")}(${a}, ${b})`;
        return `${this.use("sameList")}(${a}, ${b}, ${this.data.inside(type, () => this.comparer(shape.element))})`;
      case "set":
        if (goesByIdentity(this.context, shape.element)) return `${this.use("sameSet")}(${a}, ${b})`;
        return `${this.use("sameItems")}(${a}, ${b}, ${this.data.inside(type, () => this.comparer(shape.element))})`;
      case "map": {
        if (goesByIdentity(this.context, shape.key))
          return `${this.use("sameMap")}(${a}, ${b}, ${this.data.inside(type, () => this.comparer(shape.element))})`;
        const sameEntry = (x: string, y: string): string =>
          `${this.test(shape.key, `${x}[0]`, `${y}[0]`)} && ${this.test(shape.element, `${x}[1]`, `${y}[1]`)}`;
        return `${this.use("sameItems")}(${a}, ${b}, ${this.data.inside(type, () => this.arrow(["a", "b"], sameEntry))})`;
      }
      case "tuple":
      case "object":
      case "record":
      case "union":
        return this.data.test(type, a, b);
      default:
        if (goesByIdentity(this.context, type)) return this.identical(type, a, b);
        if (isInspectedAtRunTime(this.context, type)) return `${this.use("sameValue")}(${a}, ${b})`;
        // Two classes that implement one interface may disagree, so ask both.
        return coreOf(type).isClass
          ? `${a}.equals(${b})`
          : `${a}.equals(${b}) && (${a}.equals === ${b}.equals || ${b}.equals(${a}))`;
    }
  }
}

/** Whether `equals` returns a boolean. One that the model does not list is being generated, and so does. */
const returnsBoolean = (type: ResolvedType): boolean =>
  coreOf(type)
    .methods.filter(({ name }) => name === "equals")
    .every(({ signatures: [only, ...more] }) => more.length === 0 && only?.resolvedReturnType.kind === "boolean");
