/** What React Flow adds to the things that it shows. It says nothing about the flow, so it is never kept. */
const viewKeys = ['selected', 'measured', 'dragging', 'resizing', 'positionAbsolute', 'viewport'];

export function withoutViewState<T extends object>(stored: T): T {
  if (!viewKeys.some((key) => key in stored)) return stored;
  return Object.fromEntries(Object.entries(stored).filter(([key]) => !viewKeys.includes(key))) as T;
}
