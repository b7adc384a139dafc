import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { roles, type Token } from '../../protocol/serverApi.ts';
import { Button } from '../../ui/Button.tsx';
import { SelectField, TextField } from '../../ui/Field.tsx';
import { FormDialog } from '../../ui/FormDialog.tsx';
import { SearchInput } from '../../ui/SearchInput.tsx';
import { useText } from '../../ui/useText.ts';
import { api, fetchJson } from '../connection/callServer.ts';
import { CopyableText } from '../connection/CopyableText.tsx';
import { Timestamp } from '../connection/Timestamp.tsx';
import { DeleteButton } from '../connection/DeleteButton.tsx';
import { useListing } from '../connection/useListing.tsx';

type NewToken = Token & { token: string };

export function TokensPage(): ReactNode {
  const text = useText();
  const [q, setSearch] = useState('');
  const [isAdding, setAdding] = useState(false);
  const [made, setMade] = useState<NewToken>();
  const revoking = ({ id, name }: Token): ReactNode => (
    <div className="sl-actions">
      <DeleteButton
        label={text('tokens.revoke')}
        consequence={text('tokens.revoke.help', { name })}
        path={api`/tokens/${id}`}
        onRemoved={() => {
          if (made?.id === id) setMade(undefined);
          refresh();
        }}
      />
    </div>
  );
  const { table, refresh } = useListing<Token>(
    '/tokens',
    { q },
    {
      label: text('tokens.title'),
      empty: text('dialog.nothingFound'),
      keyOf: ({ id }) => id,
      columns: [
        [text('field.name'), ({ name }) => <bdi>{name}</bdi>],
        [text('tokens.role'), ({ role }) => <span className="sl-badge">{role}</span>],
        [text('tokens.created'), ({ createdAt }) => <Timestamp time={createdAt} />],
        ['', revoking],
      ],
    },
  );
  const onMade = (token: NewToken): void => {
    setMade(token);
    setAdding(false);
    refresh();
  };
  return (
    <>
      <div className="sl-actions">
        <SearchInput label={text('server.search')} value={q} onChange={setSearch} />
        <Button icon={Plus} look="primary" onClick={() => setAdding(true)}>
          {text('tokens.new')}
        </Button>
      </div>
      {made && (
        <div className="sl-sheet sl-stack" role="status">
          <p>{text('tokens.once', { name: made.name })}</p>
          <CopyableText>{made.token}</CopyableText>
        </div>
      )}
      {table}
      {isAdding && <TokenDialog onMade={onMade} onClose={() => setAdding(false)} />}
    </>
  );
}

function TokenDialog({
  onMade,
  onClose,
}: {
  onMade: (token: NewToken) => void;
  onClose: () => void;
}): ReactNode {
  const text = useText();
  const [name, setName] = useState('');
  const [role, setRole] = useState('runner');
  const make = async (): Promise<void> =>
    onMade(await fetchJson<NewToken>('/tokens', { method: 'POST', body: { name, role } }));
  return (
    <FormDialog title={text('tokens.new')} action={text('schedules.save')} onSubmit={make} onClose={onClose}>
      <TextField required maxLength={100} label={text('field.name')} value={name} onChange={setName} />
      <SelectField
        label={text('tokens.role')}
        options={roles.map((one) => [one, text(`role.${one}`)])}
        value={role}
        onChange={setRole}
      />
    </FormDialog>
  );
}
