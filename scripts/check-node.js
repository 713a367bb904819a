// The other scripts are TypeScript. `npm run` gives them the Node that the package `node` fetches as it is installed.

if (!process.features.typescript) {
  console.error(`error: the scripts of this checkout need Node 24, but this is Node ${process.versions.node}`);
  console.error(
    'note: `npm ci` brings one, unless install scripts are off; then run `npm rebuild --ignore-scripts=false`',
  );
  process.exit(1);
}
