/** Names between commas, or else between colons. Quotes keep a name that holds either in one piece. */
export function splitNames(text: string): string[] {
  const names = text.match(text.includes(",") ? /(?:"[^"]*"|[^,])+/g : /(?:"[^"]*"|[^:])+/g) ?? [];
  return names.map((name) => name.trim().replace(/^"(.*)"$/, "$1")).filter((name) => name !== "");
}

export interface LookStep {
  readonly name: string;
  readonly isInverse: boolean;
}

/** The alternatives in a text such as "grade, -neutral | fallback". Each is a list of looks, which may be empty. */
export function parseLooks(text: string, isInverse: boolean): LookStep[][] {
  return text.split("|").map((alternative) => {
    const steps = splitNames(alternative)
      .map((word) => ({ name: word.replace(/^(\++|-+)\s*/, ""), isInverse: word.startsWith("-") !== isInverse }))
      .filter(({ name }) => name !== "");
    return isInverse ? steps.reverse() : steps;
  });
}
