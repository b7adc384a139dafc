/** Why a project is not exported, or a program not imported. */
export const convertMessages = {
  'export-unsupported':
    'A node of the type "{type}" cannot be exported as code. Replace it, or export the project as JSON.',
  'picture-too-large': 'The project is too large for a PNG that could be read. Export it as SVG.',
  'mermaid-edges':
    'Mermaid refuses more than {limit, number} edges, and this diagram has {count, number}. Raise its maxEdges setting, or export as SVG.',
  'mermaid-length':
    'Mermaid refuses more than {limit, number} characters, and this diagram has {count, number}. Raise its maxTextSize setting, or export as SVG.',
  'curl-unfinished': 'The curl command is cut off: a quote is not closed, or an option has no value.',
  'curl-address': 'The curl command has no http or https address.',
  'curl-binary': 'The curl command holds data that is not text.',
  'curl-length': 'The curl command is longer than {limit, number} characters.',
  'import-kind': 'Only .js, .mjs and .fprg files can be imported.',
  'import-nothing': 'The code holds no function and no statement.',
  'import-syntax': 'Line {line}: this is not valid JavaScript. {reason}.',
  'import-unsupported':
    'Line {line}: a flow has nothing that means the same as "{found}". Rewrite it with plain functions and data.',
  'import-unknown': 'Line {line}: "{name}" is neither declared in the code nor a built-in that flows have.',
  'import-state':
    'Line {line}: "{name}" lives on between calls of an exported function, and a flow keeps nothing between calls. Pass it as an argument.',
  'import-export':
    'Line {line}: "{name}" cannot be exported as a flow, which is a function with one name and a fixed list of inputs.',
  'import-capture':
    'Line {line}: this function may outlive, or come before, the "{name}" that it uses. Pass that as an argument.',
  'import-identity':
    'Line {line}: a flow cannot keep "{name}" as one and the same function here. Declare it with const, in a block.',
  'import-borrowing':
    'The functions use variables from outside themselves more than the limit of {limit, number} times, counting every call on the way. Put those variables in one object.',
  'import-error-value':
    'Line {line}: a flow can only throw a new built-in error, and read the name and message of one that it catches.',
  'import-effect':
    'Line {line}: a flow cannot assign, log or wait at this place in an expression. Move that into a statement of its own.',
  'import-waits':
    'Line {line}: "{name}" asks, waits or is async, so it can only be called directly, and awaited if it is async.',
  'import-problem': 'Line {line}: {reason}',
  'xml-syntax': 'The file is not valid XML at line {line}, column {column}. {reason}.',
  'xml-encoding': 'The file is in the encoding "{name}", which is not known here. Save it as UTF-8.',
  'xml-foreign': 'This is XML, but not a Flowgorithm program: it has no function.',
  'limit-source': 'The program is longer than the limit of {limit, number} characters.',
  'limit-source-nesting': 'The program passes the nesting limit of {limit, number} levels.',
} as const;
