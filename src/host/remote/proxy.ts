// Chooses the proxy for a URL, by the variables that curl and npm read.

import { Agent, type Dispatcher, ProxyAgent } from 'undici';
import { isLoopback } from '../../api/locate.ts';
import { Refusal } from './problem.ts';

const SCHEMES = ['http:', 'https:', 'socks:', 'socks5:'];

interface Setting {
  readonly variable: string;
  readonly value: string;
}

function setting(name: string): Setting | undefined {
  const variable = [name, name.toUpperCase()].find((each) => process.env[each]);
  return variable === undefined ? undefined : { variable, value: process.env[variable] ?? '' };
}

/** Whether NO_PROXY lists the host, or a domain above it. An entry with a port counts for that port alone. */
function isExempt(url: URL): boolean {
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  return (
    setting('no_proxy')
      ?.value.toLowerCase()
      .split(/[,\s]+/) ?? []
  ).some((entry) => {
    const isBareIpv6 = /^[^[]*:.*:/.test(entry);
    const [, host, onlyPort = port] = /^(?:\*?\.)?(.*?)(?::(\d+))?$/s.exec(isBareIpv6 ? `[${entry}]` : entry) ?? [];
    return (
      onlyPort === port && (host === '*' || url.hostname === host || (host !== '' && url.hostname.endsWith(`.${host}`)))
    );
  });
}

export function proxyFor(url: URL): Setting | undefined {
  const proxy = (url.protocol === 'https:' && setting('https_proxy')) || setting('http_proxy') || setting('all_proxy');
  if (!proxy || isExempt(url)) return undefined;
  const value = proxy.value.includes('://') ? proxy.value : `http://${proxy.value}`;
  // To a proxy on another machine, loopback would mean that machine.
  if (isLoopback(url) && URL.canParse(value) && !isLoopback(new URL(value))) return undefined;
  return { ...proxy, value };
}

/** Messages never hold the variable's value, which may have a password in it. */
export function dispatcherFor(url: URL): Dispatcher {
  const proxy = proxyFor(url);
  if (!proxy) return new Agent();
  if (!URL.canParse(proxy.value)) throw new Refusal(`the proxy in ${proxy.variable} is not a valid URL`);
  const { protocol } = new URL(proxy.value);
  if (!SCHEMES.includes(protocol)) {
    throw new Refusal(`the proxy in ${proxy.variable} is ${protocol}, which is not one of ${SCHEMES.join(', ')}`);
  }
  return new ProxyAgent({ uri: proxy.value, proxyTunnel: false });
}
