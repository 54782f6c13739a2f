/** @geci data only="getter" */
export class User {
  private readonly name: string;

  //<editor-fold id="data">
  constructor(name: string) {
    this.name = name;
  }

  getName(): string {
    return this.name;
  }

  equals(other: unknown): boolean {
    if (!(other instanceof User) || other.constructor !== this.constructor) return false;
    return this.name === other.name;
  }

  hashCode(): number {
    return mixText(17, this.name);
  }

  toString(): string {
    return `User(name=${this.name})`;
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
function mixText(hash: number, text: string): number {
  let mixed = (Math.imul(hash, 31) + text.length) | 0;
  for (let i = 0; i < text.length; i++) mixed = (Math.imul(mixed, 31) + text.charCodeAt(i)) | 0;
  return mixed;
}
//</editor-fold>
