export const NUKE_EXTENSIONS: readonly string[] = ["nk", "gizmo"];

export const isNukeFile = (path: string): boolean =>
  NUKE_EXTENSIONS.some((extension) => path.toLowerCase().endsWith(`.${extension}`));

const START = /^(set cut_paste_input |version \d|push [$0]|[A-Z][\w.]* \{\s+[a-z]\w* )/;

/** Whether a text starts as a script, a gizmo or copied nodes do. */
export const isNukeText = (text: string): boolean => START.test(text.slice(0, 4000).replace(/^#.*/gm, "").trim());
