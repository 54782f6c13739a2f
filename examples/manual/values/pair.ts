/** @geci ctor args="all" staticName="of" */
export class Pair {
  readonly left: number;
  right = "";

  //<editor-fold id="ctor">
  private constructor(left: number, right?: string) {
    this.left = left;
    if (right !== undefined) this.right = right;
  }

  static of(left: number, right?: string): Pair {
    return new Pair(left, right);
  }
  //</editor-fold>
}
