import { dayFormatIn, isKnownLocale } from '../../expression/builtins/everyday/portable/region.ts';
import { defaultRegion, type Region } from '../../expression/Region.ts';

/** This browser's time zone and language. Some report one that Intl does not know, such as `Etc/Unknown`. */
export function browserRegion(): Region {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  const { language } = navigator;
  return {
    timeZone: timeZone && dayFormatIn(timeZone) ? timeZone : defaultRegion.timeZone,
    locale: language && isKnownLocale(language) ? language : defaultRegion.locale,
  };
}
