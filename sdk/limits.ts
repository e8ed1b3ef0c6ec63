/** The largest image that is read or written. A bounding box may be far larger. */
export const IMAGE_LIMITS = { side: 65_536, pixels: 2 ** 29, channels: 2048 } as const;
