// The `members` option, by which a user asks for only some of a generator's members.
import { suggest, type Context } from "../../../src/kit/index.js";

export const membersOption = (
  all: readonly string[],
): { readonly type: "list"; readonly on: "target"; readonly doc: string } => ({
  type: "list",
  on: "target",
  doc: `Writes only the listed members, out of ${all.map((name) => `\`${name}\``).join(", ")}. Any other member that they need is not public.`,
});

export const WITHER_OPTION = { type: "string", on: "field", doc: "The name of the field's `withX` method." } as const;

/** Returns a test of whether a member is wanted. Reports any unknown name in the option. */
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

/** The access for a member that was not asked for. If it were private, a subclass could not declare its own. */
export const hiddenAccess = ({ target }: Context): "private" | "protected" =>
  target.abstract || target.subclassed ? "protected" : "private";
