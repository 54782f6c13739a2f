import { ts } from "#compiler";
import { mustBeAskedFor } from "../kit/built-in.js";
import { parseAttributes, textOf, type Attribute } from "../regions/attributes.js";
import { tagsIn, type Tag } from "../regions/tags.js";
import type { Finding, Report } from "../report/diagnostic.js";
import { isGetter } from "../syntax/getters.js";
import { isFieldLike } from "../syntax/targets.js";
import { checkTransient, type IdleTagWarning } from "./idle-tags.js";
import { TRANSIENT, type Registered, type Registry } from "./registry.js";

export interface KnownTag {
  readonly tag: Tag;
  readonly node: ts.Node;
  readonly generator: Registered;
}

export const tagOptions = ({ attributes }: Tag): Attribute[] => attributes.filter(({ name }) => name !== "id");

/** A tag with an `id` applies only to the region with that id. */
export const appliesTo = (tag: Tag, generator: string, id: string): boolean =>
  tag.generator === generator && (textOf(tag.attributes, "id") ?? id) === id;

/**
 * Whether a tag is about a member of a target, and not a target itself. For a method, that depends on the generator.
 */
export function isMemberTag(tag: Tag, node: ts.Node, { definition, declarations }: Registered): boolean {
  if (!ts.isMethodDeclaration(node) || !isGetter(node)) return isFieldLike(node) || ts.isMethodSignature(node);
  const isForField = ({ name }: Attribute): boolean => declarations.get(name)?.on === "field";
  return definition.membersOnly === true || definition.methodsAreValues === true || tag.attributes.some(isForField);
}

export const isOptionOf = ({ declarations }: Registered, name: string): boolean =>
  name === "id" || declarations.has(name);

/** Reports options written just after a tag's end, which would be silently ignored. Prose is allowed there. */
function optionsOutside({ after }: Tag, generator: Registered): Finding | undefined {
  if (!after) return undefined;
  const { attributes, fault } = parseAttributes(after.words, after.offset);
  const isMeant = ({ name, value }: Attribute): boolean => value !== true || isOptionOf(generator, name);
  const areOptions = !fault && attributes.length > 0 && attributes.every(isMeant);
  const [, assigned = ""] = /^([\w-]+)\s*=/.exec(after.words) ?? [];
  if (!areOptions && !isOptionOf(generator, assigned)) return undefined;
  return {
    code: "malformed-tag",
    message: "These options stand outside their tag, which ends with its line or its parenthesis.",
    remedy: "Move them into the tag.",
    at: after.offset,
  };
}

/** A file's valid tags for registered generators. Invalid tags are reported. */
export function knownTags(
  blank: ts.SourceFile,
  registry: Registry,
  report: Report,
  idleTagWarnings: IdleTagWarning[],
): KnownTag[] {
  return tagsIn(blank).all.flatMap(({ tag, node }) => {
    const generator = registry.get(tag.generator);
    if (!generator && tag.generator === TRANSIENT) {
      checkTransient(tag, node, report, idleTagWarnings);
      return [];
    }
    const owner = generator
      ? undefined
      : [...registry.values()].find(
          ({ declarations, definition }) => !mustBeAskedFor(definition) && declarations.has(tag.generator),
        );
    if (owner) {
      const remedy = `Name the generator first, as in @geci ${owner.name} ${tag.generator}.`;
      report({
        code: "malformed-tag",
        message: `"${tag.generator}" is an option, not a generator.`,
        remedy,
        at: tag.start,
      });
    }
    if (!generator && tag.generator !== "") return [];
    const fault = tag.fault ?? (generator && optionsOutside(tag, generator));
    if (fault) report(fault);
    else if (generator?.definition.scope === "project") return [];
    else if (generator && node) return [{ tag, node, generator }];
    else {
      const remedy = "Put it just above a class, interface, type, function, method, field or parameter.";
      report({ code: "misplaced-tag", message: "This tag does not stand on a declaration.", remedy, at: tag.start });
    }
    return [];
  });
}
