import * as geci from "../../geci-helpers.js";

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
    this.inputs.tags ??= [];
    this.inputs.tags.push(...items);
    return this;
  }

  clearTags(): this {
    return this.tags([]);
  }

  /** Takes the inputs that `values` has. With `skipNull`, a `null` or `undefined` counts as not there. */
  merge<Values extends geci.Mergeable<PersonInputs, Skip>, Skip extends boolean = false>(
    values: Values,
    options?: { skipNull?: Skip },
  ): PersonBuilder<Exclude<Missing, geci.GivenKeys<PersonInputs, Values>>> {
    geci.mergeInputs(this, values, options, ["name", "tags"]);
    return this as never;
  }

  fork(): PersonBuilder<Missing> {
    return new PersonBuilder<Missing>(this.create).merge(this.inputs);
  }

  build(this: PersonBuilder<never>): Person {
    const { name } = this.inputs;
    if (name === undefined) throw geci.missingInputs("Person", { name });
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
