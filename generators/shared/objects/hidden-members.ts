import type { Context } from "../../../src/kit/index.js";

/** A generator that calls `warnOfHidden` has this among its options. */
export const HIDING_OPTIONS = {
  replaceInherited: {
    type: "boolean",
    default: false,
    on: "target",
    doc: "Turns off the warning that a generated method hides a base class's hand-written one.",
  },
} as const;

/** Warns if generated methods with these names hide a base class's. Do not pass a method that calls `super`. */
export function warnOfHidden(context: Context<{ readonly replaceInherited: boolean }>, names: readonly string[]): void {
  const { target, options, isHandWritten, warning } = context;
  if (options.replaceInherited) return;
  const hidden = target.writtenMethods.filter(
    (method) =>
      names.includes(method.name) &&
      method.inherited &&
      !(method.static || method.abstract || method.optional) &&
      !(method.ambient && ["Object", "Error"].includes(method.declaringClass)) &&
      !isHandWritten(method.name),
  );
  if (hidden.length === 0) return;
  const listed = hidden.map(({ declaringClass, name }) => `${declaringClass}.${name}`).join(" and ");
  warning({
    code: "hides-inherited",
    message: `The code generated for ${target.name} hides the hand-written ${listed}.`,
    remedy: "If that is meant, add the option replaceInherited. To keep the base's, write a method that calls it.",
  });
}
