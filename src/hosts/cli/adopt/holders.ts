// Adopts accessors for the properties of a field, such as `this.props.title`. Those properties may be declared in
// another file, where they cannot be tagged, so all options go in the marker.
import { publicNameOf } from "../../../kit/names.js";
import { accessOf } from "../../../model/member.js";
import { addTo } from "../../../support/once.js";
import type { TrivialAccessor } from "./trivial.js";

export interface HolderAdoption {
  readonly accessors: readonly TrivialAccessor[];
  readonly options: Readonly<Record<string, string | undefined>>;
}

const propertyOf = ({ field }: TrivialAccessor): string => field.slice(field.indexOf(".") + 1);

/** The name that an accessor is derived from: `iconURL` for `setIconURL`. */
function labelOf({ name, style }: TrivialAccessor): string {
  const label = style === "method" ? name.replace(/^(?:get|set|is)(?=\p{Lu})/u, "") : name;
  const isAcronym = /^\p{Lu}{2}/u.test(label);
  return style === "method" && !isAcronym ? label.charAt(0).toLowerCase() + label.slice(1) : label;
}

function groupedBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return [...groups.values()];
}

/** Groups the properties whose accessors need the same options. Each group becomes one region. */
export function holderAdoptions(all: readonly TrivialAccessor[]): HolderAdoption[] {
  const byProperty = groupedBy(all, (accessor) =>
    [accessor.field, accessor.style, accessOf(accessor.node), labelOf(accessor)].join(),
  );
  const optionsOf = (accessors: readonly TrivialAccessor[]): HolderAdoption["options"] => {
    const [{ field, style, role, node }] = accessors as [TrivialAccessor];
    const chain = String(accessors.some(({ chains }) => chains));
    return {
      of: field.slice(0, field.indexOf(".")),
      style,
      access: accessOf(node),
      chain,
      only: accessors.length === 1 ? role : undefined,
    };
  };
  return groupedBy(byProperty, (accessors) => JSON.stringify(optionsOf(accessors))).map((alike) => {
    const firsts = alike.flatMap((accessors) => accessors.slice(0, 1));
    const renamed = firsts.filter((accessor) => labelOf(accessor) !== publicNameOf(propertyOf(accessor)));
    return {
      accessors: alike.flat(),
      options: {
        ...optionsOf(alike[0] ?? []),
        filter: `name ~ /^(${firsts.map((accessor) => propertyOf(accessor).replaceAll("$", "[$]")).join("|")})$/`,
        rename: renamed.map((accessor) => `${propertyOf(accessor)}=${labelOf(accessor)}`).join() || undefined,
      },
    };
  });
}
