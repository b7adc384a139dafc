// Loaded into a server ahead of its own code. It starts `Date.now` at the time in this module's `?at=`.
const realNow = Date.now;
const shift = Date.parse(new URL(import.meta.url).searchParams.get('at')) - realNow();
Date.now = () => realNow() + shift;
