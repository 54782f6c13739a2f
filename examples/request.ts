export interface HttpRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: string;
}

//<editor-fold id="fluent" for="Http">
export interface HttpStart {
  get(path: string): Bodiless;
  post(path: string): HttpAfterPost;
}

export interface Bodiless {
  header(name: string, value: string): Bodiless;
  query(name: string, value: string | number): Bodiless;
  build(): HttpRequest;
}

export interface HttpAfterPost {
  header(name: string, value: string): HttpAfterPost;
  query(name: string, value: string | number): HttpAfterPost;
  /** Sets the body, and its content type. */
  json(body: unknown): HttpAfterJson;
}

export interface HttpAfterJson {
  build(): HttpRequest;
}
//</editor-fold>

/** @geci fluent syntax="extras = (header | query)*; (get:Bodiless extras | post extras json) build" start="to" */
export class Http {
  readonly #url: URL;
  readonly #request: Omit<HttpRequest, "url"> = { method: "GET", headers: {} };

  private constructor(origin: string) {
    this.#url = new URL(origin);
  }

  private get(path: string): void {
    this.#url.pathname = path;
  }

  private post(path: string): void {
    this.#url.pathname = path;
    this.#request.method = "POST";
  }

  private header(name: string, value: string): void {
    this.#request.headers[name] = value;
  }

  private query(name: string, value: string | number): void {
    this.#url.searchParams.append(name, String(value));
  }

  /** Sets the body, and its content type. */
  private json(body: unknown): void {
    this.header("content-type", "application/json");
    this.#request.body = JSON.stringify(body);
  }

  private build(): HttpRequest {
    return { ...this.#request, url: this.#url.href };
  }

  //<editor-fold id="fluent">
  static to(origin: string): HttpStart {
    const states: Record<string, Record<string, string | null> | undefined> = {
      HttpStart: { get: "Bodiless", post: "HttpAfterPost" },
      Bodiless: { header: "Bodiless", query: "Bodiless", build: null },
      HttpAfterPost: { header: "HttpAfterPost", query: "HttpAfterPost", json: "HttpAfterJson" },
      HttpAfterJson: { build: null },
    };
    function facade(current: Http, state: string): unknown {
      const step =
        (name: string, method: (on: Http) => unknown) =>
        (...args: unknown[]): unknown => {
          const legal = Object.keys(states[state] ?? {});
          if (!legal.includes(name)) {
            throw new TypeError(`Http: ${name}() cannot be called here, only ${legal.join("(), ")}()`);
          }
          const result = (method(current) as (...args: unknown[]) => unknown)(...args);
          const next = states[state]?.[name];
          return next ? facade(result instanceof Http ? result : current, next) : result;
        };
      return {
        get: step("get", (on) => on.get.bind(on)),
        post: step("post", (on) => on.post.bind(on)),
        header: step("header", (on) => on.header.bind(on)),
        query: step("query", (on) => on.query.bind(on)),
        build: step("build", (on) => on.build.bind(on)),
        json: step("json", (on) => on.json.bind(on)),
      };
    }
    return facade(new Http(origin), "HttpStart") as HttpStart;
  }
  //</editor-fold>
}
