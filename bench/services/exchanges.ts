// What the shop is asked, in equal shares, and what it must answer.

import type { Exchange } from '../harness/http-load.ts';

/** As many as an API's client sends. */
const headers = {
  accept: 'application/json',
  'accept-encoding': 'identity',
  'accept-language': 'en-GB,en;q=0.9',
  'user-agent': 'Mozilla/5.0 (X11; Linux x86_64) shop-client/1.0',
  authorization: 'Bearer open-sesame',
};

function product(id: number, category: string): object {
  return { id, name: `Product ${id}`, category, cents: 199 + ((id * 37) % 5000) };
}

function get(path: string, status: number, answer: object): Exchange {
  return { method: 'GET', path, headers, status, answer: JSON.stringify(answer) };
}

const gardenItems = Array.from({ length: 10 }, (_, index) => product(4 * index + 1, 'garden'));
const order = { customer: 'Ada', lines: [1, 2, 3].map((id) => ({ id, count: id + 1 })) };

export const shopExchanges: readonly Exchange[] = [
  get('/health', 200, { ok: true }),
  get('/products/42', 200, product(42, 'kitchen')),
  get('/products?category=garden&limit=10', 200, { total: 50, items: gardenItems }),
  get('/nowhere', 404, { error: 'not found' }),
  {
    method: 'POST',
    path: '/orders',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify(order),
    status: 201,
    answer: '{"customer":"Ada","cents":2531}',
  },
];
