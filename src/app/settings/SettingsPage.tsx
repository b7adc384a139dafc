import { useContext, type ReactNode } from 'react';
import { builtInPlans, settingsOf } from '../../nodes/plans.ts';
import { CapabilitiesContext } from '../../ui/FeatureBlock.tsx';
import { SelectField } from '../../ui/Field.tsx';
import { languageNames, localeFor } from '../../ui/locales.ts';
import { useText } from '../../ui/useText.ts';
import { changeSettings, chooseLanguage, PlanPinnedContext, useSettings, type Settings } from './settings.ts';

export function SettingsPage(): ReactNode {
  const text = useText();
  const { locale, theme } = useSettings();
  const isPinned = useContext(PlanPinnedContext);
  const { name: plan = 'full' } = settingsOf(useContext(CapabilitiesContext).plan);
  const automatic: [string, string] = ['', text('settings.automatic')];
  const plans = builtInPlans.map((name): [string, string] => [name, text(`plan.${name}`)]);
  return (
    <div className="sl-form sl-sheet">
      <SelectField
        label={text('settings.language')}
        options={[automatic, ...Object.entries(languageNames)]}
        value={locale === undefined ? '' : localeFor(locale)}
        onChange={(chosen) => chooseLanguage(chosen || undefined)}
      />
      <SelectField
        label={text('settings.theme')}
        options={[automatic, ['light', text('settings.light')], ['dark', text('settings.dark')]]}
        value={theme ?? ''}
        onChange={(chosen) => changeSettings({ theme: (chosen || undefined) as Settings['theme'] })}
      />
      <SelectField
        label={text('settings.plan')}
        hint={text(isPinned ? 'settings.plan.pinned' : 'settings.plan.help')}
        disabled={isPinned}
        options={plans.some(([name]) => name === plan) ? plans : [[plan, plan]]}
        value={plan}
        onChange={(chosen) => changeSettings({ plan: chosen as Settings['plan'] })}
      />
    </div>
  );
}
