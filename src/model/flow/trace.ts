// What has been found out so far on the way through some code.
import { ts } from "#compiler";
import type { Flow } from "../../kit/flow.js";
import { reachableFrom } from "../../support/cycles.js";
import { hasModifier } from "../../syntax/tree.js";
import { Lineage } from "./lineage.js";
import {
  actual,
  aliasOf,
  computed,
  EARLIER,
  either,
  inputsAmong,
  pieceOf,
  SELF,
  standingOf,
  UNDEFINED,
  type Value,
} from "./value.js";

/** Fields by their keys, and variables by their declarations. */
export type Bindings = Map<string | ts.Node, Value>;

/** The expression that gave a value, and what its variables held then. */
interface Recipe {
  readonly expression: ts.Expression;
  readonly variables: ReadonlyMap<ts.Node, Value>;
  /** The step at which it began. */
  readonly serial: number;
}

export class Trace {
  readonly checker: ts.TypeChecker;
  readonly lineage: Lineage;
  bindings: Bindings = new Map();
  /** The conditions under which the code at hand runs. */
  readonly control: Value[] = [];
  readonly checked: Value[] = [];
  /** The conditions that only ask whether a value is there, whole, or large enough. */
  readonly lenient = new Set<Value>();
  readonly unseen: Value[] = [];
  readonly mutated = new Map<string, "itself" | "inside">();
  /** The fields that may have been set by `Object.defineProperty`. */
  readonly defined = new Set<string>();
  /** The functions that were looked into. */
  readonly entered = new Set<ts.Node>();
  readonly exposed = new Set<string>();
  /** What `this` is in each method of another object that is being followed. */
  readonly receivers = new Map<ts.Node, Value>();
  readonly recipes = new Map<Value, Recipe>();
  /** What each variable held when it was last used. */
  readonly uses = new Map<ts.Node, Value>();
  /** What the constructors were given. */
  readonly passed = new Set<Value>();
  readonly initialValues = new Map<string, Value>();
  /** What the setter that last stored a field was given. */
  readonly setterArguments = new Map<string, Value>();
  /** By level: runs a class's initialisers, once its `super(...)` is through. */
  readonly afterSuper = new Map<number, () => Value>();
  /** The expressions that set a field on their way, and so cannot just be written again. */
  readonly withEffects = new Set<ts.Expression>();
  /** The method, called with nothing, that last set a field. */
  readonly setBy = new Map<string, string>();
  /** The constructor that is being followed. */
  entry: ts.SignatureDeclaration | undefined;
  steps = 0;
  /** How often a field has been assigned. */
  writes = 0;
  /** Whether a constructor is under way. Any `new` in it makes another object. */
  isMaking = false;
  lock: Flow["lock"] = "none";
  locksExactClass = false;
  needsConstructor: Flow["needsConstructor"] = "no";
  /** For a method: the object has its fields already. */
  readonly #exists: boolean;
  readonly #inputs = new Map<string, Value>();

  constructor(checker: ts.TypeChecker, lineage: Lineage, exists: boolean) {
    this.checker = checker;
    this.lineage = lineage;
    this.#exists = exists;
  }

  input(name: string, whole?: Value): Value {
    const value = this.#inputs.get(name) ?? { parts: [], input: name, within: whole ? [whole] : [] };
    this.#inputs.set(name, value);
    return value;
  }

  /** Whether this is a factory's `new` of the class itself. */
  makes({ expression }: ts.NewExpression, declarations: readonly ts.Node[]): boolean {
    const isOwn =
      expression.kind === ts.SyntaxKind.ThisKeyword || declarations.includes(this.lineage.classes[0] as ts.Node);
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

  /** What a field holds, in these bindings. */
  held(key: string | ts.Node, bindings = this.bindings): Value {
    return bindings.get(key) ?? (this.#exists && typeof key === "string" ? this.input(EARLIER + key) : UNDEFINED);
  }

  readField(key: string): Value {
    const value = this.held(key);
    return value === SELF ? value : { ...aliasOf(value), read: key };
  }

  /** A value, or for the object itself all that it holds. */
  contentsOf(value: Value): Value[] {
    return value === SELF ? this.fieldKeys.map((key) => this.readField(key)) : [value];
  }

  /** One key of a value that is not the object itself. */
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
    const standing = standingOf(whole);
    // What is changed inside one key leaves the others as they were.
    const isChanged = standing?.treatment === "normalized" && this.mutated.get(standing.input) !== "inside";
    if (!standing || isChanged || standing.input.includes(".")) return pieceOf(whole);
    const value = this.input(`${standing.input}.${key}`, this.input(standing.input));
    // A field that keeps the whole is where this comes from, if that is how it was reached.
    return whole.read === undefined && !from?.fallback ? value : { ...aliasOf(value), parts: [value, whole] };
  }

  either(a: Value, b: Value, condition: Value): Value {
    return either(a, b, condition, (value) => this.recipes.get(value)?.expression);
  }

  /** A value, or another where that one is missing. */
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

  /** Notes that an object is changed in place, and so is all that it may be or be a piece of. */
  mutate(object: Value, by: readonly Value[]): void {
    const cause = computed(...by, ...this.control);
    const reached = new Map<Value, "itself" | "inside">([[object, "itself"]]);
    for (const [value, depth] of reached) {
      if (value === SELF || value === UNDEFINED) continue;
      value.isMutated = true;
      value.parts.push(cause);
      this.recipes.delete(value);
      if (value.input !== undefined && this.mutated.get(value.input) !== "inside") this.mutated.set(value.input, depth);
      // A copy or a selection shares its pieces with what it was made from.
      const shared = depth === "inside" && value.input === undefined ? value.parts : [];
      for (const alias of value.aliases ?? []) if (!reached.has(alias)) reached.set(alias, depth);
      for (const whole of [...(value.within ?? []), ...shared.filter((part) => part !== cause)])
        if (!reached.has(whole)) reached.set(whole, "inside");
    }
  }

  /** Notes that code which was not followed has an object, or something that it is a piece of. */
  expose(object: Value): void {
    const reached = reachableFrom([object], ({ aliases = [], within = [], entries = [] }) => [
      ...aliases,
      ...within,
      ...entries.map(({ value }) => value),
    ]);
    for (const input of inputsAmong([...reached])) this.exposed.add(input);
  }

  /** The object itself is in the hands of code that cannot be seen, which may set these fields, unless they are readonly and set. */
  escape(keys: readonly string[], by: readonly Value[]): void {
    const handed = computed(...this.contentsOf(SELF), ...by);
    this.checked.push(handed);
    this.lenient.add(handed);
    const isFinal = (key: string): boolean =>
      this.bindings.has(key) &&
      this.lineage.find(key).some((member) => hasModifier(member, ts.SyntaxKind.ReadonlyKeyword));
    for (const key of keys.filter((other) => !this.bindings.has(other))) this.defined.add(key);
    for (const key of keys.filter((other) => !isFinal(other))) this.bindings.set(key, computed(this.held(key), ...by));
    this.mayNeedConstructor();
  }

  /** What `this` or `super` stands for at a node. */
  thisAt(node: ts.Node): Value | undefined {
    const owner = ts.findAncestor(
      node,
      (above) => ts.isPropertyDeclaration(above) || (ts.isFunctionLike(above) && !ts.isArrowFunction(above)),
    );
    if (!owner) return undefined;
    const { lineage } = this;
    return (
      this.receivers.get(owner) ??
      (lineage.membersAt(lineage.levelOf(owner)).some((member) => member === owner) ? SELF : undefined)
    );
  }

  mayNeedConstructor(): void {
    if (this.needsConstructor === "no") this.needsConstructor = "perhaps";
  }
}

export function isLiteral({ literal }: Value): boolean {
  return literal !== undefined && (ts.isLiteralExpression(literal) || literal.kind === ts.SyntaxKind.TrueKeyword);
}
