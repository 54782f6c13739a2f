import { ts } from "#compiler";
import { holdsCode } from "../languages/index.js";
import { isHelpers } from "../plan/helpers.js";
import type { MarkedFile } from "../plan/job.js";
import { Document } from "../project/document.js";
import type { Overlay } from "../project/index/index.js";
import type { Project } from "../project/tsconfig.js";
import { isProse, parseFragment } from "../regions/fragment.js";
import { blockImportEdits } from "../regions/script-blocks.js";
import { withSeparators } from "../regions/separators.js";
import { wholeRegion, type Slot } from "../regions/slots.js";
import { contains, EditedText, type Edit, type Span } from "../syntax/edits.js";
import type { ImportBinding } from "../syntax/imports.js";
import { lineStart, withLineBreaks } from "../syntax/lines.js";
import { takesSemicolon } from "../syntax/style.js";
import { childrenOf, codeAfter, containerAt, continuesPreviousLine, nodeAt } from "../syntax/tree.js";

/** A marked file with code in its regions: what generators see in one round, and in the end what is written. */
export class View implements Overlay {
  readonly file: MarkedFile;
  readonly project: Project;
  readonly path: string;
  readonly text: string;
  readonly document: Document;
  readonly importEdits: readonly Edit[];
  readonly #edited: EditedText;
  readonly #bodies = new Map<Slot, Span>();
  /**
   * The text as it will be written. It differs from a draft's `text`, whose new code is not yet indented or restyled.
   */
  finalText = (): string => this.text;
  /** Returns the full view. Set only on a view that leaves out the bodies of generated functions. */
  withAllBodies: (() => View) | undefined;

  /** Without `bodies`, every region is empty. With `bodies`, a region that the map lacks keeps its current content. */
  constructor(
    file: MarkedFile,
    bodies?: ReadonlyMap<Slot, string>,
    imports: readonly ImportBinding[] = [],
    previous?: Pick<View, "text" | "document">,
  ) {
    this.file = file;
    this.path = file.source.path;
    this.project = file.project;
    const { path, text } = file.source;
    const held = [...new Set([...file.oldCode.keys(), ...(bodies?.keys() ?? [])])].map((slot) => ({
      start: slot.start,
      code: bodies?.get(slot) ?? text.slice(slot.start, slot.end),
    }));
    const conflictRemovals = (bodies ? (file.conflicts ?? []) : []).map((span) => ({ ...span, text: "" }));
    this.importEdits = [...blockImportEdits(file.blank, text, held, imports, file.style), ...conflictRemovals];
    const isText = !holdsCode(path);
    // The blank version of a non-code file is all spaces, so start from the real text and empty its regions.
    const filled = bodies ?? (isText ? new Map([...file.oldCode.keys()].map((slot) => [slot, ""])) : undefined);
    const slots = [...(filled ?? [])].map(([slot, code]) => ({ slot, edit: slotEdit(file, slot, code) }));
    this.#edited = new EditedText(filled ? file.source.text : file.blank.text, [
      ...this.importEdits,
      ...slots.map(({ edit }) => edit),
    ]);
    for (const { slot, edit } of slots.filter((other) => !isRemoved(other.slot, filled?.get(other.slot)))) {
      const { start, end } = this.#edited.spanOf(edit);
      const lengthOf = (text: string): number => withLineBreaks(text, slot.lineBreak).length;
      this.#bodies.set(slot, { start: start + lengthOf(slot.before), end: end - lengthOf(slot.after) });
    }
    this.text = this.#edited.text;
    const isOtherText = !/\.(?:[mc]?[jt]sx?|json)$/.test(file.source.path);
    const isBlank = !bodies || (file.role ? isOtherText : isText);
    this.document =
      previous?.text === this.text
        ? previous.document
        : new Document(path, () => this.text, { tree: isBlank ? file.blank : undefined });
    // Reserve the blank tree for this file's project. The model holds its nodes, so no other project's program may take
    // it.
    if (isBlank) this.document.treeFor(file.project.options);
  }

  /** The view of a file whose regions stay as they are on disk. */
  static ofSaved(file: MarkedFile, saved: Document | undefined): View {
    const view = new View(file, new Map(), [], saved && { text: file.source.text, document: saved });
    for (const slot of [...file.oldCode.keys(), ...file.jobs.map(({ main }) => main)]) view.#bodies.set(slot, slot);
    return view;
  }

  get syntax(): ts.SourceFile {
    return this.document.treeFor(this.project.options);
  }

  get bodies(): ReadonlyMap<Slot, Span> {
    return this.#bodies;
  }

  slotAt(offset: number): Slot | undefined {
    for (const [slot, body] of this.#bodies) if (contains(body, offset)) return slot;
    return undefined;
  }

  toOriginal(offset: number): number {
    return this.#edited.toOriginal(offset);
  }

  /** The node of this view that corresponds to a node of the blank file. */
  fromBlank(node: ts.Node): ts.Node {
    if (this.syntax === this.file.blank && node.getSourceFile() === this.syntax) return node;
    return ts.isSourceFile(node)
      ? this.syntax
      : counterpartAt(this.syntax, node, this.#edited.fromOriginal(node.getStart()));
  }

  /** The node of the blank file that corresponds to a node outside this view's regions. */
  toBlank(node: ts.Node): ts.Node {
    return counterpartAt(this.file.blank, node, this.toOriginal(node.getStart()));
  }
}

function counterpartAt(file: ts.SourceFile, node: ts.Node, start: number): ts.Node {
  const counterpart = ts.findAncestor(nodeAt(file, start), ({ kind }) => kind === node.kind);
  if (!counterpart) throw new Error(`The code around a region of ${file.fileName} changed its shape.`);
  return counterpart;
}

/** Whether a region is to be removed with its markers. Only the helpers region is, once it is empty. */
export const isRemoved = ({ region }: Slot, code: string | undefined): boolean =>
  code === "" && region !== undefined && isHelpers(region);

function slotEdit(file: MarkedFile, slot: Slot, code: string): Edit {
  if (slot.region && isRemoved(slot, code)) return { ...wholeRegion(file.source.text, slot.region), text: "" };
  const body = (file.role ? [code] : withSemicolonGuards(file, slot, code)).map((part) => `${part}\n`).join("");
  return { start: slot.start, end: slot.end, text: withLineBreaks(slot.before + body + slot.after, slot.lineBreak) };
}

/** Returns the code's lines, with a semicolon at either end where the code would otherwise merge with its neighbour. */
function withSemicolonGuards({ blank, style, source }: MarkedFile, slot: Slot, code: string): string[] {
  if (isProse(slot.placement)) return code === "" ? [] : [code];
  const listPosition = slot.region?.listPosition;
  if (listPosition) {
    const items = withSeparators(code, listPosition, slot.margin, source.path);
    // A formatter may have moved the declaration's final semicolon into the region. If so, keep it.
    const hadEnd = listPosition.mayHoldSemicolon && source.text.slice(slot.start, slot.end).trimEnd().endsWith(";");
    return items === ""
      ? []
      : [
          hadEnd && !items.endsWith(";") && !items.slice(lineStart(items, items.length)).includes("//")
            ? `${items};`
            : items,
        ];
  }
  const guardIf = (isNeeded: boolean): string[] => (isNeeded ? [`${slot.margin};`] : []);
  const isOpenEnded = (node: ts.Node | undefined, limit: number): boolean =>
    node !== undefined && takesSemicolon(node) && (node.end > limit || !node.getText().endsWith(";"));
  const followsOpenEnd = (): boolean => {
    const siblings = childrenOf(containerAt(blank, slot.region?.open.offset ?? slot.start));
    return (
      !style().semicolons ||
      isOpenEnded(
        siblings.findLast((node) => node.getStart() < slot.start),
        slot.start,
      )
    );
  };
  const precedesRisk = continuesPreviousLine(codeAfter(blank.text, slot.end));
  if (code === "") return guardIf(precedesRisk && followsOpenEnd());
  return [
    ...guardIf(continuesPreviousLine(codeAfter(code, 0)) && followsOpenEnd()),
    code,
    ...guardIf(precedesRisk && isOpenEnded(parseFragment(code, slot.placement, blank.fileName).nodes.at(-1), Infinity)),
  ];
}
