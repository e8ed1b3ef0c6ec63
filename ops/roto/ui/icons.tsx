import type { Icon } from "bipack/ui";

/** In the style of the editor's own: lines on a square of 24. */
const icon =
  (path: string): Icon =>
  ({ className }) => (
    <svg
      className={className}
      width={14}
      height={14}
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      strokeWidth={2}
      strokeLinecap="round"
      strokeLinejoin="round"
      aria-hidden
    >
      <path d={path} />
    </svg>
  );

const FOLDER = "M3 5h6l2 3h10v11H3z";
const LOCK = "M5 11h14v10H5zM8 11V7a4 4 0 0 1 ";

export const rotoIcons = {
  bSpline: icon("M2 20h2v2H2zM20 20h2v2h-2zM11 2h2v2h-2zM3 17C8 7 16 7 21 17"),
  line: icon("M3 18C8 2 12 22 21 6"),
  jack: icon("M3 12a7 7 0 1 0 14 0a7 7 0 1 0-14 0M10 8v8M6 12h16"),
  layer: icon(FOLDER),
  addLayer: icon(`${FOLDER}M12 11v5M9.5 13.5h5`),
  group: icon("M6 3H3v18h3M18 3h3v18h-3M8 9h8M8 15h8"),
  folded: icon("M10 7l5 5l-5 5"),
  locked: icon(`${LOCK}8 0v4`),
  unlocked: icon(`${LOCK}7.5-2`),
};
