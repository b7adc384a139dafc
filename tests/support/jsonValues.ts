import fc from 'fast-check';

/** JSON values with few different keys, so that objects share some, and with texts that look like other values. */
export const jsonValues = fc
  .letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, false, '', '12', 'true', '2027-01-31', '2027-02-30', 'a\nb', '[1]', -1.5),
      fc.oneof(fc.integer(), fc.string()),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c d', '', '7', 'constructor', 'type'), tie('value')),
    ),
  }))
  .value.map((value) => JSON.parse(JSON.stringify(value)));
