/** A blur's size over its standard deviation, as the SDK's `blur` and Nuke have it. */
export const SIZE_PER_SIGMA = 2.4;
