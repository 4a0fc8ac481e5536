// A widget cannot start a worker, so it embeds this page and sends its jobs through a port. Nothing is posted
// to the site's window, where the message's origin would name the installation in Firefox.
addEventListener(
  'message',
  ({ ports: [port] }) => {
    if (!port) return;
    const worker = new Worker('/readme-worker.js');
    worker.onmessage = ({ data }) => port.postMessage(data);
    worker.onerror = () => port.postMessage(null);
    port.onmessage = ({ data }) => worker.postMessage(data);
  },
  { once: true },
);
