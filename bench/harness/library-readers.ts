// The texts that the library's readers are measured on, and what JavaScript's usual packages make of them.

import Papa from 'papaparse';
import { z } from 'zod';

export interface Reader {
  /** A text of about that many characters. */
  textOf(size: number): string;
  /** The twin of the program's `run`. */
  peer(text: string): number;
}

const NAMES = ['Ada Smith', 'Grace Novak', 'Zoë Müller', 'Bob "the builder"', 'Yuki Tanaka', 'Okafor, Chinwe', 'Lin'];
const TAGS = ['admin', 'beta', 'billing', 'mobile'];
const PRODUCTS = ['Bolt', 'Washer, flat', '12" pipe', 'Hinge', 'Bracket'];

function partsUpTo(size: number, part: (index: number, seed: number) => string): string[] {
  const parts: string[] = [];
  for (let length = 0, seed = 1; length < size; seed = (seed * 16807) % 2147483647) {
    parts.push(part(parts.length, seed));
    length += parts[parts.length - 1].length + 1;
  }
  return parts;
}

/** `lastLogin` is a key that neither reader asks for. */
function userText(id: number, seed: number): string {
  return JSON.stringify({
    id,
    name: NAMES[seed % NAMES.length],
    email: `user${id}@example.com`,
    active: seed % 3 !== 0,
    balance: (seed % 100_000) / 100,
    nickname: [undefined, null, `nick${seed % 1000}`][id % 3],
    lastLogin: 1_700_000_000_000 + seed,
    address: {
      city: `City ${seed % 50}`,
      latitude: ((seed % 1801) - 900) / 10,
      longitude: ((seed % 3601) - 1800) / 10,
    },
    tags: TAGS.slice(seed % 5),
  });
}

const users = z.array(
  z.object({
    id: z.number(),
    name: z.string(),
    email: z.string(),
    active: z.boolean(),
    balance: z.number(),
    nickname: z.string().nullish(),
    address: z.object({ city: z.string(), latitude: z.number(), longitude: z.number() }),
    tags: z.array(z.string()),
  }),
);

function orderText(id: number, seed: number): string {
  const cell = (text: string): string => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const [customer, product] = [NAMES, PRODUCTS].map((choices) => cell(choices[seed % choices.length]));
  return [id, `2026-03-${10 + (seed % 20)}`, customer, product, 1 + (seed % 19), (seed % 9973) / 100].join();
}

/** By the name of the program in bench/library. */
export const readers: Readonly<Record<string, Reader>> = {
  'json-decode': {
    textOf: (size) => `[${partsUpTo(size, userText)}]`,
    peer: (text) =>
      users.parse(JSON.parse(text)).reduce((sum, { id, name, tags }) => sum + id + name.length + tags.length, 0),
  },
  'csv-records': {
    textOf: (size) => ['id,date,customer,product,quantity,price', ...partsUpTo(size, orderText), ''].join('\n'),
    peer: (text) =>
      Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data.reduce(
        (sum, { id, date, customer, product, quantity, price }) =>
          sum + id.length + date.length + customer.length + product.length + quantity.length + price.length,
        0,
      ),
  },
};
