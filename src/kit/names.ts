const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

// A fast path for ASCII names, since the Unicode classes are slow.
const PLAIN_NAME = /^[A-Za-z_$][\w$]*$/;

export const isIdentifier = (name: string): boolean =>
  PLAIN_NAME.test(name) || /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

export function quote(text: string): string {
  if (PLAIN_NAME.test(text)) return `"${text}"`;
  const double = JSON.stringify(text);
  const literal =
    text.includes('"') && !text.includes("'")
      ? `'${double.slice(1, -1).replace(/\\(.)/g, (escape, c) => (c === '"' ? '"' : escape))}'`
      : double;
  return literal.replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}

export const key = (name: string): string => (isIdentifier(name) ? name : quote(name));

/** Writes a property access: `object.name`, or `object["content-type"]`. */
export const property = (object: string, name: string): string =>
  isIdentifier(name) ? `${object}.${name}` : `${object}[${/^(?:0|[1-9]\d{0,8})$/.test(name) ? name : quote(name)}]`;

/** A name without its leading `#` or `_`. */
export const publicNameOf = (name: string): string => name.replace(/^(?:#_?|_)(?=.)/, "");

export function capitalize(name: string): string {
  const length = (name.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
  return name.slice(0, length).toUpperCase() + name.slice(length);
}

/** Turns `content-type` into `contentType`. A name that is valid in an identifier stays as it is. */
export function joinWords(name: string): string {
  if (PLAIN_NAME.test(name)) return name;
  const [first = "", ...rest] = name.split(/[^\p{ID_Continue}$]+/u).filter(Boolean);
  return first + rest.map(capitalize).join("");
}

/** `get` and `content-type` give `getContentType`; with no prefix, `contentType`. */
export const prefixed = (prefix: string, name: string): string =>
  prefix ? prefix + capitalize(joinWords(name)) : joinWords(name);

export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  const joined = joinWords(wanted) || "value";
  const base = RESERVED.has(joined) ? `${joined}Value` : isIdentifier(joined) ? joined : `_${joined}`;
  let name = base;
  for (let suffix = 2; isTaken(name); suffix++) name = `${base}${suffix}`;
  return name;
}

const wordsIn = (name: string): string[] =>
  (name.match(/(?<!\p{Lu})\p{Lu}+\d*(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}\d$]+/gu) ?? [name]).map((word) =>
    word.toLowerCase(),
  );

const CASES = {
  camel: ([first = "", ...rest]: string[]) => first + rest.map(capitalize).join(""),
  snake: (words: string[]) => words.join("_"),
  kebab: (words: string[]) => words.join("-"),
  pascal: (words: string[]) => words.map(capitalize).join(""),
  upper: (words: string[]) => words.join("_").toUpperCase(),
};

/** Changes a name's case: `userID` becomes `userId`, `user_id`, `user-id`, `UserId` or `USER_ID`. */
export const inCase = (style: keyof typeof CASES, name: string): string => CASES[style](wordsIn(name));
