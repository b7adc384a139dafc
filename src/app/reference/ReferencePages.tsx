import { useContext, useState, type ReactNode } from 'react';
import { NavLink, Outlet } from 'react-router';
import { exampleData, nodeExamples } from '../../editor/nodeExamples.ts';
import { exitName, helpOf, NodeIcon, titleOf } from '../../editor/nodeLook.tsx';
import {
  everydayDescriptions,
  everydayNames,
  exampleText,
} from '../../expression/builtins/everyday/descriptions.ts';
import { globals, membersByKind } from '../../expression/builtins/table.ts';
import { typesOf } from '../../nodes/plans.ts';
import { readNode } from '../../nodes/readNode.ts';
import { CapabilitiesContext } from '../../ui/FeatureBlock.tsx';
import { SearchInput } from '../../ui/SearchInput.tsx';
import { useText } from '../../ui/useText.ts';
import { paths } from '../paths.ts';
import './reference.css';

export function ReferenceLayout(): ReactNode {
  const text = useText();
  return (
    <>
      <nav className="sl-links" aria-label={text('reference.title')}>
        <NavLink to={paths.reference} end>
          {text('palette.title')}
        </NavLink>
        <NavLink to={paths.builtIns}>{text('reference.builtIns')}</NavLink>
      </nav>
      <Outlet />
    </>
  );
}

export function NodesPage(): ReactNode {
  const text = useText();
  const types = typesOf(useContext(CapabilitiesContext));
  return (
    <ul className="sl-reference">
      {[...types.values()].map((definition) => {
        const example = nodeExamples.get(definition.type);
        const read = readNode({ type: definition.type, data: example ? exampleData(example) : {} }, types);
        return (
          <li key={definition.type} className="sl-sheet">
            <h2>
              <NodeIcon definition={definition} />
              {titleOf(definition.type, definition, text)}
            </h2>
            {example && (
              <figure>
                <figcaption className="sl-muted">{text('node.example')}</figcaption>
                <dl>
                  {example.fields.flatMap(([label, key, typed]) => [
                    <dt key={key}>{text(label)}</dt>,
                    <dd key={`${key} typed`}>
                      <code dir="ltr">{typed}</code>
                    </dd>,
                  ])}
                </dl>
              </figure>
            )}
            <p>{helpOf(definition, text)}</p>
            {read.exits.length > 0 && (
              <p className="sl-reference-exits">
                <span className="sl-muted">{text('exits.title')}</span>
                {read.exits.map((exit) => (
                  <bdi key={exit} className="sl-badge">
                    {exitName(read, exit, text)}
                  </bdi>
                ))}
              </p>
            )}
          </li>
        );
      })}
    </ul>
  );
}

const sections = [
  { title: 'Global', prefix: '', members: globals },
  ...[...globals].flatMap(([name, { members }]) =>
    members ? [{ title: name, prefix: `${name}.`, members }] : [],
  ),
  ...[...membersByKind].map(([kind, members]) => ({ title: `(${kind})`, prefix: '.', members })),
];

export function BuiltInsPage(): ReactNode {
  const text = useText();
  const [search, setSearch] = useState('');
  const fits = (words: string): boolean => words.toLowerCase().includes(search.trim().toLowerCase());
  const everyday = everydayNames.filter((name) => fits(`${name} ${text(`everyday.${name}`)}`));
  const found = sections.flatMap(({ title, prefix, members }) => {
    const rows = [...members].map(([name, { parameters, help }]) => ({
      name: prefix + name + parameters,
      help,
    }));
    const fitting = rows.filter(({ name, help }) => fits(`${name} ${help}`));
    return fitting.length > 0 ? [{ title, rows: fitting }] : [];
  });
  return (
    <>
      <p className="sl-muted">{text('reference.english')}</p>
      <SearchInput label={text('reference.search')} value={search} onChange={setSearch} />
      {everyday.length > 0 && (
        <div className="sl-sheet sl-built-ins">
          <h2>{text('reference.everyday')}</h2>
          <dl>
            {everyday.flatMap((name) => [
              <dt key={name}>
                <code dir="ltr">{name + everydayDescriptions[name].parameters}</code>
              </dt>,
              <dd key={`${name} help`}>
                <p>{text(`everyday.${name}`)}</p>
                <code className="sl-muted" dir="ltr">
                  {exampleText(name)}
                </code>
              </dd>,
            ])}
          </dl>
        </div>
      )}
      {found.map(({ title, rows }) => (
        <div key={title} className="sl-sheet sl-built-ins" lang="en" dir="ltr">
          <h2>{title}</h2>
          <dl>
            {rows.flatMap(({ name, help }) => [
              <dt key={name}>
                <code>{name}</code>
              </dt>,
              <dd key={`${name} help`}>{help}</dd>,
            ])}
          </dl>
        </div>
      ))}
      {found.length + everyday.length === 0 && <p className="sl-empty">{text('dialog.nothingFound')}</p>}
    </>
  );
}
