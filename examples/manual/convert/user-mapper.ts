import { Email, User, type UserDto, type UserProps, type UserRow } from "./user.js";

//#region conversions
/** @geci convert paths="zip=address.postalCode" */
export function toRow(user: User): UserRow;

//<editor-fold id="convert" for="toRow">
export function toRow(user: User): UserRow {
  const props = user.getProps();
  return {
    id: user.id,
    email: props.email.value,
    password_hash: props.passwordHash,
    role: props.role,
    created_at: props.createdAt,
    address_street: props.address.street,
    zip: props.address.postalCode,
  };
}
//</editor-fold>

/** @geci convert paths="address.postalCode=zip" */
export function toUser(row: UserRow): User;

//<editor-fold id="convert" for="toUser">
export function toUser(row: UserRow): User {
  return new User(row.id, {
    email: new Email(row.email),
    passwordHash: row.password_hash,
    role: readOneOf(row.role, ["admin", "guest"] as const, "role"),
    createdAt: row.created_at,
    address: { street: row.address_street, postalCode: row.zip },
  });
}
//</editor-fold>

/** @geci convert */
export function toDto(user: User): UserDto;

//<editor-fold id="convert" for="toDto">
export function toDto(user: User): UserDto {
  const props = user.getProps();
  return {
    id: user.id,
    email: props.email.value,
    createdAt: writeDate(props.createdAt, "createdAt"),
  };
}
//</editor-fold>

/** @geci convert into="props" */
export function update(props: UserProps, patch: { email?: string; address?: { street?: string } }): void;

//<editor-fold id="convert" for="update">
export function update(props: UserProps, patch: { email?: string; address?: { street?: string } }): void {
  const street = patch.address?.street;
  const email: Email | undefined = patch.email !== undefined ? new Email(patch.email) : undefined;
  if (email !== undefined) props.email = email;
  if (street !== undefined) props.address.street = street;
}
//</editor-fold>
//#endregion

//<editor-fold id="geci-helpers">
type Key = string | number;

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

function readOneOf<Literal extends string | number | boolean | bigint>(
  value: unknown,
  literals: readonly Literal[],
  key?: Key,
): Literal {
  if ((literals as readonly unknown[]).includes(value)) return value as Literal;
  const texts = literals.map((literal) => (typeof literal === "string" ? JSON.stringify(literal) : String(literal)));
  const last = texts.pop() ?? "";
  return fail(texts.length > 0 ? `${texts.join(", ")} or ${last}` : last, key);
}

function writeDate(value: Date, key?: Key): string {
  return Number.isNaN(value.getTime()) ? fail("a valid date", key) : value.toISOString();
}
//</editor-fold>
