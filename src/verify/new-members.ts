import { ts } from "#compiler";
import type { Generated } from "../generate/index.js";
import type { Round } from "../generate/round.js";
import type { Job, MarkedFile } from "../plan/job.js";
import { Document } from "../project/document.js";
import type { Overlay } from "../project/index/index.js";
import type { Programs } from "../project/program.js";
import { namesOf } from "../syntax/declared.js";
import { applyEdits } from "../syntax/edits.js";

/** The new members that one job adds to a class: either its constructor, or its other members. */
export interface Addition {
  readonly file: MarkedFile;
  readonly job: Job;
  /** The nodes in the round's view of the file. */
  readonly members: readonly ts.ClassElement[];
}

const keysOf = (member: ts.Node): string[] =>
  namesOf(member).map(({ name, static: isStatic }) => `${isStatic} ${ts.isSetAccessor(member)} ${name}`);

export function additionsOf({ file, outputs }: Generated, round: Round): Addition[] {
  const view = round.viewOf(file);
  return outputs.flatMap(({ job, slot, container }) => {
    if (!ts.isClassLike(container)) return [];
    const old = new Set(
      file.jobs
        .filter((other) => other.container === container)
        .flatMap(({ main }) => file.oldCode.get(main)?.().nodes.flatMap(keysOf) ?? []),
    );
    const added = (view.fromBlank(container) as ts.ClassLikeDeclaration).members.filter(
      (member) => view.slotAt(member.getStart()) === slot && keysOf(member).some((key) => !old.has(key)),
    );
    return [added.filter(ts.isConstructorDeclaration), added.filter((member) => !ts.isConstructorDeclaration(member))]
      .filter((members) => members.length > 0)
      .map((members) => ({ file, job, members }));
  });
}

/** The round's programs with these added members blanked out, so that every offset stays the same. */
export function programsWithout(additions: readonly Addition[], round: Round): Programs {
  const overlays = [...round.views.values()].map((view): Overlay => {
    const edits = additions
      .flatMap(({ file, members }) => (file === view.file ? members : []))
      .map((member) => ({ start: member.getStart(), end: member.end, text: ";".padEnd(member.getWidth()) }));
    if (edits.length === 0) return view;
    const [{ path, project }, text] = [view, applyEdits(view.text, edits)];
    return { path, project, document: new Document(path, () => text) };
  });
  return round.programs.over(round.index.with(overlays));
}
