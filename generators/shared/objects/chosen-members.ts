// The option by which a user asks for a few of a generator's members.
import { suggest, type Context } from "../../../src/kit/index.js";

export const membersOption = (
  all: readonly string[],
): { readonly type: "list"; readonly on: "target"; readonly doc: string } => ({
  type: "list",
  on: "target",
  doc: `Writes only these, of ${all.map((name) => `\`${name}\``).join(", ")}. What they need besides is private.`,
});

export const WITHER_OPTION = { type: "string", on: "field", doc: "The name of its `withX`." } as const;

/** Whether a member is wanted. Reports a name that is none. */
export function chosenMembers<Name extends string>(
  { options: { members }, error }: Context<{ readonly members: readonly string[] | undefined }>,
  all: readonly Name[],
): (name: Name) => boolean {
  for (const name of (members ?? []).filter((other) => !all.includes(other as Name)))
    error({
      code: "bad-option",
      message: `This generator has no member "${name}".`,
      remedy: suggest(name, all),
      option: "members",
    });
  return (name) => members?.includes(name) ?? true;
}

/** A subclass could not declare its own beside a private one. */
export const hiddenAccess = ({ target }: Context): "private" | "protected" =>
  target.abstract || target.subclassed ? "protected" : "private";
