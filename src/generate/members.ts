import { ts } from "#compiler";
import type { GeneratedMember } from "../kit/generator.js";
import { languageOf } from "../languages/index.js";
import { baseMember } from "../model/inheritance.js";
import { MemberModel } from "../model/member.js";
import type { Job } from "../plan/job.js";
import { foldCommentIn, namesByItem, parseFragment, type Fragment } from "../regions/fragment.js";
import { findMarkerLines } from "../regions/marker-lines.js";
import { proseOf } from "../regions/prose.js";
import { asItem } from "../regions/separators.js";
import type { Slot } from "../regions/slots.js";
import { locate, Problem, type Finding } from "../report/diagnostic.js";
import { byName, canCoexist, namesIn, type DeclaredName } from "../syntax/declared.js";
import { EditedText, insertion, type Edit } from "../syntax/edits.js";
import { withLineBreaks } from "../syntax/lines.js";
import { siblingsOf, targetName } from "../syntax/targets.js";
import { childrenOf, codeAfter, hasModifier, isJavaScript, nameText } from "../syntax/tree.js";
import { nameUsageOf } from "./helpers/name-usage.js";
import { Importer } from "./importer.js";
import { inLanguageOf } from "./javascript.js";
import type { JobSite } from "./model-site.js";

export interface Item extends Omit<GeneratedMember, "at"> {
  /** A position and not the model object, which would keep its whole program in memory. */
  readonly at?: Finding["at"];
  /**
   * Other members rely on this item, so a hand-written declaration of the same name is an error and not a replacement.
   */
  readonly isCompanion?: boolean;
}

/** The code for one region, without the members that the user wrote by hand. */
export interface Output {
  readonly job: Job;
  readonly slot: Slot;
  /** The node of the blank file that contains the region. */
  readonly container: ts.Node;
  readonly fragment: Fragment;
  /** Finds the item, among those that the generator returned, that an offset into the code came from. */
  readonly memberAt: (offset: number) => Item | undefined;
}

export function toMembers(site: JobSite, code: unknown): Item[] {
  const { job } = site;
  const items: unknown[] = Array.isArray(code) ? code : [typeof code === "string" ? code : null];
  const isText = job.main.placement === "text";
  // In a text file, indentation and empty lines may be significant.
  const trimmed = (text: string): string => (isText ? text.replace(/^\s*\n/, "").trimEnd() : text.trim());
  return items
    .filter((item) => item !== false && item !== undefined)
    .map((item) => {
      const member = (typeof item === "string" ? { code: item } : item) as Partial<GeneratedMember> | null;
      const at =
        (member?.at instanceof MemberModel ? MemberModel.offsetAt(site, member.at) : undefined) ?? member?.at?.location;
      if (typeof member?.code === "string")
        return { code: trimmed(withLineBreaks(member.code, "\n")), at, remedy: member.remedy };
      const what = code instanceof Promise ? "a promise" : "something that is neither text nor a list of members";
      throw badOutput(job, `returned ${what}.`, 'Make "generate" synchronous, and return text or a list of members.');
    })
    .filter((member) => isText || member.code !== "");
}

function badOutput({ generator, id, offset }: Job, what: string, remedy: string): Problem {
  return new Problem({
    code: "bad-output",
    message: `The generator ${generator.name}, in region "${id}", ${what}`,
    remedy,
    at: offset,
  });
}

export function toOutput(
  job: Job,
  place: Pick<Output, "slot" | "container">,
  given: readonly Item[],
  site: JobSite,
): Output {
  const { placement } = place.slot;
  const inLanguage = (member: Item): Item => ({ ...member, code: inLanguageOf(job, member.code, placement) });
  const importer = new Importer(site);
  const imported = (member: Item): Item => ({ ...member, code: importer.withTypesImported(member.code, placement) });
  const members = given
    .map(isJavaScript(job.container) ? inLanguage : imported)
    .filter((member) => placement === "text" || member.code !== "");
  const starts: number[] = [];
  const [listPosition, { fileName }] = [place.slot.region?.listPosition, place.container.getSourceFile()];
  let code = "";
  for (const [index, member] of members.entries()) {
    const isShort = !member.code.includes("\n") && !members[index - 1]?.code.includes("\n");
    if (index > 0) code += isShort || listPosition || placement === "text" ? "\n" : "\n\n";
    starts.push(code.length);
    code += listPosition ? asItem(member.code, listPosition, fileName) : member.code;
  }
  const draft: Output = {
    job,
    ...place,
    fragment: parseOutput(job, code, place),
    memberAt: itemFinder(members, starts),
  };
  const edits = listPosition ? handWrittenItems(draft) : adaptations(draft, site);
  if (edits.length === 0) return draft;
  const edited = new EditedText(code, edits);
  return {
    ...draft,
    fragment: parseOutput(job, edited.text.trim(), place),
    memberAt: itemFinder(members, starts, edited),
  };
}

/** Separate from `toOutput`, because a closure created there would keep the site and its program in memory. */
function itemFinder(members: readonly Item[], starts: readonly number[], edited?: EditedText): Output["memberAt"] {
  const lead = edited ? edited.text.length - edited.text.trimStart().length : 0;
  return (offset) => {
    const original = edited?.toOriginal(offset + lead) ?? offset;
    return members[starts.findLastIndex((start) => start <= original)];
  };
}

// Cached, because many files have the same helpers. The key is the file extension and the code.
const parsedHelpers = new Map<string, Fragment>();
const MAX_HELPER_TEXTS = 100;

/** Wraps code that the engine itself writes, such as helpers. Hand-written declarations do not replace any of it. */
export function asOutput(job: Job, code: string, askers?: ReadonlyMap<string, number>): Output {
  const place = { slot: job.main, container: job.container };
  const key = `${job.container.getSourceFile().fileName.replace(/^.*?(?=(?:\.d)?\.\w+$)/, "")} ${code}`;
  const fragment = parsedHelpers.get(key) ?? parseOutput(job, code, place);
  if (parsedHelpers.size >= MAX_HELPER_TEXTS) parsedHelpers.clear();
  parsedHelpers.set(key, fragment);
  const memberAt = (offset: number): Item => {
    const [declared] = namesByItem(fragment)
      .flat()
      .filter(({ node }) => node.getStart() === offset + fragment.offset);
    return { code: "", at: declared && askers?.get(declared.name) };
  };
  return { job, ...place, fragment, memberAt };
}

const contentOf = ({ placement }: Slot): string =>
  placement === "class" ? "class members" : placement === "module" ? "statements" : `${placement} items`;

// Cached, because most regions come out the same in every round.
const lastParsed = new WeakMap<Slot, Fragment>();

function parseOutput(job: Job, typed: string, { slot, container }: Pick<Output, "slot" | "container">): Fragment {
  const [code, { fileName }] = [inLanguageOf(job, typed, slot.placement), container.getSourceFile()];
  const earlier = lastParsed.get(slot);
  if (earlier?.code === code) return earlier;
  const fragment = parseFragment(code, slot.placement, fileName);
  const prose = proseOf(fileName);
  if (prose?.fits(code, slot.region?.open.spelling)) return fragment;
  if (slot.placement === "markdown")
    throw badOutput(job, "returned Markdown with a marker in it.", "Put markers in a fenced block, and in pairs.");
  if (prose) throw badOutput(job, "returned text with a marker in it.", "Leave that line out.");
  if (languageOf(fileName).kind === "component" && /<\/script/i.test(code))
    throw badOutput(job, 'returned "</script", which would end the script block.', 'In a string, write "<\\/script".');
  const shown = (offset: number): string => locate("", code, Math.min(offset, code.length)).sourceLine.trim();
  if (fragment.fault) {
    const what = `returned code that does not parse as ${contentOf(slot)}: ${fragment.fault.message}`;
    throw badOutput(job, what, `Mend the generator, or its template. The line is: ${shown(fragment.fault.offset)}`);
  }
  const marker = findMarkerLines(code).find(({ loose }) => !loose)?.offset ?? foldCommentIn(fragment);
  if (marker !== undefined)
    throw badOutput(
      job,
      `returned a line that reads as a marker: ${shown(marker)}`,
      "Leave it out, or put it in a one-line string.",
    );
  lastParsed.set(slot, fragment);
  return fragment;
}

/** Locates a finding about a generated member at the source of that member, such as its field. */
export function locatedAtMember({ job, fragment, memberAt }: Output, node: ts.Node, finding: Finding): Finding {
  const member = memberAt(node.getStart() - fragment.offset);
  return { ...finding, remedy: member?.remedy ?? finding.remedy, at: member?.at ?? job.offset };
}

function clash(output: Output, { name, node }: DeclaredName, reason: string): Finding {
  const message = `${output.job.generator.name} cannot generate "${name}": ${reason}.`;
  return locatedAtMember(output, node, {
    code: "name-clash",
    message,
    remedy: "Rename one of the two, or leave the field out with skip.",
  });
}

const UNKNOWN_BASE: Finding = {
  severity: "warning",
  code: "unresolved-type",
  message: "The base class does not resolve, so the generated members may lack an override that they need.",
  remedy: "Install or build the package that it comes from, then run again.",
};

/** The edits that drop members which the user wrote by hand, and add `override` where the base class has the member. */
function adaptations(output: Output, site: JobSite): Edit[] {
  const { job, container, fragment, memberAt } = output;
  const handWritten = byName(namesIn(container));
  return namesByItem(fragment).flatMap(([declared]): Edit[] => {
    if (!declared) return [];
    nameUsageOf(site.view.file).asked.declared.add(declared.name);
    const handWrittenOne = handWritten
      .get(declared.name)
      ?.find((other) => !canCoexist(declared, other) && !extendsTarget(job, declared) && !isSignatureFor(job, other));
    if (handWrittenOne) {
      const { node } = declared;
      if (memberAt(node.getStart() - fragment.offset)?.isCompanion)
        site.report(clash(output, declared, "this file already declares that name"));
      if (handWrittenOne.kind === "field" && declared.kind !== "field")
        site.report(clash(output, declared, "a field has that name"));
      return [{ start: Math.max(0, node.pos - fragment.offset), end: node.end - fragment.offset, text: "" }];
    }
    const isMember = fragment.placement === "class" && declared.name !== "constructor";
    const inBase = isMember ? baseMember(site, declared.name, declared.static) : "none";
    if (inBase === "unknown") site.report(UNKNOWN_BASE);
    if (inBase === "private") site.report(clash(output, declared, "the base class has a private member of that name"));
    return inBase === "overridable" && !hasModifier(declared.node, ts.SyntaxKind.OverrideKeyword)
      ? [insertion(overrideOffset(declared.node) - fragment.offset, "override ")]
      : [];
  });
}

/** The edits that drop list items whose keys the user wrote by hand. Method signatures stay, as they are overloads. */
function handWrittenItems({ container, fragment: { nodes, offset, code } }: Output): Edit[] {
  const keyOf = (node: ts.Node): string | undefined => {
    const isKeyed = ts.isObjectLiteralElement(node) || ts.isEnumMember(node) || ts.isPropertySignature(node);
    return isKeyed && node.name && !ts.isAccessor(node) ? nameText(node.name) : undefined;
  };
  const taken = new Set(childrenOf(container).flatMap((node) => keyOf(node) ?? []));
  return nodes
    .filter((node) => taken.has(keyOf(node) ?? "\0"))
    .map(({ pos, end }) => ({
      start: Math.max(0, pos - offset),
      end: codeAfter(code, end - offset) === "," ? code.indexOf(",", end - offset) + 1 : end - offset,
      text: "",
    }));
}

const isSignatureFor = ({ generator, target }: Job, { node }: DeclaredName): boolean =>
  generator.definition.implementsSignature === true && target !== undefined && siblingsOf(target).includes(node);

/** An interface with the target's own name merges with the target on purpose. */
const extendsTarget = ({ target }: Job, { kind, name }: DeclaredName): boolean =>
  kind === "interface" && target !== undefined && targetName(target) === name;

function overrideOffset(member: ts.Node): number {
  const { AsyncKeyword, ReadonlyKeyword, AccessorKeyword } = ts.SyntaxKind;
  const modifiers = (ts.canHaveModifiers(member) && member.modifiers) || [];
  const earlier = modifiers.findLast(
    ({ kind }) => kind !== AsyncKeyword && kind !== ReadonlyKeyword && kind !== AccessorKeyword,
  );
  if (!earlier) return member.getStart();
  return earlier.end + (/^\s*/.exec(member.getSourceFile().text.slice(earlier.end, member.end))?.[0].length ?? 0);
}

/** Reports each name that two generated members both declare. */
export function clashesAmong(outputs: readonly Output[]): Finding[] {
  const isOverload = (node: ts.Node): boolean => ts.isFunctionLike(node) && !("body" in node && node.body);
  const generated = outputs.flatMap((output) =>
    namesByItem(output.fragment).flatMap((names) =>
      names.map((declared) => ({ name: declared.name, declared, output })),
    ),
  );
  return [...byName(generated).values()]
    .filter((group) => group.length > 1)
    .flatMap((group) =>
      group.flatMap((later, index) => {
        const earlier = group
          .slice(0, index)
          .find(
            ({ declared, output }) =>
              output.container === later.output.container &&
              !canCoexist(later.declared, declared) &&
              !isOverload(later.declared.node) &&
              !isOverload(declared.node),
          );
        if (!earlier || extendsTarget(later.output.job, later.declared)) return [];
        const { job } = earlier.output;
        const reason =
          job === later.output.job
            ? "it already generates a member of that name"
            : `region "${job.id}" generates it too`;
        const finding = clash(later.output, later.declared, reason);
        const otherWay = earlier.output.memberAt(
          earlier.declared.node.getStart() - earlier.output.fragment.offset,
        )?.remedy;
        return [
          job === later.output.job || !otherWay || otherWay === finding.remedy
            ? finding
            : { ...finding, remedy: `${finding.remedy}\n${otherWay}` },
        ];
      }),
    );
}
