import { Hono } from 'hono';
import { addRoutes } from './shop-routes.mjs';

export default addRoutes(new Hono());
