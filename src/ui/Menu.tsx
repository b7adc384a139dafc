import type { LucideIcon } from 'lucide-react';
import { ContextMenu, DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  keys?: string;
  disabled?: boolean;
  onSelect: () => void;
}

function Items({ items, Item }: { items: MenuItem[]; Item: typeof DropdownMenu.Item }): ReactNode {
  return items.map(({ label, icon: Icon, keys, disabled, onSelect }) => (
    // Put off until the menu has closed and given the focus back, so that the action can move it on.
    <Item key={label} className="sl-option" disabled={disabled} onSelect={() => setTimeout(onSelect)}>
      {Icon && <Icon size={15} aria-hidden />}
      {label}
      {keys && <kbd aria-hidden>{keys}</kbd>}
    </Item>
  ));
}

/** `children` is the button that opens it. */
export function Menu({ items, children }: { items: MenuItem[]; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Content className="sl-menu" align="end" sideOffset={4} collisionPadding={8}>
        <Items items={items} Item={DropdownMenu.Item} />
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}

function LateItems({ items }: { items: () => MenuItem[] }): ReactNode {
  return <Items items={items()} Item={ContextMenu.Item} />;
}

/** Opens on a right click or a long press on `children`. `items` is asked only then. */
export function MenuOnRightClick({
  items,
  children,
}: {
  items: () => MenuItem[];
  children: ReactNode;
}): ReactNode {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild>{children}</ContextMenu.Trigger>
      <ContextMenu.Content className="sl-menu" collisionPadding={8}>
        <LateItems items={items} />
      </ContextMenu.Content>
    </ContextMenu.Root>
  );
}
