// The limits of the language that the front end enforces.

export const MAX_FILE_BYTES = 10 * 1024 * 1024;
export const MAX_NESTING = 500;
export const MAX_FIELDS = 5000;
export const MAX_PARAMETERS = 250;
/** Calls, reads of members and operators, in all the methods of a program that is built. */
export const MAX_OPERATIONS = 500_000;
