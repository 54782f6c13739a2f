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
    this.inputs.tags ??= ["new"];
    this.inputs.tags.push(...items);
    return this;
  }

  clearTags(): this {
    return this.tags([]);
  }

  /** Takes the inputs that `values` has. With `skipNull`, a `null` or `undefined` counts as not there. */
  merge<Values extends Mergeable<PersonInputs, Skip>, Skip extends boolean = false>(
    values: Values,
    options?: { skipNull?: Skip },
  ): PersonBuilder<Exclude<Missing, GivenKeys<PersonInputs, Values>>> {
    mergeInputs(this, values, options, ["name", "age", "nick", "role", "tags"]);
    return this as never;
  }

  fork(): PersonBuilder<Missing> {
    return new PersonBuilder<Missing>(this.create).merge(this.inputs);
  }

  build(this: PersonBuilder<never>): Person {
    const { name, age } = this.inputs;
    if (name === undefined || age === undefined)
      throw missingInputs("Person", { name, age });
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

//<editor-fold id="geci-helpers">
/** The inputs that `Values` is sure to have. */
type GivenKeys<Inputs, Values> = {
  [Key in keyof Inputs]-?: Values extends Pick<Inputs, Key> ? Key : never;
}[keyof Inputs];

/** What a builder's `merge` takes. */
type Mergeable<Inputs, SkipNull> = {
  [Key in keyof Inputs]?: Inputs[Key] | (SkipNull extends true ? null : never) | undefined;
};

/** Calls a builder's setters with what `values` has. The `clearable` inputs also take `undefined`. */
function mergeInputs(
  builder: object,
  values: object,
  options: { skipNull?: boolean } | undefined,
  keys: readonly string[],
  clearable: readonly string[] = [],
  setters: Partial<Record<string, string>> = {},
): void {
  for (const key of [...keys, ...clearable]) {
    const value: unknown = Reflect.get(values, key);
    if (options?.skipNull && (value === null || value === undefined)) continue;
    if (value === undefined && !(clearable.includes(key) && key in values)) continue;
    const set = Reflect.get(builder, setters[key] ?? key) as (value: unknown) => unknown;
    set.call(builder, value);
  }
}

function missingInputs(product: string, required: Record<string, unknown>): Error {
  const missing = Object.keys(required).filter((key) => required[key] === undefined);
  return new Error(`Cannot build ${product}: missing ${missing.join(", ")}`);
}
//</editor-fold>
