// Which compiler this is. scripts/build.ts fills in the values.

declare const Y_VERSION: string | undefined;
declare const Y_FINGERPRINT: string | undefined;

export const version: string = typeof Y_VERSION === 'string' ? Y_VERSION : 'source';

/** A hash of all that the compiler is made of. Absent when it runs from its sources, which may change at any time. */
export const fingerprint: string | undefined = typeof Y_FINGERPRINT === 'string' ? Y_FINGERPRINT : undefined;
