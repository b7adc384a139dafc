/** Every path of the app, relative to its base path. */
export const paths = {
  home: '/',
  projects: '/projects',
  examples: '/examples',
  reference: '/reference',
  builtIns: '/reference/built-ins',
  settings: '/settings',
  share: '/share',
  published: '/published',
  runs: '/runs',
  tokens: '/tokens',
  account: '/account',
  endpoints: (slug: string): string => `${paths.published}/${encodeURIComponent(slug)}`,
  runsOf: (project: string): string => `${paths.runs}?${new URLSearchParams({ project })}`,
  run: (id: string): string => `${paths.runs}/${encodeURIComponent(id)}`,
  publish: (id: string): string => `${paths.project(id)}/publish`,
  damaged: (id: string): string => `${paths.project(id)}/damaged`,
  project: (id: string): string => `/projects/${encodeURIComponent(id)}`,
  flow: (id: string, flow: string, node?: string): string =>
    `${paths.project(id)}/flows/${encodeURIComponent(flow)}${node === undefined ? '' : `?${new URLSearchParams({ node })}`}`,
};
