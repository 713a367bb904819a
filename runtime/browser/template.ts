// Turns the skeleton that the compiler found into a template.

import type { Skeleton, Template, Tree, View } from './view.ts';

type Fill = (holes: readonly unknown[]) => View;

const ACTIVE_TAG = /-|^(img|image|iframe|audio|video|source|track|template|script|details|select)$/i;

export function parseTemplate(description: string): Template {
  const kinds: Template['kinds'][number][] = [];
  let isInert = true;

  function fillerOf(skeleton: Skeleton): Fill {
    if (typeof skeleton === 'string') return () => skeleton;
    const first = kinds.length;
    if (skeleton === 0) {
      kinds.push('child');
      return (holes) => holes[first] as View;
    }
    const [tag, constants, inner] = skeleton;
    isInert &&= !ACTIVE_TAG.test(tag);
    const names = Object.keys(constants).filter((name) => constants[name] === 0);
    for (const name of names) kinds.push(name.startsWith('on') ? 'handler' : 'attribute');
    const fillers = inner.map(fillerOf);
    const fill: Fill = (holes) => {
      const attributes: Record<string, unknown> = names.length > 0 ? { ...constants } : constants;
      for (let index = 0; index < names.length; index++) attributes[names[index]] = holes[first + index];
      return { tag, attributes, children: fillers.map((each) => each(holes)) };
    };
    if (kinds.length > first) return fill;
    const constant = fill([]);
    return () => constant;
  }

  const skeleton = JSON.parse(description);
  const fill = fillerOf(skeleton) as (holes: readonly unknown[]) => Tree;
  return { tag: skeleton[0], kinds, fill, isInert };
}
