/** Every address of the app, below its base path. */
export const paths = {
  home: '/',
  projects: '/projects',
  examples: '/examples',
  reference: '/reference',
  builtIns: '/reference/built-ins',
  settings: '/settings',
  share: '/share',
  project: (id: string): string => `/projects/${encodeURIComponent(id)}`,
  flow: (id: string, flow: string, node?: string): string =>
    `${paths.project(id)}/flows/${encodeURIComponent(flow)}${node === undefined ? '' : `?${new URLSearchParams({ node })}`}`,
};
