// Runs in Playwright's driver, before its own code. DriverFolder.cs says why.
import fs from 'node:fs';
import os from 'node:os';

const folder = process.env.STORYGEN_DRIVER_FOLDER;

function remove() {
  try {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  } catch {
    // Throwing would skip Playwright's own exit handler, which ends the browser.
  }
}

// The driver ignores Ctrl+C too, but only once it has loaded. It ends when its input does.
process.on('SIGINT', () => {});
try {
  fs.mkdirSync(folder, { mode: 0o700 });
  process.on('exit', remove);

  // Not TMPDIR, which a browser would inherit and make socket paths of, whose length is limited.
  os.tmpdir = () => folder;
} catch {
  // Without a folder of its own, the driver works as it always does.
}
