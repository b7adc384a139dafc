import { SteplineError } from '../../errors/SteplineError.ts';
import { MARK, splitAt, type Marked } from './marked.ts';

export interface CurlOption {
  /** The long name without its dashes. A word that is no option has the name `url`. */
  name: string;
  /** As the command spells it, such as `-k`. */
  written: string;
  value: Marked;
}

const namesIn = (list: string): string[] => list.trim().split(/\s+/);

const longNames = new Map(
  namesIn(`
    A:user-agent b:cookie C:continue-at c:cookie-jar D:dump-header d:data E:cert e:referer F:form f:fail G:get
    g:globoff H:header I:head i:include K:config L:location m:max-time N:no-buffer o:output P:ftp-port Q:quote
    q:disable r:range S:show-error s:silent T:upload-file t:telnet-option U:proxy-user u:user v:verbose w:write-out
    X:request x:proxy Y:speed-limit y:speed-time z:time-cond #:progress-bar
  `).map((pair) => [pair[0]!, pair.slice(2)]),
);

/** The value of an option that a node cannot honour must still be passed over, or it would be taken for the address. */
const takesValue = new Set(
  namesIn(`
    abstract-unix-socket alt-svc aws-sigv4 cacert capath cert cert-type ciphers config connect-timeout connect-to
    continue-at cookie cookie-jar create-file-mode crlfile curves data data-ascii data-binary data-raw data-urlencode
    delegation dns-interface dns-ipv4-addr dns-ipv6-addr dns-servers doh-url dump-header ech engine etag-compare
    etag-save expect100-timeout form form-string ftp-port happy-eyeballs-timeout-ms header hsts interface json
    keepalive-time key key-type krb libcurl limit-rate local-port login-options max-filesize max-redirs max-time
    netrc-file noproxy oauth2-bearer output output-dir parallel-max pass pinnedpubkey preproxy proto proto-default
    proto-redir proxy proxy-cacert proxy-capath proxy-cert proxy-cert-type proxy-ciphers proxy-header proxy-key
    proxy-key-type proxy-pass proxy-user proxy1.0 quote range rate referer request request-target resolve retry
    retry-delay retry-max-time service-name socks4 socks4a socks5 socks5-hostname speed-limit speed-time stderr
    telnet-option time-cond tls-max tls13-ciphers tlsauthtype tlspassword tlsuser trace trace-ascii trace-config
    unix-socket upload-file url url-query user user-agent variable write-out
  `),
);

/** They change only what curl prints, or ask for what a node does anyway. */
export const needlessOptions = new Set(
  namesIn(`
    basic compressed disable fail fail-with-body globoff http1.1 include location no-buffer no-progress-meter
    progress-bar show-error show-headers silent verbose
  `),
);

export function curlOptions(words: Marked[]): CurlOption[] {
  const options: CurlOption[] = [];
  const queue = words.toReversed();
  const add = (name: string, written: string, attached: Marked | undefined): void => {
    const value = takesValue.has(name) ? (attached ?? queue.pop()) : '';
    if (value === undefined) throw new SteplineError('curl-unfinished');
    options.push({ name, written, value });
  };
  while (queue.length > 0) {
    // Word processors turn the dashes into one long one.
    const word = queue
      .pop()!
      .replace(/^[–—](?=[a-z-]{3})/, '--')
      .replace(/^[–—]/, '-');
    if (word === '--') continue;
    if (word.startsWith('--')) {
      const [written, attached] = splitAt(word, '=');
      add(written.slice(2), written, attached);
    } else if (word.startsWith('-')) {
      // Letters can be joined, as in -sSL, and the last may have its value attached, as in -XPOST.
      for (let at = 1; at < word.length; at++) {
        if (word[at] === MARK) {
          add('', '-$…', undefined);
          break;
        }
        const name = longNames.get(word[at]!) ?? '';
        add(name, `-${word[at]}`, word.slice(at + 1) || undefined);
        if (takesValue.has(name)) break;
      }
    } else options.push({ name: 'url', written: '--url', value: word });
  }
  return options;
}
