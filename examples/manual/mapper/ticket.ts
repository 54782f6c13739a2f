//#region shown
/** @geci mapper keys="snake" */
export interface Ticket {
  seatNo: number;
  state: "held" | "sold";
  soldAt?: Date;
}

//<editor-fold id="mapper" for="Ticket">
export function ticketToMap(value: Ticket): Record<string, unknown> {
  const map: { [key: string]: unknown; sold_at?: unknown } = {
    seat_no: writeNumber(value.seatNo, "seat_no"),
    state: value.state,
  };
  if (value.soldAt !== undefined) map.sold_at = writeDate(value.soldAt, "sold_at");
  return map;
}

export function ticketFromMap(value: unknown): Ticket {
  const { seat_no: seatNo, state, sold_at: soldAt } = readObject(value);
  const ticket: Ticket = {
    seatNo: readFinite(seatNo, "seat_no"),
    state: state === "held" || state === "sold" ? state : fail('"held" or "sold"', "state"),
  };
  if (soldAt !== undefined) ticket.soldAt = readDate(soldAt, "sold_at");
  return ticket;
}
//</editor-fold>
//#endregion

//<editor-fold id="geci-helpers">
type Key = string | number;

// A Date has no leap second, so the second before stands for it.
function asIsoDate(text: string): string {
  const plain = text.toUpperCase().replace(" ", "T");
  const zoned = plain.replace(/T.*[+-]\d\d$/, "$&00").replace(/(T.*[+-]\d\d)(\d\d)$/, "$1:$2");
  return zoned.replace(/(T\d\d:\d\d):60/, "$1:59");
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

function ownKeys(value: unknown, key?: Key): Record<string, unknown> {
  if (Object.prototype.toString.call(value) !== "[object Object]") fail("an object", key);
  return Object.assign(Object.create(null), value) as Record<string, unknown>;
}

function readDate(value: unknown, key?: Key): Date {
  const iso =
    /^([+-]\d\d)?\d{4}-(?!02-3|(0[469]|11)-31)(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])([t ][\d:.]+(z|[+-]\d\d(:?\d\d)?)?)?$/i;
  const text = typeof value === "string" && iso.test(value) ? value : "";
  const isUsual = text[10] === "T" && text.endsWith("Z") && text[17] !== "6";
  const date = new Date(isUsual ? text : asIsoDate(text));
  const exists = !text.includes("-02-29") || new Date(text.replace(/[t ].*/i, "")).getUTCDate() === 29;
  return exists && !Number.isNaN(date.getTime()) ? date : fail("a date in ISO format", key);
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

function writeDate(value: Date, key?: Key): string {
  return Number.isNaN(value.getTime()) ? fail("a valid date", key) : value.toISOString();
}

// JSON would turn NaN and Infinity into null.
function writeNumber<Value>(value: Value, key?: Key): Value {
  return typeof value !== "number" || Number.isFinite(value) ? value : fail("a finite number", key);
}
//</editor-fold>
