/** Every sample record's id starts with this, and so does each entry that a sample schedule posts. */
export const SAMPLE_PREFIX = "0s-";

export const isSample = (id: string): boolean => id.startsWith(SAMPLE_PREFIX);
