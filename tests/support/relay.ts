import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** The first byte of a simple query, and of one with parameters. */
const isQuery = (bytes) => 'QP'.includes(String.fromCharCode(bytes[0]));

/** A startup message is its length, a version, and names and values that each end in a zero. */
function withoutOptions(startup) {
  const kept = Buffer.from(startup.toString('latin1').replace(/\0options\0[^\0]*/, ''), 'latin1');
  kept.writeInt32BE(kept.length);
  return kept;
}

/** A loopback relay to the PostgreSQL at `url`. It can ignore startup options, as a pooler may. */
export async function startRelay(url, { ignoresOptions = false } = {}) {
  const address = new URL(url);
  const port = Number(address.port);
  const sockets = new Set();
  const relay = {
    /** While this is set, logins work, and a connection is dropped at its next query. */
    dropsQueries: false,
    dropped: 0,
    dropAll: () => sockets.forEach((socket) => socket.destroy()),
  };
  const server = createServer({ noDelay: true }, (client) => {
    const database = connect({ port, host: '127.0.0.1', noDelay: true });
    const drop = () => [client, database].forEach((socket) => sockets.delete(socket.destroy()));
    for (const socket of [client, database]) sockets.add(socket.on('error', drop).on('close', drop));
    database.pipe(client);
    client.on('data', (bytes) => {
      if (relay.dropsQueries && isQuery(bytes)) {
        relay.dropped++;
        drop();
      } else database.write(ignoresOptions && bytes[0] === 0 ? withoutOptions(bytes) : bytes);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  address.port = server.address().port;
  const close = () => {
    server.close();
    relay.dropAll();
  };
  return Object.assign(relay, { url: address.href, close });
}
