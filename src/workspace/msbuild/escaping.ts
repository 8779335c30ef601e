/** Safe in XML, in MSBuild's lists and on its command line. */
export function escapedForMsbuild(text: string): string {
  return text.replace(/["$%&'*,;<>?@]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}
