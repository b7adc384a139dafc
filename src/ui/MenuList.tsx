import type { LucideIcon } from 'lucide-react';
// This uses the primitive under Radix's DropdownMenu and ContextMenu. Those must wrap their trigger, so they could
// not be lazy-loaded.
import { Menu } from 'radix-ui/internal';
import { useMemo, useRef, type FocusEvent, type ReactNode } from 'react';

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  keys?: string;
  disabled?: boolean;
  /** A line parts it from the item before. */
  startsGroup?: boolean;
  onSelect: () => void;
}

export interface MenuListProps {
  items: MenuItem[];
  /** The button that opened it, or a point on the screen. */
  anchor: HTMLElement | DOMRect;
  startsAtFirstItem?: boolean;
  onClose: () => void;
}

/** A menu that is open for as long as it is rendered. */
export function MenuList({ items, anchor, startsAtFirstItem, onClose }: MenuListProps): ReactNode {
  const button = anchor instanceof DOMRect ? undefined : anchor;
  const virtualRef = useMemo(
    () => ({ current: anchor instanceof DOMRect ? { getBoundingClientRect: () => anchor } : anchor }),
    [anchor],
  );
  const wasClosedFromOutside = useRef(false);
  const onInteractOutside = (event: Event): void => {
    // The button's own click closes it.
    if (event.target instanceof Node && button?.contains(event.target)) event.preventDefault();
    else wasClosedFromOutside.current = true;
  };
  // The chosen action may have put the focus into a field by now.
  const onCloseAutoFocus = (event: Event): void => {
    if (wasClosedFromOutside.current || document.activeElement?.closest('.sl-field')) event.preventDefault();
  };
  const onFocus = ({ target, currentTarget, relatedTarget }: FocusEvent): void => {
    if (startsAtFirstItem && target === currentTarget && relatedTarget === button)
      currentTarget.querySelector<HTMLElement>('[role=menuitem]:not([data-disabled])')?.focus();
  };
  return (
    <Menu.Root open modal={false} onOpenChange={onClose}>
      <Menu.Anchor virtualRef={virtualRef} />
      <Menu.Content
        className="sl-menu"
        aria-label={button?.ariaLabel ?? button?.textContent}
        side={button ? 'bottom' : 'right'}
        align={button ? 'end' : 'start'}
        sideOffset={button ? 4 : 2}
        collisionPadding={8}
        {...{ onInteractOutside, onFocus, onCloseAutoFocus }}
      >
        {items.map(({ label, icon: Icon, keys, disabled, startsGroup, onSelect }) => (
          // Deferred until the menu has closed and restored the focus, so that the action can move the focus.
          <Menu.Item
            key={label}
            className="sl-option"
            disabled={disabled}
            data-starts-group={startsGroup || undefined}
            onSelect={() => setTimeout(onSelect)}
          >
            {Icon && <Icon size={15} aria-hidden />}
            {label}
            {keys && <kbd aria-hidden>{keys}</kbd>}
          </Menu.Item>
        ))}
      </Menu.Content>
    </Menu.Root>
  );
}
