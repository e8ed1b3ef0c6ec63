/** Between single quotes, a shell takes every character as it is. */
export const shellWord = (text: string): string =>
  /^[\w./,:%=+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
