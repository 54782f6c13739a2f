export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Replaces a span of the original text. */
export interface Edit extends Span {
  readonly text: string;
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

export const contains = ({ start, end }: Span, offset: number): boolean => start <= offset && offset < end;

/** A text with edits applied. It converts offsets between the edited text and the original. */
export class EditedText {
  readonly text: string;
  readonly #placed = new Map<Edit, Span>();

  /** Edits at one offset keep their order. */
  constructor(original: string, edits: readonly Edit[]) {
    let text = "";
    let copied = 0;
    for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
      if (edit.start < copied) throw new Error("Edits overlap.");
      text += original.slice(copied, edit.start);
      this.#placed.set(edit, { start: text.length, end: text.length + edit.text.length });
      text += edit.text;
      copied = edit.end;
    }
    this.text = text + original.slice(copied);
  }

  spanOf(edit: Edit): Span {
    const span = this.#placed.get(edit);
    if (!span) throw new Error("This edit was not applied.");
    return span;
  }

  fromOriginal(offset: number): number {
    let shift = 0;
    for (const [edit, placed] of this.#placed) if (edit.end <= offset) shift = placed.end - edit.end;
    return offset + shift;
  }

  /** An offset inside an edit's new text maps to the edit's start. */
  toOriginal(offset: number): number {
    let shift = 0;
    for (const [edit, placed] of this.#placed) {
      if (contains(placed, offset)) return edit.start;
      if (placed.end <= offset) shift = placed.end - edit.end;
    }
    return offset - shift;
  }
}

export const applyEdits = (text: string, edits: readonly Edit[]): string => new EditedText(text, edits).text;
