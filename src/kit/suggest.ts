/** The edit distance, counting insertions, deletions, substitutions and swaps of adjacent letters. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]), swapped));
    }
  }
  return at(a.length, b.length);
}

/** The nearest candidate that is at most `typos` edits from the word. Case and punctuation are ignored. */
export function closest(word: string, candidates: Iterable<string>, typos: number): string | undefined {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");
  const wanted = letters(word);
  return [...candidates]
    .sort()
    .filter((candidate) => Math.abs(letters(candidate).length - wanted.length) <= typos)
    .map((candidate) => ({ candidate, typos: distance(wanted, letters(candidate)) }))
    .sort((a, b) => a.typos - b.typos)
    .find((scored) => scored.typos <= typos)?.candidate;
}

/** A remedy for a word that is not among the candidates. */
export function suggest(word: string, candidates: Iterable<string>): string {
  const known = [...new Set(candidates)];
  const near = closest(word, known, word.length > 4 ? 2 : 1);
  if (near !== undefined) return `Did you mean "${near}"?`;
  return known.length > 0 ? `Use one of: ${known.join(", ")}.` : "Check the spelling.";
}
