/** A whole number to seed grain with. Frames that are retimed to lie between whole ones get grain of their own too. */
export const grainTimeOf = (frame: number): number => Math.round(frame * 1000);
