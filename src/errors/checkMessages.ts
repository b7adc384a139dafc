/** What the checker finds without running anything. */
export const checkMessages = {
  'expression-missing': 'This field is empty. Type a value or an expression.',
  'part-missing': 'A part is not filled in yet, where … stands.',
  'expression-unfinished': 'The expression ends too early. Finish it, or close its brackets.',
  syntax: '{reason} at position {position}. Correct the expression there.',
  unexpected:
    'Unexpected "{found}" at position {position}. Look for a missing operator, bracket or quote before it.',
  'curly-quotes':
    'There is a curly quote at position {position}. Put text between straight quotes, as in "Hello".',
  'text-needs-quotes': 'This looks like text. Put it between quotes: {quoted}',
  'word-operator': 'Write {operator} instead of "{found}".',
  'placeholder-in-expression':
    'This field is already an expression, so it needs no braces. Write: {expression}',
  'placeholder-unclosed':
    'The {open} at position {position} is never closed. Add {close} after its expression.',
  'placeholder-empty':
    'The placeholder at position {position} is empty. Put a variable between {open} and {close}.',
  'assignment-as-comparison':
    'A single = assigns. To compare, write === instead; to change a variable, use an Assign node.',
  assignment: 'An expression cannot assign with {found}. Use an Assign node.',
  'arrow-with-block':
    'An arrow function takes one expression and no block. Put an object in round brackets, or make a flow for longer work.',
  'syntax-unsupported': 'Expressions do not have "{found}". Use a flow or an arrow function instead.',
  'class-unknown': '"{operator}" works only with {classes}.',
  'needs-new': 'Make a {name} with "new {name}()".',
  'namespace-as-value': '"{name}" is not a value. Follow it with a dot and the name of one of its functions.',
  'built-in-unknown': '"{name}" is not a built-in that flows can use.',
  'secret-misplaced':
    'A secret can stand only in the URL, headers, form fields or Basic auth of an HTTP node, written exactly as {example}. Its name holds only letters, digits and _.',
  'number-rounded':
    '{digits} has too many digits to be held exactly, and will be rounded. Write {digits}n for a BigInt, or put it in quotes.',
  'name-missing': 'This field is empty. Type a name.',
  'name-invalid': '"{name}" cannot be a name. Start with a letter, and use only letters, digits, _ and $.',
  'name-reserved': '"{name}" is a reserved word. Choose another name.',
  'name-built-in': '"{name}" is the name of a built-in. Choose another name.',
  'name-taken': '"{name}" is already in use. Choose another name.',
  'target-invalid':
    'Nothing can be stored in "{name}". Type a name, a path such as order.total, or a pattern such as [a, b].',
  'name-unknown': '"{name}" has no value: nothing in this flow assigns it.',
  'name-or-text':
    '{name} has no value: nothing in this flow assigns it. If you meant the text, put it between quotes: "{name}"',
  'variable-may-be-unset': '"{name}" may have no value yet. Assign it on every path that leads here.',
  'flow-missing': 'No flow is chosen. Choose the one to call.',
  'flow-unknown': 'There is no flow named "{name}".',
  'flow-waits':
    'The flow "{name}" asks, waits or sends a request, so an expression cannot use it. Use a Call node.',
  'argument-missing':
    'The flow "{flow}" needs a value for its input "{name}". Give one, or give that input a default.',
  'arguments-extra':
    'The flow "{flow}" is given {given} arguments but takes {wanted}. Remove the extra ones.',
  'input-unknown': 'The flow "{flow}" has no input named "{name}".',
  'input-repeated': 'Two inputs are named "{name}". Rename one.',
  'schema-malformed':
    'The input "{name}" is not checked against its schema, because {place} is not valid JSON Schema. Correct that in the file.',
  'schema-impossible':
    'The input "{name}" is not checked against its schema, because no value of its type could fit. Change the type, or the schema in the file.',
  'schema-unsupported':
    'These parts of the schema of "{name}" are not checked: {places}. Check them with an If, or remove them from the file.',
  'case-id':
    'A case cannot have the id "{id}": it is empty, reserved or taken. Delete the case and add it again.',
  'case-repeated':
    'An earlier case already has the value {value}, so this one is never taken. Change or delete it.',
  'type-unknown':
    'The node type "{type}" is not known here. Replace the node, or load the module that defines it.',
  'type-locked':
    'The node type "{type}" is not part of the current plan. Replace the node, or choose a larger plan.',
  'plan-unknown': 'There is no plan named "{name}". Choose one of {names}.',
  'data-unusable': 'The stored value of "{key}", {found}, does not fit this field. Enter it again.',
  'start-missing': 'The flow has no Start node. Add one.',
  'start-repeated': 'The flow has more than one Start node. Delete all but one.',
  unreachable: 'No path leads here from Start, so this node never runs. Connect it or delete it.',
  'next-unconnected':
    'Nothing follows this node, so the flow ends here. Connect it to the next node or to an End.',
  'exit-unconnected':
    'The exit "{exit}" is not connected, so the flow ends there. Connect it to a node or to an End.',
  'exit-unknown':
    'The edge to "{target}" leaves an exit, "{exit}", that this node does not have. Delete the edge.',
  'exit-crowded': 'The exit "{exit}" has more than one edge. Delete all but one.',
  'edge-no-entry':
    'An edge leads to "{target}", a Start or a Note, which nothing can lead to. Delete the edge.',
  'loop-never-returns':
    'The body never leads back to this loop, so it runs at most once. Connect the end of the body to the loop.',
  'loop-jumped-into':
    'An edge from here jumps into a round of a {loop} loop, which then starts afresh each time. Lead it to the loop itself.',
  'http-address-missing': 'This field is empty. Type an address that starts with https:// or http://.',
  'http-method': '"{method}" is not an HTTP method. Choose one of {methods}.',
  'http-body': 'A {method} request cannot have a body. Choose POST, or remove the body and its form fields.',
  'http-header-name': '"{name}" cannot be the name of a header. Use letters, digits and hyphens.',
  'http-timeout-range': 'The timeout must be a number of seconds above 0 and up to {limit, number}.',
  'http-retries-range': 'Retries must be a whole number from 0 to {limit, number}.',
  'limit-expression-length':
    'The field is longer than the limit of {limit, number} characters. Pass large data as an input.',
  'limit-expression-nesting':
    'The expression passes the nesting limit of {limit, number} levels. Split it over several nodes.',
} as const;
