/** An error in a grammar or a template, with its offset into that text. */
export class TextError extends Error {
  readonly code: string;
  readonly remedy: string;
  readonly offset: number;

  constructor(code: string, message: string, remedy: string, offset = 0) {
    super(message);
    this.code = code;
    this.remedy = remedy;
    this.offset = offset;
  }
}
