// A draft is a file with the last round's output in its regions, as the next round sees it.
import { mayHoldLinks } from "../project/index/links.js";
import { hiddenBodiesIn } from "../project/index/statements.js";
import type { Fragment } from "../regions/fragment.js";
import { keptBy, once } from "../support/once.js";
import { applyEdits } from "../syntax/edits.js";
import { View } from "./file-view.js";
import type { Generated } from "./index.js";

export type FinalText = (generated: Generated) => string;

/**
 * Empties the function bodies that cannot affect any type, which are most of the generated code. A body that may
 * declare a class or import a module is kept.
 */
const withoutBodies = keptBy(({ code, nodes, offset, placement }: Fragment): string => {
  const functions = placement === "class" || placement === "module" ? nodes.flatMap(hiddenBodiesIn) : [];
  const bodies = functions.map(({ body }) => ({ start: body.pos - offset, end: body.end - offset, text: " {}" }));
  return applyEdits(
    code,
    bodies.filter(({ start, end }) => !mayHoldLinks(code.slice(start, end))),
  );
});

interface DraftOptions {
  readonly finalText?: FinalText | undefined;
  /** Leaves out the bodies of generated functions, until a generator needs one. */
  readonly omitsBodies?: boolean;
  /** The previous draft, whose syntax tree is reused if the text has not changed. */
  readonly previous?: View | undefined;
}

export function draftView(generated: Generated, { finalText, omitsBodies = false, previous }: DraftOptions = {}): View {
  const { file, outputs, imports } = generated;
  const bodies = new Map([...file.oldCode.keys()].map((slot) => [slot, ""]));
  for (const { slot, fragment } of outputs) bodies.set(slot, omitsBodies ? withoutBodies(fragment) : fragment.code);
  const view = new View(
    file,
    bodies,
    imports.filter(({ staysInDrafts }) => !staysInDrafts),
    previous,
  );
  if (finalText) view.finalText = once(() => finalText(generated));
  if (outputs.some(({ slot, fragment }) => bodies.get(slot) !== fragment.code))
    view.withAllBodies = once(() => draftView(generated, { finalText }));
  return view;
}
