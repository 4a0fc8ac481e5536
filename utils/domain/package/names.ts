import validateName from 'validate-npm-package-name';
import { formatCount } from '@/utils/lib/format';

const LONGEST_NAME = 214;
/** Valid without asking the validator, which is too slow for every entry of a large lockfile. */
const PLAIN_NAME = /^(?:@[a-z\d-]{1,100}\/)?[a-z\d-]{1,100}$/;

/** Why no package can have this name, or null. Old names with capitals are valid. */
export function nameProblem(name: string): string | null {
  if (name.length > LONGEST_NAME) return `name cannot be longer than ${formatCount(LONGEST_NAME)} characters`;
  // The validator throws on half a surrogate pair.
  if (!name.isWellFormed()) return 'name can only contain URL-friendly characters';
  // npm no longer takes a leading hyphen, but published names have one, such as `-`.
  return validateName(name).errors?.find((error) => !error.includes('hyphen')) ?? null;
}

export function isPackageName(name: string): boolean {
  return PLAIN_NAME.test(name) || nameProblem(name) === null;
}

/** Accepts a version, a dist-tag or a range. Dots alone are refused: they would change a URL's path. */
export function isVersionSpec(spec: string): boolean {
  return /^[\w.+^~<>=|* -]{1,256}$/.test(spec) && !/^[. ]+$/.test(spec);
}

export function isScoped(name: string): boolean {
  return name.startsWith('@');
}

export function scopeOf(name: string): string | null {
  return isScoped(name) ? name.slice(1, name.indexOf('/')) : null;
}
