import * as geci from "../../geci-helpers.js";

//#region shown
/** @geci schema */
export interface Signup {
  /** @format email @maxLength 320 */
  email: string;
  /** @integer @minimum 18 @default 18 */
  age: number;
}

//<editor-fold id="schema" for="Signup">
export interface SignupInput {
  email: string;
  age?: number | undefined;
}

export const signupSchema: geci.Schema<SignupInput, Signup> = geci.schemaOf(parseSignup);
//</editor-fold>
//#endregion

//<editor-fold id="geci-helpers">
function parseSignup(value: unknown): Signup {
  const from = geci.fieldsOf(value);
  return geci.complete(from, {
    email: geci.take(from, "email", (value) =>
      geci.maxLength(geci.inFormat(geci.readString(value), geci.isEmail, "an email address"), 320),
    ),
    age: geci.takeOr(from, "age", (value) => geci.atLeast(geci.integral(geci.readFinite(value)), 18), 18),
  });
}
//</editor-fold>
