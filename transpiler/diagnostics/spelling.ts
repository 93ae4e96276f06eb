import { distance } from "fastest-levenshtein";

const CHARACTERS_PER_SLIP = 3;
const MOST_SLIPS = 3;

/** A hint that names the candidate nearest to a misspelt name, if any is near enough. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? undefined : `Did you mean ${nearest}?`;
}

export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const written = name.toUpperCase();
  const allowed = Math.min(MOST_SLIPS, Math.floor(written.length / CHARACTERS_PER_SLIP));
  let nearest: string | undefined;
  let fewest = allowed + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - written.length) >= fewest) continue;
    const slips = countSlips(written, candidate.toUpperCase());
    if (slips < fewest) [nearest, fewest] = [candidate, slips];
  }
  return nearest;
}

/** The edit distance, except that two neighbours in the wrong order are one slip. */
function countSlips(written: string, meant: string): number {
  const edits = distance(written, meant);
  if (edits !== 2) return edits;
  let at = 0;
  while (written[at] === meant[at]) at++;
  const swapped = written.charAt(at + 1) + written.charAt(at) + written.slice(at + 2);
  return swapped === meant.slice(at) ? 1 : edits;
}
