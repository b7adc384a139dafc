import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { PublishedProject } from '../../protocol/serverApi.ts';
import { SearchInput } from '../../ui/SearchInput.tsx';
import { useText } from '../../ui/useText.ts';
import { Timestamp } from '../connection/Timestamp.tsx';
import { useListing } from '../connection/useListing.tsx';
import { paths } from '../paths.ts';

export function PublishedPage(): ReactNode {
  const text = useText();
  const [q, setSearch] = useState('');
  const { table } = useListing<PublishedProject>(
    '/projects',
    { q },
    {
      label: text('published.title'),
      empty: text('published.empty'),
      keyOf: ({ slug }) => slug,
      columns: [
        [text('published.project'), ({ slug, name }) => <Link to={paths.endpoints(slug)}>{name}</Link>],
        [text('publish.slug'), ({ slug }) => <code>{slug}</code>],
        [text('published.revision'), ({ revision }) => revision],
        [text('published.title'), ({ publishedAt }) => <Timestamp time={publishedAt} />],
      ],
    },
  );
  return (
    <>
      <SearchInput label={text('server.search')} value={q} onChange={setSearch} />
      {table}
    </>
  );
}
