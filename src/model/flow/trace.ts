// The state of the symbolic evaluation: what has been learnt so far about the code.
import { ts } from "#compiler";
import type { Flow } from "../../kit/flow.js";
import { reachableFrom } from "../../support/cycles.js";
import { isFinal } from "./changes.js";
import type { ClassChain } from "./class-chain.js";
import {
  actual,
  aliasOf,
  computed,
  EARLIER,
  either,
  inputsAmong,
  pieceOf,
  SELF,
  inputSourceOf,
  UNDEFINED,
  type Value,
} from "./value.js";

/** The current values of fields, by key, and of variables, by declaration. */
export type Bindings = Map<string | ts.Node, Value>;

/** The expression that produced a value, and what its variables held at the time. */
interface Recipe {
  readonly expression: ts.Expression;
  readonly variables: ReadonlyMap<ts.Node, Value>;
  /** The value of `steps` when the expression's evaluation began. */
  readonly serial: number;
}

export class Trace {
  readonly checker: ts.TypeChecker;
  readonly classChain: ClassChain;
  bindings: Bindings = new Map();
  /** The conditions under which the current code runs. */
  readonly control: Value[] = [];
  readonly checked: Value[] = [];
  /** The checks that test only that a value is present, an integer or large enough. */
  readonly lenient = new Set<Value>();
  readonly unseen: Value[] = [];
  readonly mutated = new Map<string, "itself" | "inside">();
  /** The fields that may have been set by `Object.defineProperty`. */
  readonly defined = new Set<string>();
  /** The functions that were stepped into. */
  readonly entered = new Set<ts.Node>();
  readonly exposed = new Set<string>();
  /** The value of `this` in each method of another object that is being analysed. */
  readonly receivers = new Map<ts.Node, Value>();
  readonly recipes = new Map<Value, Recipe>();
  /** The value of a variable at each place where it is used. */
  readonly uses = new Map<ts.Node, Value>();
  /** The arguments that were passed to constructors. */
  readonly passed = new Set<Value>();
  readonly initialValues = new Map<string, Value>();
  /** For each field that a setter stored last, the setter's argument. */
  readonly setterArguments = new Map<string, Value>();
  /** For each level of the class chain, a function that runs its initialisers after `super(...)`. */
  readonly afterSuper = new Map<number, () => Value>();
  /** The expressions that assign a field as a side effect, and so cannot be repeated in a formula. */
  readonly withEffects = new Set<ts.Expression>();
  /** For each field, the method with no arguments that set it last. */
  readonly setBy = new Map<string, string>();
  /** The constructor where the analysis started. */
  entry: ts.SignatureDeclaration | undefined;
  steps = 0;
  /** The number of assignments to fields so far. */
  writes = 0;
  /** Whether a constructor is running, in which case any `new` creates a different object. */
  isMaking = false;
  lock: Flow["lock"] = "none";
  locksExactClass = false;
  needsConstructor: Flow["needsConstructor"] = "no";
  /** True when analysing an instance method, where the object already has its fields. */
  readonly #exists: boolean;
  readonly #inputs = new Map<string, Value>();

  constructor(checker: ts.TypeChecker, classChain: ClassChain, exists: boolean) {
    this.checker = checker;
    this.classChain = classChain;
    this.#exists = exists;
  }

  input(name: string, whole?: Value): Value {
    const value = this.#inputs.get(name) ?? { parts: [], input: name, within: whole ? [whole] : [] };
    this.#inputs.set(name, value);
    return value;
  }

  /** Whether this `new` is a factory creating the object that is being analysed. */
  makes({ expression }: ts.NewExpression, declarations: readonly ts.Node[]): boolean {
    const isOwn =
      expression.kind === ts.SyntaxKind.ThisKeyword || declarations.includes(this.classChain.classes[0] as ts.Node);
    return isOwn && !this.#exists && !this.isMaking;
  }

  /** The declaration of the variable that a name stands for. */
  variableOf(name: ts.Identifier): ts.Node | undefined {
    const { parent } = name;
    const symbol =
      ts.isShorthandPropertyAssignment(parent) && parent.name === name
        ? this.checker.getShorthandAssignmentValueSymbol(parent)
        : this.checker.getSymbolAtLocation(name);
    return symbol?.valueDeclaration;
  }

  get fieldKeys(): string[] {
    return [...this.bindings.keys()].filter((key) => typeof key === "string");
  }

  /** The value of a field or variable in these bindings. */
  held(key: string | ts.Node, bindings = this.bindings): Value {
    return bindings.get(key) ?? (this.#exists && typeof key === "string" ? this.input(EARLIER + key) : UNDEFINED);
  }

  readField(key: string): Value {
    const value = this.held(key);
    return value === SELF ? value : { ...aliasOf(value), read: key };
  }

  /** The values of all fields if `value` is the object itself, and otherwise just `value`. */
  contentsOf(value: Value): Value[] {
    return value === SELF ? this.fieldKeys.map((key) => this.readField(key)) : [value];
  }

  /** Reads a property of a value other than the object itself. */
  keyOf(whole: Value, key: string): Value {
    const { entries, from, isMutated } = actual(whole);
    if (entries && !isMutated) {
      return entries.reduce((earlier, entry) => {
        if (entry.key !== undefined) return entry.key === key ? entry.value : earlier;
        const spread = this.keyOf(entry.value, key);
        return spread === UNDEFINED ? earlier : this.orElse(spread, earlier, "undefined");
      }, UNDEFINED);
    }
    if (whole === UNDEFINED) return whole;
    const inputSource = inputSourceOf(whole);
    // A mutation inside one key does not affect the other keys.
    const isChanged = inputSource?.treatment === "normalized" && this.mutated.get(inputSource.input) !== "inside";
    if (!inputSource || isChanged || inputSource.input.includes(".")) return pieceOf(whole);
    const value = this.input(`${inputSource.input}.${key}`, this.input(inputSource.input));
    // If the object was read from a field or has a default, the key depends on that too.
    return whole.read === undefined && !from?.fallback ? value : { ...aliasOf(value), parts: [value, whole] };
  }

  either(a: Value, b: Value, condition: Value): Value {
    return either(a, b, condition, (value) => this.recipes.get(value)?.expression);
  }

  /** The result of `value ?? other` or the like. `replaces` says which values count as missing. */
  orElse(value: Value, other: Value, replaces: "undefined" | "nullish" | "falsy"): Value {
    if (value === UNDEFINED) return other;
    if (other === UNDEFINED || isLiteral(value) || (value.entries && !value.aliases)) return value;
    return this.either(value, other, { parts: [value], presence: { of: value, replaces } });
  }

  /** Joins the bindings of two paths. */
  join(a: Bindings, b: Bindings, condition: Value): Bindings {
    const joined: Bindings = new Map(a);
    for (const key of new Set([...a.keys(), ...b.keys()]))
      if (a.get(key) !== b.get(key)) joined.set(key, this.either(this.held(key, a), this.held(key, b), condition));
    return joined;
  }

  /** Records that an object is mutated, along with its aliases and the objects that contain it. */
  mutate(object: Value, by: readonly Value[]): void {
    const cause = computed(...by, ...this.control);
    const reached = new Map<Value, "itself" | "inside">([[object, "itself"]]);
    for (const [value, depth] of reached) {
      if (value === SELF || value === UNDEFINED) continue;
      value.isMutated = true;
      value.parts.push(cause);
      this.recipes.delete(value);
      if (value.input !== undefined && this.mutated.get(value.input) !== "inside") this.mutated.set(value.input, depth);
      // A shallow copy or a filtered list shares its items with its source.
      const shared = depth === "inside" && value.input === undefined ? value.parts : [];
      for (const alias of value.aliases ?? []) if (!reached.has(alias)) reached.set(alias, depth);
      for (const whole of [...(value.within ?? []), ...shared.filter((part) => part !== cause)])
        if (!reached.has(whole)) reached.set(whole, "inside");
    }
  }

  /** Records that code which was not analysed has access to an object, and so to the inputs that it belongs to. */
  expose(object: Value): void {
    const reached = reachableFrom([object], ({ aliases = [], within = [], entries = [] }) => [
      ...aliases,
      ...within,
      ...entries.map(({ value }) => value),
    ]);
    for (const input of inputsAmong([...reached])) this.exposed.add(input);
  }

  /** Records that `this` is passed to unknown code, which may set these fields unless they are final and already set. */
  escape(keys: readonly string[], by: readonly Value[]): void {
    const handed = computed(...this.contentsOf(SELF), ...by);
    this.checked.push(handed);
    this.lenient.add(handed);
    const stays = (key: string): boolean =>
      this.bindings.has(key) && this.classChain.find(key).some((field) => isFinal(this, field));
    for (const key of keys.filter((other) => !this.bindings.has(other))) this.defined.add(key);
    for (const key of keys.filter((other) => !stays(other))) this.bindings.set(key, computed(this.held(key), ...by));
    this.mayNeedConstructor();
  }

  /** What `this` or `super` stands for at a node. */
  thisAt(node: ts.Node): Value | undefined {
    const owner = ts.findAncestor(
      node,
      (above) => ts.isPropertyDeclaration(above) || (ts.isFunctionLike(above) && !ts.isArrowFunction(above)),
    );
    if (!owner) return undefined;
    const { classChain } = this;
    return (
      this.receivers.get(owner) ??
      (classChain.membersAt(classChain.levelOf(owner)).some((member) => member === owner) ? SELF : undefined)
    );
  }

  mayNeedConstructor(): void {
    if (this.needsConstructor === "no") this.needsConstructor = "perhaps";
  }
}

export function isLiteral({ literal }: Value): boolean {
  return literal !== undefined && (ts.isLiteralExpression(literal) || literal.kind === ts.SyntaxKind.TrueKeyword);
}
