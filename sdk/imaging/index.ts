// The resampling that ops share. It is in the SDK so that transforms from any bundle concatenate.
export {};
