import { useMemo, useState, type ReactNode } from 'react';
import { useIntl } from 'react-intl';
import { formatDate, formatNumber } from '../../expression/builtins/everyday/portable/formats.ts';
import { dayFormatIn, isKnownLocale } from '../../expression/builtins/everyday/portable/region.ts';
import { regionOf, type Region } from '../../expression/Region.ts';
import { Runtime } from '../../expression/Runtime.ts';
import { SelectField } from '../../ui/Field.tsx';
import { FormDialog } from '../../ui/FormDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { useEditor } from '../store/context.ts';
import { edit } from '../store/history.ts';
import type { Closable } from '../store/overlays.ts';
import { browserRegion } from './browserRegion.ts';

/** Intl cannot list its locales. A file may name any other. */
const commonLocales =
  `af-ZA am-ET ar-AE ar-EG ar-MA ar-SA bg-BG bn-BD ca-ES cs-CZ da-DK de-AT de-CH de-DE el-GR en-AU en-CA
  en-GB en-IE en-IN en-NG en-NZ en-SG en-US en-ZA es-AR es-CL es-CO es-ES es-MX es-PE et-EE fa-IR fi-FI fil-PH fr-BE
  fr-CA fr-CH fr-FR he-IL hi-IN hr-HR hu-HU id-ID it-CH it-IT ja-JP ko-KR lt-LT lv-LV ms-MY nb-NO nl-BE nl-NL pl-PL
  pt-BR pt-PT ro-RO ru-RU sk-SK sl-SI sr-RS sv-SE sw-KE ta-IN th-TH tr-TR uk-UA ur-PK vi-VN zh-CN zh-HK zh-TW`.split(
    /\s+/,
  );

/** What the everyday functions write in this region. */
function samplesIn(region: Region): { today: string; number: string } {
  const runtime = new Runtime({
    now: Date.now,
    random: Math.random,
    maxSteps: 0,
    heartbeat: () => undefined,
  });
  runtime.region = region;
  return { today: formatDate(runtime, new Date()), number: formatNumber(runtime, 1234567.89) };
}

export function SettingsDialog({ onClose }: Closable): ReactNode {
  const editor = useEditor();
  const text = useText();
  const language = useIntl().locale;
  const [stored] = useState(() => regionOf(editor.getState().project));
  const [timeZone, setTimeZone] = useState(stored.timeZone);
  const [locale, setLocale] = useState(stored.locale);
  const options = useMemo(() => {
    const here = browserRegion();
    const zones = new Set([here.timeZone, stored.timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')]);
    const names = new Intl.DisplayNames(language, { type: 'language', languageDisplay: 'standard' });
    const locales = [...new Set([here.locale, stored.locale, ...commonLocales])]
      .filter(isKnownLocale)
      .map((code): [string, string] => [code, names.of(new Intl.Locale(code).baseName) ?? code]);
    return {
      zones: [...zones].map((zone): [string, string] => [zone, zone.replaceAll('_', ' ')]),
      locales: locales.toSorted(([, a], [, b]) => a.localeCompare(b, language)),
    };
  }, [language, stored]);
  const [isZone, isLocale] = [dayFormatIn(timeZone) !== undefined, isKnownLocale(locale)];
  const samples = isZone && isLocale ? samplesIn({ timeZone, locale }) : undefined;
  const save = (): void => {
    edit(editor, (project) => {
      if (timeZone !== stored.timeZone) project.timeZone = timeZone;
      if (locale !== stored.locale) project.locale = locale;
    });
    onClose();
  };
  return (
    <FormDialog title={text('region.title')} action={text('region.save')} onSubmit={save} onClose={onClose}>
      <SelectField
        label={text('region.timeZone')}
        hint={text('region.timeZoneHint')}
        error={isZone ? undefined : text('error.time-zone-unknown', { value: timeZone })}
        options={options.zones}
        value={timeZone}
        onChange={setTimeZone}
      />
      <SelectField
        label={text('region.locale')}
        hint={text('region.localeHint')}
        error={isLocale ? undefined : text('error.locale-unknown', { value: locale })}
        options={options.locales}
        value={locale}
        onChange={setLocale}
      />
      {samples && <output className="sl-muted">{text('region.samples', samples)}</output>}
    </FormDialog>
  );
}
