/** The keys in which React Flow keeps view state. They say nothing about the flow, so they are never stored. */
const viewKeys = ['selected', 'measured', 'dragging', 'resizing', 'positionAbsolute', 'viewport'];

export function withoutViewState<T extends object>(stored: T): T {
  if (!viewKeys.some((key) => key in stored)) return stored;
  return Object.fromEntries(Object.entries(stored).filter(([key]) => !viewKeys.includes(key))) as T;
}
