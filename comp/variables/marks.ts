// How a variable is spelt: `${NAME}`, with `$${` for a plain `${`.

const MARK = /\$\$\{|\$\{([^}]*)(\}?)/g;

export const markOf = (name: string): string => `\${${name}}`;

/** Spelt so that nothing in it is taken for a variable. */
export const asPlainText = (text: string): string => text.replaceAll("${", () => "$${");

/** Replaces each variable for which `change` gives a text. All else keeps its spelling. */
export const replaceMarks = (text: string, change: (name: string) => string | undefined): string =>
  text.replace(MARK, (mark: string, name?: string, close?: string) => (close ? (change(name!) ?? mark) : mark));

/** As `replaceMarks`, but what comes back is plain text, in which `$${` has become `${`. */
export const fillMarks = (text: string, fill: (name: string) => string): string =>
  text.replace(MARK, (mark: string, name?: string, close?: string) => {
    if (name === undefined) return "${";
    return close ? fill(name) : mark;
  });

export const namesIn = (text: string): string[] =>
  [...text.matchAll(MARK)].flatMap(([, name, close]) => (close ? [name!] : []));

/** A `${` that is never closed, and all after it. */
export const unclosedMarkIn = (text: string): string | undefined =>
  [...text.matchAll(MARK)].find(([, , close]) => close === "")?.[0];
