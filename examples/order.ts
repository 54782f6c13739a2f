//#region model
/**
 * @geci schema
 * @geci builder
 */
export interface Order {
  /** @format email */
  customerEmail: string;
  /** @integer @minimum 1 */
  count: number;
}
//#endregion

//#region conversion
/** @geci convert */
export function toRow(order: Order): { customer_email: string; count: number };

//<editor-fold id="convert" for="toRow">
export function toRow(order: Order): { customer_email: string; count: number } {
  return { customer_email: order.customerEmail, count: order.count };
}
//</editor-fold>
//#endregion

//<editor-fold id="schema" for="Order">
export type OrderInput = Order;
export const orderSchema: Schema<OrderInput, Order> = schemaOf(parseOrder);
//</editor-fold>

//<editor-fold id="builder" for="Order">
export interface OrderInputs {
  customerEmail: string;
  count: number;
}

/** `Missing` names the required inputs that are yet to be given. */
export class OrderBuilder<out Missing extends string = "customerEmail" | "count"> {
  private readonly create: (inputs: OrderInputs) => Order;
  private readonly inputs: Partial<OrderInputs> = {};

  constructor(create: (inputs: OrderInputs) => Order) {
    this.create = create;
  }

  /** @format email */
  customerEmail(value: string): OrderBuilder<Exclude<Missing, "customerEmail">> {
    this.inputs.customerEmail = value;
    return this as never;
  }

  /** @integer @minimum 1 */
  count(value: number): OrderBuilder<Exclude<Missing, "count">> {
    this.inputs.count = value;
    return this as never;
  }

  /** Takes the inputs that `values` has. With `skipNull`, a `null` or `undefined` counts as not there. */
  merge<Values extends Mergeable<OrderInputs, Skip>, Skip extends boolean = false>(
    values: Values,
    options?: { skipNull?: Skip },
  ): OrderBuilder<Exclude<Missing, GivenKeys<OrderInputs, Values>>> {
    mergeInputs(this, values, options, ["customerEmail", "count"]);
    return this as never;
  }

  fork(): OrderBuilder<Missing> {
    return new OrderBuilder<Missing>(this.create).merge(this.inputs);
  }

  build(this: OrderBuilder<never>): Order {
    const { customerEmail, count } = this.inputs;
    if (customerEmail === undefined || count === undefined) throw missingInputs("Order", { customerEmail, count });
    return this.create(this.inputs as OrderInputs);
  }
}

export function orderBuilder(): OrderBuilder {
  return new OrderBuilder((inputs) => ({ customerEmail: inputs.customerEmail, count: inputs.count }));
}
//</editor-fold>

//<editor-fold id="geci-helpers">
interface Fields {
  readonly source: Record<string, unknown>;
  readonly found: Issue[];
}

/** The inputs that `Values` is sure to have. */
type GivenKeys<Inputs, Values> = {
  [Key in keyof Inputs]-?: Values extends Pick<Inputs, Key> ? Key : never;
}[keyof Inputs];

interface Issue {
  readonly message: string;
  readonly path: readonly Key[];
}

type Key = string | number;

/** What a builder's `merge` takes. */
type Mergeable<Inputs, SkipNull> = {
  [Key in keyof Inputs]?: Inputs[Key] | (SkipNull extends true ? null : never) | undefined;
};

type Read<Made> = (value: unknown) => Made;

interface Schema<Input, Output> {
  /** Throws a TypeError whose message and issues hold every problem. */
  readonly parse: (value: unknown) => Output;
  /** For another schema's code. */
  readonly read: Read<Output>;
  readonly "~standard": Standard<Input, Output>;
}

/** Standard Schema, version 1. */
interface Standard<Input, Output> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (
    value: unknown,
  ) => { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  readonly types?: { readonly input: Input; readonly output: Output };
}

function atLeast<Value extends number | bigint>(value: Value, bound: number | bigint, message?: string): Value {
  return value >= bound ? value : broken("at least " + String(bound), message);
}

function attempt<Made>(found: Issue[], read: Read<Made>, value: unknown, key?: Key): Made {
  try {
    return read(value);
  } catch (error) {
    if (unlessOverflow(error) !== error) throw error;
    for (const { message, path } of issuesIn(error))
      found.push({ message, path: key === undefined ? path : [key, ...path] });
    if (found.length >= 100) throwIfAny(found.slice(0, 100));
    return undefined as Made;
  }
}

function broken(expected: string, ownMessage?: string): never {
  if (ownMessage === undefined) return fail(expected);
  const { make = TypeError } = fail as { make?: (message: string) => TypeError };
  throw Object.assign(make(ownMessage), { message: ownMessage, expected, ownMessage, keys: [] });
}

function complete<Made>({ found }: Fields, made: Made): Made {
  throwIfAny(found);
  return made;
}

function describePlace(keys: readonly Key[], reason: string): { message: string; path: string } {
  const parts = keys.map((key) => (typeof key === "number" ? `[${String(key)}]` : `.${key}`));
  const path = parts.join("").replace(/^\./, "");
  return { message: `Invalid ${path ? `"${path}"` : "value"}: ${reason}`, path };
}

function fail(expected: string, ...steps: (Key | undefined)[]): never {
  const keys = steps.filter((key): key is Key => key !== undefined);
  const place = describePlace(keys, `expected ${expected}`);
  const { make = TypeError } = fail as { make?: (message: string) => TypeError };
  throw Object.assign(make(place.message), place, { keys, expected });
}

function fieldsOf(value: unknown): Fields {
  return { source: readObject(value), found: [] };
}

function inFormat<Value extends string>(
  value: Value,
  fits: (text: string) => boolean,
  what: string,
  message?: string,
): Value {
  return fits(value) ? value : broken(what, message);
}

function integral<Value extends number | bigint>(value: Value, message?: string): Value {
  return typeof value !== "number" || Number.isInteger(value) ? value : broken("an integer", message);
}

function isEmail(text: string): boolean {
  const form =
    /^(?:[\w!#-'*+/=?^\x60{-~-]+(?:\.[\w!#-'*+/=?^\x60{-~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")@(?:[a-z\d]+(?:(?:-+|\.)[a-z\d]+)*|\[(.*)\])$/i;
  if (!text.endsWith("]")) return form.test(text);
  const address = form.exec(text)?.[1] ?? "";
  return address.startsWith("IPv6:") ? isIpv6(address.slice(5)) : isIpv4(address);
}

function isIpv4(text: string): boolean {
  return /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){4}$/.test(text + ".");
}

function isIpv6(text: string): boolean {
  const tail = text.slice(text.lastIndexOf(":") + 1);
  const halves = (isIpv4(tail) ? text.slice(0, -tail.length) + "0:0" : text).split("::");
  const groups = halves.filter(Boolean).join(":").split(":");
  const hasAll = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return text === "::" || (hasAll && groups.every((group) => /^[\da-f]{1,4}$/i.test(group)));
}

function issuesIn(error: unknown): Issue[] {
  const { found, expected, keys, ownMessage } = Object(error) as Record<string, unknown>;
  if (typeof ownMessage === "string") return [{ message: ownMessage, path: keys as Key[] }];
  if (Array.isArray(found)) return found as Issue[];
  if (typeof expected === "string" && Array.isArray(keys))
    return [{ message: `Expected ${expected}`, path: keys as Key[] }];
  return [{ message: error instanceof Error ? error.message : String(error), path: [] }];
}

/** Calls a builder's setters with what `values` has. The `clearable` inputs also take `undefined`. */
function mergeInputs(
  builder: object,
  values: object,
  options: { skipNull?: boolean } | undefined,
  keys: readonly string[],
  clearable: readonly string[] = [],
  setters: Partial<Record<string, string>> = {},
): void {
  for (const key of [...keys, ...clearable]) {
    const value: unknown = Reflect.get(values, key);
    if (options?.skipNull && (value === null || value === undefined)) continue;
    if (value === undefined && !(clearable.includes(key) && key in values)) continue;
    const set = Reflect.get(builder, setters[key] ?? key) as (value: unknown) => unknown;
    set.call(builder, value);
  }
}

function missingInputs(product: string, required: Record<string, unknown>): Error {
  const missing = Object.keys(required).filter((key) => required[key] === undefined);
  return new Error(`Cannot build ${product}: missing ${missing.join(", ")}`);
}

function ownKeys(value: unknown, key?: Key): Record<string, unknown> {
  if (Object.prototype.toString.call(value) !== "[object Object]") fail("an object", key);
  return Object.assign(Object.create(null), value) as Record<string, unknown>;
}

function parseOrder(value: unknown): Order {
  const from = fieldsOf(value);
  return complete(from, {
    customerEmail: take(from, "customerEmail", (value) => inFormat(readString(value), isEmail, "an email address")),
    count: take(from, "count", (value) => atLeast(integral(readFinite(value)), 1)),
  });
}

function readFinite(value: unknown, key?: Key): number {
  return typeof value === "number" && Number.isFinite(value) ? value : fail("a number", key);
}

function readObject(value: unknown, key?: Key): Record<string, unknown> {
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return ownKeys(value, key);
  // What was added to Object.prototype is no key of the map.
  for (const _added in Object.prototype) return ownKeys(value, key);
  return value as Record<string, unknown>;
}

function readString(value: unknown, key?: Key): string {
  return typeof value === "string" ? value : fail("a string", key);
}

function schemaOf<Input, Output>(read: Read<Output>): Schema<Input, Output> {
  function validate(value: unknown): { value: Output } | { issues: Issue[] } {
    const failing = fail as { make?: unknown };
    const { make } = failing;
    failing.make = withoutStack;
    try {
      return { value: read(value) };
    } catch (error) {
      return { issues: issuesIn(unlessOverflow(error)) };
    } finally {
      failing.make = make;
    }
  }
  function parse(value: unknown): Output {
    const result = validate(value);
    if ("value" in result) return result.value;
    const lines = result.issues.map(({ path, message }) => describePlace(path, message).message);
    throw Object.assign(new TypeError(lines.join("\n")), result);
  }
  return { parse, read, "~standard": { version: 1, vendor: "geci", validate } };
}

function take<Made>({ source, found }: Fields, key: string, read: Read<Made>): Made {
  return attempt(found, read, source[key], key);
}

function throwIfAny(found: Issue[]): void {
  if (found.length > 0) throw Object.assign(withoutStack(), { found, keys: found[0]?.path });
}

function tooDeep(): TypeError {
  return new TypeError("Invalid value: it nests too deep, and at most 1000 levels are allowed");
}

function unlessOverflow(error: unknown): unknown {
  return error instanceof RangeError && error.message.includes("call stack") ? tooDeep() : error;
}

// A stack costs more than all the reading, and a failure that never reaches the caller needs none.
function withoutStack(): TypeError {
  return Object.create(TypeError.prototype) as TypeError;
}
//</editor-fold>
