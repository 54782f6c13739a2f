/** @geci fields */
export class City {
  #name = "";

  //<editor-fold id="fields">
  static readonly fieldNames: readonly ["name"] = ["name"];

  static readonly getters: {
    [Key in "name"]: {
      get(object: City): { name: string }[Key];
    }["get"];
  } = {
    name: (object) => object.#name,
  };

  static readonly setters: {
    [Key in "name"]: {
      set(object: City, value: { name: string }[Key]): void;
    }["set"];
  } = {
    name: (object, value) => {
      object.#name = value;
    },
  };

  static diff(before: City, after: City): { field: "name"; before: string; after: string }[] {
    return [
      ...(before.#name === after.#name ? [] : [{ field: "name", before: before.#name, after: after.#name } as const]),
    ];
  }
  //</editor-fold>
}
