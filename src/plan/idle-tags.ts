// Warnings about tags that have no effect. A class in another file may use a tag, so these are decided only after every
// generator has run.
import { ts } from "#compiler";
import type { Tag } from "../regions/tags.js";
import type { Finding, Report } from "../report/diagnostic.js";
import { isField, isGetter } from "../syntax/getters.js";
import type { MarkedFile } from "./job.js";

/** A warning that is reported unless some generator uses the tag at `at`. */
export type IdleTagWarning = Finding & { readonly at: number };

export const placeOfTag = (path: string, offset: number): string => `${offset} ${path}`;

export const fileOfTag = (place: string): string => place.slice(place.indexOf(" ") + 1);

export const idleTagsOf = (file: MarkedFile, used: ReadonlySet<string>): Finding[] =>
  file.idleTagWarnings.filter(({ at }) => !used.has(placeOfTag(file.source.path, at)));

const idle = ({ start }: Tag, cause: string, remedy: string): IdleTagWarning => ({
  severity: "warning",
  code: "idle-tag",
  message: `This tag does nothing here, because ${cause}.`,
  remedy: `${remedy}, or remove this tag.`,
  at: start,
});

export function idleTagWarning(tag: Tag, node: ts.Node, isSwitchedOn: boolean): IdleTagWarning {
  const { generator } = tag;
  if (ts.isSetAccessor(node)) return idle(tag, "it stands on a setter", "Move it to the field or its getter");
  if (!isSwitchedOn)
    return idle(
      tag,
      `${generator} is not switched on for the declaration around it`,
      `Tag that with @geci ${generator}`,
    );
  return isGetter(node)
    ? idle(tag, `${generator} finds no field behind this member, and has no other use for it`, "Move it to a field")
    : idle(tag, `${generator} does not read the tags of this type`, "Move it to the field that holds the value");
}

/** On anything but a field, the tag gets only a tentative warning, since a getter's field may be in a base class. */
export function checkTransient(
  tag: Tag,
  node: ts.Node | undefined,
  report: Report,
  idleTagWarnings: IdleTagWarning[],
): void {
  const [option] = tag.attributes;
  if (tag.fault) return report(tag.fault);
  if (option) {
    const remedy = "Put each tag on a line of its own.";
    return report({ code: "malformed-tag", message: "transient takes no options.", remedy, at: option.offset });
  }
  if (!node || !isField(node))
    idleTagWarnings.push(idle(tag, "no generator finds a field that it stands for", "Move it to a field"));
}
