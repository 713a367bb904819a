import { Hono } from 'hono';
import { addRoutes } from './shop-routes.mjs';

const app = new Hono();

app.use(async (_c, next) => {
  await Promise.resolve(null);
  await next();
});

export default addRoutes(app);
