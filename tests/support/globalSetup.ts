import { findPostgres } from './programs.ts';

/** Installs PostgreSQL once, so that test files that start together do not race to do it. */
export function setup() {
  findPostgres();
}
