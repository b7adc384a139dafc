/** Why a file does not open, or is not written. */
export const fileMessages = {
  'file-unreadable': 'The file cannot be read: {reason}.',
  'file-unwritable': 'The file cannot be written: {reason}.',
  'editor-gone': 'The command that serves this file does not answer. Start "stepline edit" on it again.',
  'nodes-module': 'The module of node types cannot be used: {reason}',
  'command-usage': 'The command cannot start: {reason}',
  'link-damaged': 'The link is incomplete or damaged. Ask for it again, or for the project as a file.',
  'file-empty': 'The file is empty.',
  'file-not-text': 'The file is not text in UTF-8 or UTF-16.',
  'file-encoding':
    'The file is not valid UTF-8 or UTF-16 at line {line}, column {column}. It may be in a legacy code page; save it as UTF-8.',
  'file-foreign': 'This is JSON, but not a Stepline project: it has neither "flows" nor "nodes" and "edges".',
  'file-is-recording':
    'This is a recording, not a project. Open it with "stepline replay", or with Import in the editor.',
  'file-version':
    'The file is in format version {version}, and this Stepline reads up to version {known}. Update Stepline to open it.',
  'file-shape': 'In the file, {path} is missing or of the wrong kind. Expected: {expected}.',
  'json-cut-off': 'The file ends too early, at line {line}, column {column}. It may have been cut off.',
  'json-syntax': 'The file is not valid JSON: unexpected "{found}" at line {line}, column {column}.',
  'json-long-number':
    'The number {digits} at line {line}, column {column} has too many digits to be held exactly. Put it in quotes.',
  'flow-repeated': 'Two flows are named "{name}". Give each its own name.',
  'node-repeated': 'In the flow "{flow}", two nodes have the id "{id}". Give each its own id.',
  'edge-dangling':
    'In the flow "{flow}", an edge goes from "{source}" to "{target}", but there is no node "{id}".',
  'limit-file': 'The file is larger than the size limit of {limit, number} MB.',
  'limit-file-nesting':
    'The file passes the nesting limit of {limit, number} levels at line {line}, column {column}.',
  'limit-nodes': 'The project has more than the limit of {limit, number} nodes.',
} as const;
