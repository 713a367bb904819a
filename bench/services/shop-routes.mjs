// The routes of shop.y, for Hono.

const categories = ['tools', 'garden', 'kitchen', 'books'];
const products = Array.from({ length: 200 }, (_, id) => ({
  id,
  name: `Product ${id}`,
  category: categories[id % 4],
  cents: 199 + ((id * 37) % 5000),
}));

const isOrder = (order) =>
  typeof order?.customer === 'string' &&
  Array.isArray(order.lines) &&
  order.lines.every((line) => typeof line?.id === 'number' && typeof line.count === 'number');

export function addRoutes(app) {
  app.get('/health', (c) => c.json({ ok: true }));

  app.get('/products', (c) => {
    const category = c.req.query('category') ?? '';
    const found = products.filter((item) => item.category === category);
    return c.json({ total: found.length, items: found.slice(0, Number(c.req.query('limit') ?? 10)) });
  });

  app.get('/products/:id', (c) => {
    const product = products[Number(c.req.param('id'))];
    return product ? c.json(product) : c.json({ error: 'no such product' }, 404);
  });

  app.post('/orders', async (c) => {
    if (c.req.header('authorization') !== 'Bearer open-sesame') return c.json({ error: 'sign in first' }, 401);
    const order = await c.req.json().catch(() => null);
    if (!isOrder(order)) return c.json({ error: 'this is no order' }, 400);
    if (!order.lines.every((line) => products[line.id])) return c.json({ error: 'no such product' }, 400);
    const cents = order.lines.reduce((sum, line) => sum + products[line.id].cents * line.count, 0);
    return c.json({ customer: order.customer, cents }, 201);
  });

  return app.notFound((c) => c.json({ error: 'not found' }, 404));
}
