// The bundler gives a Y file as its text.

declare module '*.y' {
  const text: string;
  export default text;
}
