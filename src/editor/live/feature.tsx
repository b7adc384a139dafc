import { Eye } from 'lucide-react';
import { Suspense } from 'react';
import { lazyComponent } from '../../ui/lazyComponent.ts';
import type { Feature } from '../Feature.tsx';
import { useEditorState } from '../store/context.ts';
import { changesLogic } from '../store/sameLogic.ts';
import { loadCardSetting, setShowsOnCards, showsOnCardsField } from './cardSetting.ts';
import { evaluationOf, isHeldField } from './state.ts';

const parts = (): Promise<typeof import('./parts.ts')> => import('./parts.ts');
const FieldValue = lazyComponent(async () => (await parts()).FieldValue);
const SampleSection = lazyComponent(async () => (await parts()).SampleSection);
const CardValue = lazyComponent(async () => (await parts()).CardValue);

export const liveFeature: Feature = {
  commands: {
    cardValues: {
      label: 'live.onCards',
      icon: Eye,
      isOn: showsOnCardsField.get,
      perform: (editor) => setShowsOnCards(editor, !showsOnCardsField.current(editor)),
    },
  },
  slots: {
    underField: (props) => (
      <Suspense>
        <FieldValue {...props} />
      </Suspense>
    ),
    belowNodeFields: (props) => (
      <Suspense>
        <SampleSection {...props} />
      </Suspense>
    ),
    besideCardTitle: function CardValueIfOn(props) {
      const isOn = useEditorState(
        (state) => showsOnCardsField.get(state) && evaluationOf(state) !== undefined,
      );
      return (
        isOn && (
          <Suspense>
            <CardValue {...props} />
          </Suspense>
        )
      );
    },
  },
  onMount(editor) {
    loadCardSetting(editor);
    let loading: Promise<(() => void) | undefined> | undefined;
    const unsubscribe = editor.subscribe((state, before) => {
      if (changesLogic(state, before) && isHeldField.current(editor)) isHeldField.set(editor, false);
      // Like the checker, it waits for the first page.
      if (state.checked || state.selection !== before.selection)
        loading ??= parts().then(
          ({ keepEvaluated }) => keepEvaluated(editor),
          () => undefined,
        );
    });
    return () => {
      unsubscribe();
      void loading?.then((stop) => stop?.());
    };
  },
};
