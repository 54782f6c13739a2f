import * as geci from "../geci-helpers.js";

// #region shown
/** @format email @maxLength 320 */
export type Email = string;

/** @geci schema */
export interface Signup {
  email: Email;
  /**
   * @integer @minimum 18
   * @message You must be 18 or older
   */
  age: number;
  /** @default false */
  newsletter: boolean;
}
// #endregion

//<editor-fold id="schema" for="Signup">
export interface SignupInput {
  email: string;
  age: number;
  newsletter?: boolean | undefined;
}

export const signupSchema: geci.Schema<SignupInput, Signup> = geci.schemaOf(parseSignup);
//</editor-fold>

// #region query
/** @geci schema coerce */
export interface Search {
  /** @integer @minimum 1 @default 1 */
  page: number;
  tag: string[];
}
// #endregion

//<editor-fold id="schema" for="Search">
export interface SearchInput {
  page?: number | string | undefined;
  tag?: string | string[] | undefined;
}

export const searchSchema: geci.Schema<SearchInput, Search> = geci.schemaOf(parseSearch);
//</editor-fold>

//<editor-fold id="geci-helpers">
function parseEmail(value: unknown): string {
  return geci.maxLength(geci.inFormat(geci.readString(value), geci.isEmail, "an email address"), 320);
}

function parseSearch(value: unknown): Search {
  const from = geci.fieldsOf(geci.fromText(value, { page: geci.asNumber, tag: geci.asList(geci.asItIs, true) }));
  return geci.complete(from, {
    page: geci.takeOr(from, "page", (value) => geci.atLeast(geci.integral(geci.readFinite(value)), 1), 1),
    tag: geci.take(from, "tag", geci.arrayOf(geci.readString)),
  });
}

function parseSignup(value: unknown): Signup {
  const from = geci.fieldsOf(value);
  return geci.complete(from, {
    email: geci.take(from, "email", parseEmail),
    age: geci.take(from, "age", (value) =>
      geci.atLeast(geci.integral(geci.readFinite(value), "You must be 18 or older"), 18, "You must be 18 or older"),
    ),
    newsletter: geci.takeOr(from, "newsletter", geci.readBoolean, false),
  });
}
//</editor-fold>
