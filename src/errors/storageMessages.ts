/** What the server says when its database or its queue fails. */
export const storageMessages = {
  'queue-unavailable': 'The queue of the server does not work. Its log has the cause.',
  'run-not-stored': 'The run was ended, because the database refuses to store its data: {reason}',
} as const;
