export const exitStatus = {
  success: 0,
  /** The run, a test or the check failed. */
  failed: 1,
  /** An unreadable file, or wrong usage. */
  unusable: 2,
} as const;
