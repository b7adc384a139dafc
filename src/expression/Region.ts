/** The time zone and the locale in which the everyday functions work. Either may be one that does not exist. */
export interface Region {
  timeZone: string;
  locale: string;
}

export const defaultRegion: Region = { timeZone: 'UTC', locale: 'en-US' };

export const regionKeys = ['timeZone', 'locale'] as const;

/** A project's region. A file from before these keys had a meaning may hold anything under them. */
export function regionOf(project: Partial<Record<keyof Region, unknown>>): Region {
  const read = (key: keyof Region): string => {
    const value = project[key] ?? defaultRegion[key];
    return typeof value === 'string' ? value : JSON.stringify(value);
  };
  return { timeZone: read('timeZone'), locale: read('locale') };
}
