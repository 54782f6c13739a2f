//<editor-fold id="builder" for="Person">
export interface PersonInputs {
  name: string;
  age: number;
  nick?: string;
  role?: string | null;
  tags?: string[];
}

/** `Missing` names the required inputs that are yet to be given. */
export class PersonBuilder<out Missing extends string = "name" | "age"> {
  private readonly create: (inputs: PersonInputs) => Person;
  private readonly inputs: Partial<PersonInputs> = {};

  constructor(create: (inputs: PersonInputs) => Person) {
    this.create = create;
  }

  /** What they are called. */
  name(value: string): PersonBuilder<Exclude<Missing, "name">> {
    this.inputs.name = value;
    return this as never;
  }

  age(value: number): PersonBuilder<Exclude<Missing, "age">> {
    this.inputs.age = value;
    return this as never;
  }

  nick(value: string): this {
    this.inputs.nick = value;
    return this;
  }

  role(value: string | null): this {
    this.inputs.role = value;
    return this;
  }

  tags(value: string[]): this {
    this.inputs.tags = [...value];
    return this;
  }

  addTags(...items: string[]): this {
    (this.inputs.tags ??= ["new"]).push(...items);
    return this;
  }

  clearTags(): this {
    return this.tags([]);
  }

  /** Takes the inputs that `values` has. With `skipNull`, a `null` or `undefined` counts as not there. */
  merge<
    Values extends { [Key in keyof PersonInputs]?: PersonInputs[Key] | (Skip extends true ? null : never) | undefined },
    Skip extends boolean = false,
  >(values: Values, { skipNull }: { skipNull?: Skip } = {}): PersonBuilder<
    Exclude<Missing, { [Key in keyof PersonInputs]-?: Values extends Pick<PersonInputs, Key> ? Key : never }[keyof PersonInputs]>
  > {
    for (const key of ["name", "age", "nick", "role", "tags"] as const) {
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
    if (this.inputs.age === undefined) missing += ", age";
    if (missing) throw new Error("Cannot build Person: missing " + missing.slice(2));
    return this.create(this.inputs as PersonInputs);
  }
}
//</editor-fold>

/** @geci builder  */
export class Person {
  /** What they are called. */
  readonly name: string;
  readonly age: number;
  nick?: string;
  role: string | null = "user";
  tags: string[] = ["new"];

  //<editor-fold id="builder">
  private constructor(inputs: PersonInputs) {
    this.name = inputs.name;
    this.age = inputs.age;
    if (inputs.nick !== undefined) this.nick = inputs.nick;
    if (inputs.role !== undefined) this.role = inputs.role;
    if (inputs.tags !== undefined) this.tags = [...inputs.tags];
  }

  static builder(): PersonBuilder {
    return new PersonBuilder((inputs) => new Person(inputs));
  }

  toBuilder(): PersonBuilder<never> {
    return Person.builder().merge({
      name: this.name,
      age: this.age,
      nick: this.nick,
      role: this.role,
      tags: this.tags,
    });
  }
  //</editor-fold>
}
