/** The last part of a path of any system. */
export function baseName(path: string): string {
  return path.split(/[/\\]/).findLast(Boolean) ?? path;
}

export function hasExtension(path: string, extensions: string[]): boolean {
  return extensions.some(
    (extension) => extension === '*' || path.toLowerCase().endsWith(`.${extension.toLowerCase()}`),
  );
}
