import { describe, expect, test } from "vitest";
import { STRICT } from "../../support/compiler.js";
import { code, project } from "../../support/project.js";

/** Generates with no warning, in a project that has these packages. */
function generated(source, flags, packages) {
  const scratch = project(source, flags);
  for (const name of packages) scratch.install(name);
  expect(scratch.generate().warnings).toEqual([]);
  return scratch;
}

const tags = (...names) => names.map((name) => `// @geci ${name}`).join("\n    ");

describe("inside Vue's reactive", () => {
  const VALUE = tags("cloner", "equals", "toString", "mapper", "builder");
  const inVue = (source) => generated(source, { ...STRICT, lib: ["es2022", "dom"] }, ["vue"]);

  test("a plain instance is copied, compared, printed and mapped, and a computed follows it", () => {
    const source = code`
    ${VALUE}
    export class Todo {
      labels: string[] = [];
      /** @geci accessor */
      private _done: boolean = false;
      constructor(public title: string) {}
    }
    `;
    inVue(source).run(`import { computed, isReactive, reactive } from "vue";
      import { Todo } from "./a.js";
      const todo = reactive(new Todo("a")) as Todo;
      const saved = todo.copy();
      const [dirty, text, map] = [computed(() => !todo.equals(saved)), computed(() => String(todo)), computed(() => todo.toMap())];
      expect([isReactive(todo), saved instanceof Todo, dirty.value, saved.equals(todo)]).toEqual([true, true, false, true]);
      expect([todo.hashCode(), text.value]).toEqual([saved.hashCode(), "Todo(labels=[], done=false, title=a)"]);
      expect(map.value).toEqual({ labels: [], done: false, title: "a" });

      todo.setDone(true);
      todo.labels.push("x");
      expect([dirty.value, text.value, saved.labels]).toEqual([true, "Todo(labels=[x], done=true, title=a)", []]);
      expect(structuredClone(map.value)).toEqual({ labels: ["x"], done: true, title: "a" });
      expect(Todo.fromMap(reactive(map.value)).equals(todo)).toBe(true);
      expect([todo.withTitle("b").toMap(), todo.title]).toEqual([{ labels: ["x"], done: true, title: "b" }, "a"]);
    `);
  });

  test("a converting instance is not converted twice, and its derived field, id and cache keep their laws", () => {
    const source = code`
    let lastId = 0;
    ${VALUE}
    export class Price {
      readonly id: number = ++lastId;
      /** @geci mapper input="stored" */
      cents: number;
      currency: string;
      readonly symbol: string;
      private _rate: number = 0;
      /** @geci accessor lazy="this.cents + this.symbol" */
      private label?: string;
      constructor(cents: number, currency: string) {
        this.cents = cents * 100;
        this.currency = currency;
        this.symbol = currency.slice(0, 1);
      }
      get rate(): number { return this._rate / 10; }
      set rate(value: number) {
        if (value < 0) throw new RangeError("negative");
        this._rate = value * 10;
      }
    }
    `;
    inVue(source).run(`import { computed, reactive } from "vue";
      import { Price } from "./a.js";
      const price = reactive(new Price(2, "EUR")) as Price;
      const inDollars = computed(() => price.withCurrency("USD"));
      const seen = (one: Price) => [one.id, one.cents, one.symbol, one.rate, one.getLabel()];
      expect(seen(price)).toEqual([1, 200, "E", 0, "200E"]);
      expect(seen(inDollars.value)).toEqual([1, 200, "U", 0, "200U"]);

      price.rate = 3;
      expect(seen(inDollars.value)).toEqual([1, 200, "U", 3, "200U"]);
      for (const same of [price.copy(), price.toBuilder().build(), Price.fromMap(price.toMap())]) {
        expect([same.equals(price), price.equals(same), seen(same)]).toEqual([true, true, [1, 200, "E", 3, "200E"]]);
      }
      expect(seen(price.withCents(5))).toEqual([1, 500, "E", 3, "500E"]);
      expect(seen(price.toBuilder().cents(5).rate(4).build())).toEqual([1, 500, "E", 4, "500E"]);
      expect(() => price.withRate(-1)).toThrow("negative");
      expect(seen(price)).toEqual([1, 200, "E", 3, "200E"]);
    `);
  });

  test("nested instances and collections, which Vue wraps too, are compared and deep-copied", () => {
    const source = code`
    ${tags("cloner deep", "equals", "toString", "mapper")}
    export class Line {
      constructor(public count: number) {}
    }
    ${tags("cloner deep", "equals", "toString", "mapper")}
    export class Cart {
      lines: Line[] = [new Line(1)];
      notes: Map<string, Date> = new Map([["a", new Date(0)]]);
      codes: Set<string> = new Set(["x"]);
    }
    `;
    inVue(source).run(`import { computed, reactive } from "vue";
      import { Cart } from "./a.js";
      const cart = reactive(new Cart()) as Cart;
      const saved = cart.copy();
      const dirty = computed(() => !saved.equals(cart));
      expect([dirty.value, cart.hashCode(), String(cart), cart.toMap()]).toEqual([false, saved.hashCode(), String(saved), saved.toMap()]);
      cart.lines[0]!.count = 2;
      expect([dirty.value, saved.lines[0]!.count]).toEqual([true, 1]);
      cart.lines[0]!.count = 1;
      expect(dirty.value).toBe(false);
      cart.codes.add("y");
      expect([dirty.value, [...saved.codes]]).toEqual([true, ["x"]]);
    `);
  });

  test.each(["typed", "strict"])("a %s builder works, and a computed follows it", (strategy) => {
    const source = code`
      /** @geci builder strategy="${strategy}" */
      export class Draft {
        labels: string[] = [];
        words: number = 0;
        constructor(public title: string) {}
      }
    `;
    inVue(source).run(`import { computed, isReactive, reactive } from "vue";
      import { Draft } from "./a.js";
      const raw = Draft.builder().title("a");
      const builder = reactive(raw) as typeof raw;
      const preview = computed(() => builder.build());
      expect([isReactive(builder), { ...preview.value }]).toEqual([true, { title: "a", words: 0, labels: [] }]);
      builder.words(2).addLabels("x");
      expect({ ...preview.value }).toEqual({ title: "a", words: 2, labels: ["x"] });
      expect({ ...builder.fork().merge({ words: 3 }).addLabels("y").build() }).toEqual({ title: "a", words: 3, labels: ["x", "y"] });
      expect({ ...builder.build() }).toEqual({ title: "a", words: 2, labels: ["x"] });
    `);
  });
});

describe.each([
  ["definite fields", "!", {}],
  ["no strictPropertyInitialization", "", { strictPropertyInitialization: false }],
  ["assigned fields", "!", { useDefineForClassFields: false }],
])("with class-validator and class-transformer, and %s", (_, mark, flags) => {
  const DTO = tags("builder", "mapper", "cloner", "equals");
  const source = code`
    import "reflect-metadata";
    import { Type } from "class-transformer";
    import { IsEmail, IsIn, IsOptional, Min, MinLength, ValidateNested } from "class-validator";

    ${DTO}
    export class Address {
      @MinLength(2) city${mark}: string;
    }
    ${DTO}
    export class CreateUser {
      @IsEmail() readonly email${mark}: string;
      @Min(18) age${mark}: number;
      @ValidateNested() @Type(() => Address) address${mark}: Address;
      @IsIn(["user", "admin"]) role: string = "user";
    }
    ${DTO}
    export class CreateAdmin extends CreateUser {
      @Min(1) level${mark}: number;
      override role: string = "admin";
    }

    function PartialType<T extends object>(base: new () => T, keys: (keyof T & string)[]): new () => Partial<T> {
      class Optional extends (base as new () => object) {}
      for (const key of keys) IsOptional()(Optional.prototype, key);
      return Optional;
    }
    export class UpdateUser extends PartialType(CreateUser, ["email", "age", "address"]) {}
  `;
  const options = { ...STRICT, experimentalDecorators: true, emitDecoratorMetadata: true, ...flags };

  test("DTOs, a subclass and a mixin are still made and validated, and so are their copies", () => {
    generated(source, options, ["class-validator", "class-transformer", "reflect-metadata"]).run(`
      import { instanceToPlain, plainToInstance } from "class-transformer";
      import { validateSync } from "class-validator";
      import { Address, CreateAdmin, CreateUser, UpdateUser } from "./a.js";
      const faults = (dto: object) => validateSync(dto).map(({ property }) => property).sort();
      const body = { email: "ann@example.com", age: 30, address: { city: "Oslo" } };
      const address = Address.builder().city("Oslo").build();

      const user = plainToInstance(CreateUser, body);
      const built = CreateUser.builder().email(body.email).age(30).address(address).build();
      expect([faults(user), faults(built), user.equals(built), CreateUser.fromMap(body).equals(user)]).toEqual([[], [], true, true]);
      expect([user.toMap(), instanceToPlain(built)]).toEqual([{ ...body, role: "user" }, { ...body, role: "user" }]);
      expect([faults(user.copy()), faults(user.withAge(3)), user.age]).toEqual([[], ["age"], 30]);
      expect(faults(user.toBuilder().email("no").address(address.withCity("")).build())).toEqual(["address", "email"]);
      expect(faults(plainToInstance(CreateUser, {}))).toEqual(["age", "email"]);
      expect(faults(new CreateUser())).toEqual(["age", "email"]);
      expect(plainToInstance(CreateUser, { ...body, age: "30" }, { enableImplicitConversion: true }).equals(user)).toBe(true);

      const admin = plainToInstance(CreateAdmin, { ...body, level: 2 });
      const draft = CreateAdmin.builder().level(2).email(body.email).age(30).address(address);
      expect([faults(admin), admin.role, admin.equals(draft.build()), admin.equals(user)]).toEqual([[], "admin", true, false]);
      expect([draft.role("user").build().role, CreateAdmin.fromMap({ ...body, level: 2, role: "user" }).role]).toEqual(["user", "user"]);
      expect([faults(admin.withAge(3).withLevel(0)), admin.withRole("user").copy().role]).toEqual([["age", "level"], "user"]);

      const update = plainToInstance(UpdateUser, { age: 40 });
      expect([faults(update), update instanceof CreateUser, update.age, update.role]).toEqual([[], true, 40, "user"]);
      expect(faults(plainToInstance(UpdateUser, { age: 3 }))).toEqual(["age"]);
      const changed = (update as CreateUser).withAge(41);
      expect([changed instanceof UpdateUser, faults(changed), changed.age]).toEqual([true, [], 41]);
    `);
  });
});
