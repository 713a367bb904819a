// The sandboxed frames that show a program's markup. They have no origin, no network and no script of the program's.

const STYLE = `
  body { margin: 16px; font: 15px/1.5 system-ui, sans-serif; color: #1f2430; }
  button, input, select { font: inherit; padding: 4px 10px; border: 1px solid #c5cad4; border-radius: 6px; }
  button { background: #f6f7f9; cursor: pointer; }
  table { border-collapse: collapse; }
  th, td { padding: 4px 12px; border-bottom: 1px solid #dfe2e8; text-align: left; }`;

function frameWith(title: string, sandbox: string, scripts: string, content: string): HTMLIFrameElement {
  const policy = `default-src 'none'; form-action 'none'; style-src 'unsafe-inline'; img-src data:; script-src ${scripts}`;
  const frame = document.createElement('iframe');
  frame.title = title;
  frame.setAttribute('sandbox', sandbox);
  frame.srcdoc = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}"><style>${STYLE}</style>${content}`;
  return frame;
}

export function markupFrame(markup: string): HTMLIFrameElement {
  return frameWith('HTML', '', "'none'", `<body>${markup}`);
}

/** `port` is for the worker that runs the widget. */
export function widgetFrame(): { frame: HTMLIFrameElement; port: MessagePort } {
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join('');
  const script = `<script nonce="${nonce}" src="widget-frame.js"></script>`;
  const frame = frameWith('Widget', 'allow-scripts allow-forms', `'nonce-${nonce}'`, script);
  const { port1, port2 } = new MessageChannel();
  frame.addEventListener('load', () => frame.contentWindow?.postMessage('', '*', [port1]), { once: true });
  return { frame, port: port2 };
}
