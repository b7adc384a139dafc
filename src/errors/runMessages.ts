/**
 * Why a run fails. A flow that catches an error reads these words as `error.message`, and recordings and flow tests
 * hold them, so they and their arguments must stay as they are. People are shown an error's explanation where it has
 * one: see `phraseMessages.ts`.
 */
export const runMessages = {
  fail: '{message}',
  javascript: '{message}',
  stopped: 'The run was stopped.',
  'worker-failed': 'The thread that runs flows failed: {reason}',
  'variable-unset': '"{name}" has no value yet.',
  'member-of-nothing':
    'Cannot read "{name}" of {kind}. Check that the value before the dot or bracket exists.',
  'member-unavailable': 'Flows cannot use "{name}" on a value of the kind {kind}.',
  'member-read-only':
    'Cannot change "{name}" on a value of the kind {kind}. Only the keys of lists and objects can be changed.',
  'method-not-called': '"{name}" is a method. Call it with round brackets: {name}().',
  'method-unknown': 'A value of the kind {kind} has no method "{name}".',
  'list-index': '"{name}" is not a place in a list. Use a whole number from 0 up.',
  'not-callable': '"{name}" is not a function, but of the kind {kind}.',
  'not-iterable': 'Expected a list, a text, a Map or a Set, but got a value of the kind {kind}.',
  'not-a-pair': 'Expected a [key, value] pair, but got a value of the kind {kind}.',
  'not-data': 'Only data can enter or leave a run, and this holds a {kind}.',
  'unpack-nothing': 'Cannot take keys from {kind}. Check that the value exists.',
  'in-needs-object':
    '"in" needs an object on its right, but got a value of the kind {kind}. For text, use includes().',
  'function-as-value': 'A function cannot be used as text or as a number. Call it with round brackets.',
  'value-cycle': 'The value contains itself, so it cannot be written as JSON.',
  'number-expected': 'Expected a number, but got a value of the kind {kind}.',
  'step-zero': 'A step of 0 never reaches the end. Use a positive or a negative number.',
  'wait-range': 'Cannot wait {seconds} seconds. Use a number from 0 up.',
  'input-missing': 'The input "{name}" is missing, and it has no default.',
  'input-type': 'The input "{name}" must be of the type {type}, but got a value of the kind {kind}.',
  'input-not-text': 'The input "{path}" must be a text, but is {value}.',
  'input-not-number': 'The input "{path}" must be a number, but is {value}.',
  'input-not-integer': 'The input "{path}" must be a whole number, but is {value}.',
  'input-not-boolean': 'The input "{path}" must be true or false, but is {value}.',
  'input-not-list': 'The input "{path}" must be a list, but is {value}.',
  'input-not-object': 'The input "{path}" must be an object, but is {value}.',
  'input-not-day': 'The input "{path}" must be a day that exists, written like 2027-01-31, but is {value}.',
  'input-not-option': 'The input "{path}" must be one of {options}, but is {value}.',
  'input-not-types': 'The input "{path}" must have one of the types {types}, but is {value}.',
  'input-key-missing': 'The input "{path}" must be given, but is missing from {value}.',
  'input-not-json': 'The input "{name}" must be of the type {type}, written as JSON, such as {example}.',
  'input-unreadable': 'The input "{name}" cannot be read: {reason}',
  'inputs-not-object': 'The inputs must be a JSON object of names and values, but are of the kind {kind}.',
  'answer-missing': 'There is no answer left for "{variable}".',
  'answer-failed': 'Asking failed: {reason}',
  'answer-not-number': '"{answer}" is not a number. Type digits, such as 42 or 3.5.',
  'answer-not-integer': '"{answer}" cannot be read as a whole number. Type only digits, such as 42.',
  'answer-not-boolean': '"{answer}" is neither yes nor no. Type yes, no, true or false.',
  'answer-ambiguous':
    'The comma in "{answer}" could separate thousands or decimals. Leave it out, or use a point for decimals.',
  'answer-too-long': '"{answer}" has too many digits to be held exactly as a number.',
  'node-failed': '{message}',
  'node-exit': 'The node type "{type}" gave the exit "{exit}", which it does not have.',
  'node-value': 'The node type "{type}" gave a value that does not fit its schema, at "{path}".',
  'node-on-server':
    'The node type "{type}" runs only on the server. Publish the project and call it, or give the node’s outcome in a test.',
  'secret-missing':
    'The secret "{name}" is not set. For the command line or the server, put it in the environment variable STEPLINE_SECRET_{name}.',
  'http-address':
    '"{url}" is not a usable address. It must start with https:// or http://, and hold no user name or password.',
  'http-dot-segment':
    'The value "{value}" would change the path of the address, so it cannot be put into it.',
  'http-header-value': 'The header "{name}" holds a line break or a character that headers cannot carry.',
  'http-no-value': '"{expression}" gives {value}, so the request was not sent. Check that the value exists.',
  'http-form-value':
    'The form field "{name}" holds an object or a list of lists, which a form cannot carry. Give each part a field of its own, or send JSON.',
  'http-form-body': 'To be sent as a form, or together with form fields, the body must be an object.',
  'http-body-charset':
    'The Content-Type header says {charset}, but a body is always sent in UTF-8. Write charset=utf-8 there.',
  'http-user-colon': 'The user name for Basic auth cannot hold a colon.',
  'http-auth-twice': 'Basic auth takes the place of this header. Remove one of the two.',
  'http-secret-blanked':
    'The request holds [secret] where a reply repeated a secret, and it is not safe to put the secret back here. Write the secret into this node yourself.',
  'http-not-text':
    'The reply is not text (its type is {type}), or does not say how its text is encoded. A flow can read its status and headers, but not its body.',
  'http-browser-cookies':
    'A browser does not let a page read or send cookies. Export the project, and run it on the command line with "stepline run".',
  'http-browser-redirect':
    'A browser does not let a page read a redirect. Export the project, and run it on the command line with "stepline run".',
  'http-proxy-address':
    'The environment variable {variable} is not the address of a proxy. Write it like http://proxy.example:3128.',
  'http-proxy-auth':
    'A proxy on the way to {host} asks for a user name and password (status 407). Put them into HTTP_PROXY or HTTPS_PROXY, like http://user:password@proxy.example:3128.',
  'http-status': 'The server answered with status {status}.',
  'http-not-json': 'The reply, with status {status}, is labelled as JSON but is not JSON.',
  'http-network': 'The request to {host} failed: {reason}',
  'http-blocked':
    'The browser could not get a reply from {host}. Either it is unreachable, or it does not allow requests from other sites (CORS). The command line is not bound by CORS.',
  'http-timeout': '{host} did not finish its reply within the timeout of {seconds} s.',
  'http-redirect-loop': 'The request was redirected more than {limit, number} times.',
  'http-redirect-secret':
    'The request was redirected, and following that could hand a secret to another site. Use the final address.',
  'limit-steps': 'The run reached the step limit of {limit, number}. Look for a loop that never ends.',
  'limit-time': 'The run reached the time limit of {limit, number} s. Look for a loop that never ends.',
  'limit-step-time':
    'One step passed the time limit of {limit, number} s. Look for a slow regular expression.',
  'limit-depth': 'Calls reached the depth limit of {limit, number}. Look for a recursion that never ends.',
  'limit-stack':
    'Calls or values reached the depth limit of the stack. Look for a recursion that never ends; Call nodes can go deeper than expressions.',
  'limit-list': 'A list would pass the size limit of {limit, number} items.',
  'limit-collection': 'A Map or a Set would pass the size limit of {limit, number} entries.',
  'limit-text': 'A text would pass the size limit of {limit, number} characters.',
  'limit-bigint': 'A BigInt would pass the size limit of {limit, number} bits.',
  'limit-memory': 'The run reached the memory limit of {limit, number} MB.',
  'limit-output-lines': 'The run reached the output limit of {limit, number} lines.',
  'limit-output-length': 'The run reached the output limit of {limit, number} characters.',
  'limit-reply': 'The reply is larger than the size limit of {limit, number} MB.',
} as const;
