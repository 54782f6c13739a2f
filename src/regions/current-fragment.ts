// Fresh code that its region already holds is parsed only if something asks for its tree.
import type { ts } from "#compiler";
import { once } from "../support/once.js";
import type { DeclaredName } from "../syntax/declared.js";
import { isSameButForIndentation } from "../syntax/lines.js";
import { parseFragment, type Current, type Fragment, type Placement } from "./fragment.js";
import { outlineOf, type Outline } from "./outline.js";

/** Nothing unless `text`, the region's, is this code, and its outline can be read. */
export function currentFragment(code: string, placement: Placement, path: string, text: string): Fragment | undefined {
  const isDeclarations = placement === "class" || placement === "module";
  const outline = isDeclarations && isSameButForIndentation(code, text) ? outlineOf(code, placement) : undefined;
  return outline && new UnparsedFragment(code, placement, path, text, outline);
}

class UnparsedFragment implements Fragment {
  readonly code: string;
  readonly placement: Placement;
  readonly current: Current;
  readonly #parsed: () => Fragment;

  constructor(code: string, placement: Placement, path: string, text: string, { bare, items }: Outline) {
    this.code = code;
    this.placement = placement;
    this.#parsed = once(() => parseFragment(code, placement, path));
    this.current = { bare, items, text, names: items.map((item, index) => [new UnparsedName(item, this, index)]) };
  }

  get file(): ts.SourceFile {
    return this.#parsed().file;
  }

  get offset(): number {
    return this.#parsed().offset;
  }

  get nodes(): readonly ts.Node[] {
    return this.#parsed().nodes;
  }
}

class UnparsedName implements DeclaredName {
  readonly name: string;
  readonly kind: DeclaredName["kind"];
  readonly static: boolean;
  readonly isPlainMethod: boolean;
  readonly #fragment: Fragment;
  readonly #index: number;

  constructor(item: Outline["items"][number], fragment: Fragment, index: number) {
    ({ name: this.name, kind: this.kind, static: this.static, isPlainMethod: this.isPlainMethod } = item);
    this.#fragment = fragment;
    this.#index = index;
  }

  get node(): ts.Node {
    return this.#fragment.nodes[this.#index] ?? this.#fragment.file;
  }
}
