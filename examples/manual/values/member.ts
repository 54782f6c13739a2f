import * as geci from "../../geci-helpers.js";

/** @geci equals */
export interface Member {
  name: string;
  roles: string[];
  /** @geci equals skip */
  lastSeen: Date;
}

//<editor-fold id="equals" for="Member">
export function memberEquals(a: Member, b: Member): boolean {
  return a.name === b.name && geci.sameElements(a.roles, b.roles);
}
//</editor-fold>
