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
    return hashOf(this.name);
  }

  toString(): string {
    return `User(name=${this.name})`;
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
function hashOf(value: unknown): number {
  const text = String(value);
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}
//</editor-fold>
