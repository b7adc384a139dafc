import { useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';

const KEY_STEP = 16;

interface SplitterProps {
  label: string;
  /** The edge of its panel on which it lies. */
  edge: 'top' | 'start' | 'end';
  size: number;
  range: [least: number, most: number];
  onResize: (size: number) => void;
}

export function Splitter({ label, edge, size, range: [least, most], onResize }: SplitterProps): ReactNode {
  const grab = useRef({ x: 0, y: 0, size });
  const resize = (element: Element, from: number, x: number, y: number): void => {
    const growsRightward = (edge === 'end') === (getComputedStyle(element).direction === 'ltr');
    const growth = edge === 'top' ? -y : growsRightward ? x : -x;
    onResize(Math.round(Math.max(least, Math.min(most, from + growth))));
  };
  const onPointerDown = (event: PointerEvent): void => {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    grab.current = { x: event.clientX, y: event.clientY, size };
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    const { x, y, size: from } = grab.current;
    if (currentTarget.hasPointerCapture(pointerId)) resize(currentTarget, from, clientX - x, clientY - y);
  };
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    const along = (less: string, more: string): number =>
      KEY_STEP * (Number(key === more) - Number(key === less));
    resize(currentTarget, size, along('ArrowLeft', 'ArrowRight'), along('ArrowUp', 'ArrowDown'));
  };
  return (
    <div
      className="sl-splitter"
      data-edge={edge}
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={edge === 'top' ? 'horizontal' : 'vertical'}
      aria-valuenow={size}
      aria-valuemin={least}
      aria-valuemax={most}
      {...{ onPointerDown, onPointerMove, onKeyDown }}
    />
  );
}
