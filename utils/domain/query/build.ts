// These are not in `parse.ts`, so that a widget can link to the app without bundling the parser.

export function packageQuery(name: string, version?: string | null): string {
  return `pkg:${name}${version ? `@${version}` : ''}`;
}

export function ownerQuery(name: string): string {
  return `@${name}`;
}

export function compareQuery(names: readonly string[]): string {
  const [only] = names;
  return only && names.length === 1 ? packageQuery(only) : names.join(' vs ');
}

/** What changed in a package between two versions. */
export function diffQuery(name: string, from: string, to: string): string {
  return packageQuery(name, `${from}..${to}`);
}
