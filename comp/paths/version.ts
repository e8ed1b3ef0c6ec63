// The version in a comp's name, such as the v002 of a010_v002.bipack.

const VERSION = /(?<![a-z])v\d+(?!.*(?<![a-z])v\d)/i;

/** The last, if the name has several. */
export const versionIn = (name: string): string | undefined => VERSION.exec(name)?.[0];

/** The name of the version after the highest among the name and its neighbours. A name with no version gains one. */
export function nextVersionOf(name: string, neighbours: readonly string[]): string {
  const versioned = versionIn(name) ? name : name.replace(/(\.[^.]*)?$/, "_v000$1");
  const family = (each: string): string => each.replace(VERSION, "v").toLowerCase();
  const numbers = [versioned, ...neighbours]
    .filter((each) => family(each) === family(versioned))
    .map((each) => Number(versionIn(each)?.slice(1) ?? 0));
  const next = Math.max(...numbers) + 1;
  return versioned.replace(VERSION, (old) => old[0] + String(next).padStart(old.length - 1, "0"));
}
