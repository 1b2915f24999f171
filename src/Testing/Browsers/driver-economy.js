// Runs in Playwright's driver, before its own code, and spares it work that no test can see.
import net from 'node:net';

// The driver makes an error, with its stack, for every message, in case it fails. .NET shows only an error's text.
Error.stackTraceLimit = 0;

// A message and its separator are written apart, and each write wakes the reading process.
const write = net.Socket.prototype.write;
const corked = new Set();
net.Socket.prototype.write = function (...args) {
  const isPipe = this.localPort === undefined;
  if (isPipe && !corked.has(this)) {
    if (corked.size === 0) {
      process.nextTick(flush);
    }
    corked.add(this);
    this.cork();
  }
  return write.apply(this, args);
};

function flush() {
  for (const socket of corked) {
    corked.delete(socket);
    socket.uncork();
  }
}

process.on('exit', flush);

// The driver would pass every frame of Blazor's connection on to .NET. It drops the frames of a socket that it never
// heard of.
const parse = JSON.parse;
JSON.parse = (text, reviver) => {
  const message = parse(text, reviver);
  if (message?.method === 'Network.webSocketCreated' && message.params?.url?.includes('/_blazor?stage=')) {
    message.method = 'StoryGen.circuitOpened';
  }
  return message;
};
