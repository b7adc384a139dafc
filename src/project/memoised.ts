/** Remembers the answer for each object. An edit leaves most frozen objects as they are, so each is worked on once. */
export function memoised<Part extends object, Answer>(
  answerFor: (part: Part) => Answer,
): (part: Part) => Answer {
  const known = new WeakMap<Part, Answer>();
  return (part) => {
    let answer = known.get(part);
    if (answer === undefined) known.set(part, (answer = answerFor(part)));
    return answer;
  };
}
