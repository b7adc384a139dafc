/** Why the server refuses a request, or ends a run. */
export const serverMessages = {
  'token-missing': 'This needs a token. Send it as the header "Authorization: Bearer TOKEN".',
  'token-unknown': 'The token is not known to this server, or has been revoked.',
  'token-last': 'This is the last admin token. Make another before you revoke it.',
  'role-needed': 'This needs the role {needed}, and the token has the role {role}.',
  'not-found': 'The server has nothing at {path}.',
  'method-wrong': 'This address takes only {methods}.',
  'request-shape': 'In the request, {path} is missing or of the wrong kind. Expected: {expected}.',
  'request-range': '"{name}" must be a whole number from 1 to {most, number}.',
  'request-key': 'The request holds "{path}", which this address does not take.',
  'request-not-json': 'The body of the request cannot be read as JSON. {reason}',
  'request-type': 'The body is {type}, which the server does not read. Send JSON in UTF-8.',
  'request-encoding':
    'The server cannot unpack "{encoding}". Send the body as it is, or as gzip, deflate or br.',
  'request-damaged': 'The body cannot be unpacked as {encoding}: {reason}.',
  'request-form': 'In the form, "{name}" is given twice, or is not percent-encoded UTF-8.',
  'request-too-large': 'The body is larger than the limit of {limit, number} bytes.',
  'request-rate': 'The limit of {limit, number} requests a minute is reached. Try again in {seconds} s.',
  'queue-full': 'The queue has reached its limit of {limit, number} runs. Try again later.',
  'key-reused': 'This Idempotency-Key was already used with other inputs.',
  'slug-invalid':
    '"{name}" cannot be part of an address. Use up to 64 small letters, digits, "-" and "_", beginning with a letter or a digit.',
  'revision-changed':
    'The server has revision {revision} of this project, which is not the one that you meant to replace.',
  'revision-unfit': 'This server cannot run the project with its present nodes and plan. {reason}',
  'publish-problems': 'Not published, because the checker found errors. The first: {reason}',
  'publish-tests':
    'Not published, because tests failed on the server, in the time zone {timeZone} and the locale {locale}. The first: {reason}',
  'cron-invalid': '"{cron}" is not a usable cron expression, such as "30 2 * * *": {reason}',
  'timezone-unknown': '"{name}" is not a time zone. Use a name such as Europe/Berlin or UTC.',
  'run-not-asking': 'The run is not waiting for this answer.',
  'run-open': 'The run has not ended. It is shown as far as the server has stored it.',
  'run-ended': 'The run has already ended.',
  'run-abandoned': 'The run was given up, because {limit} workers in a row ended while they advanced it.',
  'http-forbidden':
    'The server may not connect to {host}, which is not a public address. Allow it with --allow-host.',
  'limit-journal': 'The replies of this run reached the size limit of {limit, number} MB.',
  'database-unavailable': 'The server cannot reach its database. Try again soon.',
  'server-stopping': 'The server is shutting down. Try again soon.',
  'server-fault': 'The server failed at this request. Its log has the cause.',
  'server-unreachable': 'The server does not answer.',
} as const;
