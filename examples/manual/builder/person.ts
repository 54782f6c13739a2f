//<editor-fold id="builder" for="Person">
export interface PersonInputs {
  name: string;
  tags?: string[];
}

/** `Missing` names the required inputs that are yet to be given. */
export class PersonBuilder<out Missing extends string = "name"> {
  private readonly create: (inputs: PersonInputs) => Person;
  private readonly inputs: Partial<PersonInputs> = {};

  constructor(create: (inputs: PersonInputs) => Person) {
    this.create = create;
  }

  name(value: string): PersonBuilder<Exclude<Missing, "name">> {
    this.inputs.name = value;
    return this as never;
  }

  tags(value: string[]): this {
    this.inputs.tags = [...value];
    return this;
  }

  addTags(...items: string[]): this {
    (this.inputs.tags ??= []).push(...items);
    return this;
  }

  clearTags(): this {
    return this.tags([]);
  }

  /** Takes the inputs that `values` has. With `skipNull`, a `null` or `undefined` counts as not there. */
  merge<
    Values extends { [Key in keyof PersonInputs]?: PersonInputs[Key] | (Skip extends true ? null : never) | undefined },
    Skip extends boolean = false,
  >(
    values: Values,
    { skipNull }: { skipNull?: Skip } = {},
  ): PersonBuilder<
    Exclude<
      Missing,
      { [Key in keyof PersonInputs]-?: Values extends Pick<PersonInputs, Key> ? Key : never }[keyof PersonInputs]
    >
  > {
    for (const key of ["name", "tags"] as const) {
      const value: unknown = values[key];
      const set: (value: never) => unknown = this[key];
      if (value !== undefined && !(skipNull && value === null)) set.call(this, value as never);
    }
    return this as never;
  }

  fork(): PersonBuilder<Missing> {
    const fork = new PersonBuilder<Missing>(this.create);
    fork.merge(this.inputs);
    return fork;
  }

  build(this: PersonBuilder<never>): Person {
    let missing = "";
    if (this.inputs.name === undefined) missing += ", name";
    if (missing) throw new Error("Cannot build Person: missing " + missing.slice(2));
    return this.create(this.inputs as PersonInputs);
  }
}
//</editor-fold>

/** @geci builder */
export class Person {
  readonly name: string;
  tags: string[] = [];

  //<editor-fold id="builder">
  private constructor(inputs: PersonInputs) {
    this.name = inputs.name;
    if (inputs.tags !== undefined) this.tags = [...inputs.tags];
  }

  static builder(): PersonBuilder {
    return new PersonBuilder((inputs) => new Person(inputs));
  }

  toBuilder(): PersonBuilder<never> {
    return Person.builder().merge({ name: this.name, tags: this.tags });
  }
  //</editor-fold>
}
