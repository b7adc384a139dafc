export const paths = {
  home: '/',
  projects: '/projects',
  project: (id: string): string => `/projects/${encodeURIComponent(id)}`,
  flow: (id: string, flow: string, node?: string): string =>
    `${paths.project(id)}/flows/${encodeURIComponent(flow)}${node === undefined ? '' : `?${new URLSearchParams({ node })}`}`,
};
