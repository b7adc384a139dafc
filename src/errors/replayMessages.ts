/** Why a recording does not open or replay, and why a flow test fails. */
export const replayMessages = {
  'recording-foreign':
    'This is not a recording. Make one with "stepline run --record", or save one in the editor.',
  'recording-version':
    'The recording is in format version {version}, and this Stepline reads up to version {known}. Update Stepline to open it.',
  'recording-damaged': 'The recording is damaged: its "{part}" has been changed since it was made.',
  'recording-elsewhere':
    'The recording was made in the time zone {timeZone}, and this is {hereTimeZone}. Dates may differ.',
  'replay-effect':
    'The replay differs from the recording at step {step, number}: it does not ask the outside world for the same thing.',
  'replay-output':
    'The replay differs from the recording at step {step, number}: its output up to there is not the same.',
  'replay-ending':
    'The replay differs from the recording at step {step, number}: it does not end in the same way.',
  'step-unknown': 'There is no step {step, number}: the run has {steps, number}.',
  'canned-failure': '{message}',
  'test-shape': 'In the test, {path} is missing or of the wrong kind. Expected: {expected}.',
  'key-unknown': 'There is no such thing as {path}. A test can expect a "result", "logs" or an "error".',
  'watch-function':
    'A watch that calls something works on copies, and a variable that holds a function cannot be copied.',
  'test-expects-nothing': 'The test expects nothing. Give it a result, logs or an error to expect.',
  'test-now': '"{now}" is not a time. Write it as ISO 8601 with its zone, such as 2030-01-31T09:00:00Z.',
  'test-answers': 'The test has run out of answers: none is left for "{variable}". Add one to its "answers".',
  'test-responses':
    'The test has run out of responses: none is left for request {number}. Add one to its "responses".',
  'test-effects':
    'The test has run out of effects: none is left for a "{type}" node. Add one to its "effects".',
  'expected-result': 'The result is not the expected one.',
  'expected-logs': 'The logs are not the expected ones.',
  'expected-error': 'The run was expected to fail with "{expected}", but it did not fail.',
  'expected-other-error': 'The run was expected to fail with "{expected}", but failed with: {message}',
} as const;
