export const url = { to: (value: URL) => value.href, from: (text: string) => new URL(text) };

/** @geci mapper */
export class Site {
  /** @geci mapper convert="url" */
  home?: URL;

  //<editor-fold id="mapper">
  toMap(): Record<string, unknown> {
    const map: Record<string, unknown> = {};
    if (this.home !== undefined) map["home"] = url.to(this.home);
    return map;
  }

  static fromMap(map: unknown): Site {
    const source = readObject(map, "");
    const home = own(source, "home");
    const site = new Site();
    if (home !== undefined) {
      site.home = url.from(typeof home === "string" ? home : fail("home", "a string"));
    }
    return site;
  }
  //</editor-fold>
}

//<editor-fold id="geci-helpers">
function fail(path: string, expected: string): never {
  const message = `Expected ${expected}${path && ` at ${path}`}`;
  throw Object.assign(new TypeError(message), { path, expected });
}

function own(object: object, key: string): unknown {
  return Object.prototype.hasOwnProperty.call(object, key) ? (object as Record<string, unknown>)[key] : undefined;
}

function readObject(value: unknown, path: string): object {
  return Object.prototype.toString.call(value) === "[object Object]" ? (value as object) : fail(path, "an object");
}
//</editor-fold>
