import { useState, type ReactNode } from 'react';
import type { Listing } from '../../protocol/serverApi.ts';
import { Button } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import './connection.css';
import { usePolling } from './usePolling.tsx';

interface TableOf<Item> {
  label: string;
  empty: string;
  keyOf: (item: Item) => string;
  /** A heading and a cell. A column of buttons has no heading. */
  columns: [heading: string, cell: (item: Item) => ReactNode][];
}

/** One of the server's lists as a table, a page at a time. */
export function useListing<Item>(
  path: string,
  filters: Record<string, string>,
  { label, empty, keyOf, columns }: TableOf<Item>,
): { table: ReactNode; items: Item[]; refresh: () => void } {
  const text = useText();
  const first = `${path}?${new URLSearchParams(filters)}`;
  const [page, setPage] = useState({ first, after: '' });
  const after = page.first === first ? page.after : '';
  const { data, alert, refresh } = usePolling<Listing<Item>>(`${first}&${new URLSearchParams({ after })}`);
  const { items = [], next } = data ?? {};
  const table = (
    <>
      {alert}
      {data && (
        <div className="sl-table">
          {items.length === 0 ? (
            <p className="sl-empty">{filters.q ? text('dialog.nothingFound') : empty}</p>
          ) : (
            <table aria-label={label}>
              <thead>
                <tr>
                  {columns.map(([heading]) => (heading ? <th key={heading}>{heading}</th> : <td key="" />))}
                </tr>
              </thead>
              <tbody>
                {items.map((item) => (
                  <tr key={keyOf(item)}>
                    {columns.map(([heading, cell]) => (
                      <td key={heading}>{cell(item)}</td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          )}
        </div>
      )}
      {(after || next) && (
        <div className="sl-actions">
          <Button look="outlined" disabled={!after} onClick={() => setPage({ first, after: '' })}>
            {text('server.firstPage')}
          </Button>
          <Button look="outlined" disabled={!next} onClick={() => setPage({ first, after: next! })}>
            {text('server.nextPage')}
          </Button>
        </div>
      )}
    </>
  );
  return { table, items, refresh };
}
