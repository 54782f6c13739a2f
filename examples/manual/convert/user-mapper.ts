import { Email, User, type UserDto, type UserProps, type UserRow } from "./user.js";
import * as geci from "../../geci-helpers.js";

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
    role: geci.readOneOf(row.role, ["admin", "guest"] as const, "role"),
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
    createdAt: geci.writeDate(props.createdAt, "createdAt"),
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
