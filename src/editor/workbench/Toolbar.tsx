import type { ReactNode } from 'react';
import { Slot } from '../Feature.tsx';

export function Toolbar({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="sl-toolbar">
      <div className="sl-toolbar-extras">
        <Slot name="toolbarSearch" />
      </div>
      <div>
        <Slot name="toolbarHistory" />
      </div>
      <div>
        <Slot name="toolbarFiles" />
        {children}
      </div>
      <div>
        <Slot name="toolbarRun" />
      </div>
    </div>
  );
}
