import { isPrerelease } from '../versions/versions';

/** A browser takes long to build a list of thousands, and nobody scrolls through one. */
const MOST_CHOICES = 400;

/** The versions for a picker, the highest first. Of too many, it keeps the releases nearest to the chosen one. */
export function choicesAround(versions: readonly string[], chosen: string): string[] {
  const isMany = versions.length > MOST_CHOICES;
  const releases = versions.filter(
    (version) => !isMany || version === chosen || isPrerelease(chosen) || !isPrerelease(version),
  );
  const at = releases.indexOf(chosen);
  const start = Math.min(at < 0 ? Infinity : at - MOST_CHOICES / 2, releases.length - MOST_CHOICES);
  return releases.slice(Math.max(0, start)).slice(0, MOST_CHOICES).reverse();
}
