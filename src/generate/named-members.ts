import type { NamedMember } from "../kit/generator.js";
import type { Job } from "../plan/job.js";
import { parseFragment } from "../regions/fragment.js";
import { namesOf } from "../syntax/declared.js";
import type { Item } from "./members.js";

/**
 * Splits generated code into one member for each declaration, with its comments. Overloads stay with their function.
 */
export function namedMembers({ main, container }: Job, items: readonly Item[]): NamedMember[] {
  const members: NamedMember[] = [];
  for (const { code, remedy } of items) {
    const { nodes, offset } = parseFragment(code, main.placement, container.getSourceFile().fileName);
    for (const node of nodes) {
      const [{ name = "", kind = "value", static: isStatic = false } = {}] = namesOf(node);
      const text = code.slice(Math.max(0, node.pos - offset), node.end - offset).trim();
      const last = members.at(-1);
      const isOverload = last?.name === name && last.kind === kind && last.static === isStatic;
      const before = isOverload ? `${members.pop()?.code}\n` : "";
      members.push({ code: before + text, remedy, name, kind, static: isStatic });
    }
  }
  return members;
}
