import {
  cloneElement,
  Suspense,
  useState,
  type HTMLAttributes,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import { lazyComponent } from './lazyComponent.ts';
import type { MenuItem, MenuListProps } from './MenuList.tsx';

export type { MenuItem };

const LONG_PRESS_MILLISECONDS = 700;

const MenuList = lazyComponent(async () => (await import('./MenuList.tsx')).MenuList);

type Trigger = ReactElement<HTMLAttributes<HTMLElement>>;
type Opening = Pick<MenuListProps, 'anchor' | 'startsAtFirstItem'>;

/** `children` is the button that opens it. Items that cost something to work out can be given as a function. */
export function Menu({
  items,
  children,
}: {
  items: MenuItem[] | (() => MenuItem[]);
  children: Trigger;
}): ReactNode {
  const [opening, setOpening] = useState<Opening>();
  const open = (anchor: HTMLElement, startsAtFirstItem: boolean): void => {
    // The menu restores the focus when it closes, and Safari does not focus a clicked button.
    anchor.focus();
    setOpening({ anchor, startsAtFirstItem });
  };
  const close = (): void => setOpening(undefined);
  return (
    <>
      {cloneElement(children, {
        'aria-haspopup': 'menu',
        'aria-expanded': opening !== undefined,
        // `detail` is 0 for a click made with the keyboard.
        onClick: ({ currentTarget, detail }) => (opening ? close() : open(currentTarget, detail === 0)),
        onKeyDown(event) {
          if (event.key !== 'ArrowDown') return;
          event.preventDefault();
          open(event.currentTarget, true);
        },
      })}
      <Suspense>
        {opening && <MenuList {...opening} items={Array.isArray(items) ? items : items()} onClose={close} />}
      </Suspense>
    </>
  );
}

function rightClickAt({ target, clientX, clientY }: MouseEvent): void {
  target.dispatchEvent(
    new window.MouseEvent('contextmenu', { bubbles: true, cancelable: true, clientX, clientY }),
  );
  // Lifting the finger would count as a tap beside the menu, and close it.
  target.addEventListener('touchend', (event) => event.cancelable && event.preventDefault(), { once: true });
}

/** Opens on a right click or a long press on `children`. `items` is called only then. */
export function MenuOnRightClick({
  items,
  children,
}: {
  items: () => MenuItem[];
  children: Trigger;
}): ReactNode {
  const [anchor, setAnchor] = useState<DOMRect>();
  const [longPress, setLongPress] = useState<ReturnType<typeof setTimeout>>();
  const endPress = (): void => clearTimeout(longPress);
  const open = ({ clientX, clientY }: MouseEvent): void => setAnchor(new DOMRect(clientX, clientY));
  return (
    <>
      {cloneElement(children, {
        onContextMenu(event) {
          event.preventDefault();
          endPress();
          open(event);
        },
        // iOS has no context menu event.
        onPointerDown(event) {
          endPress();
          if (event.pointerType !== 'mouse')
            setLongPress(setTimeout(() => rightClickAt(event), LONG_PRESS_MILLISECONDS));
        },
        onPointerMove: endPress,
        onPointerUp: endPress,
        onPointerCancel: endPress,
      })}
      <Suspense>
        {anchor && <MenuList anchor={anchor} items={items()} onClose={() => setAnchor(undefined)} />}
      </Suspense>
    </>
  );
}
