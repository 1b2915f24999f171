import { storybookTest } from '@storybook/addon-vitest/vitest-plugin';
import react from '@vitejs/plugin-react';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [react()],
  test: {
    projects: [{
      extends: true,
      plugins: [storybookTest({ configDir: `${import.meta.dirname}/.storybook` })],
      test: {
        name: 'storybook',
        browser: {
          enabled: true,
          headless: true,
          provider: playwright({ launchOptions: { executablePath: process.env.STORYGEN_BROWSER } }),
          instances: [{ browser: 'chromium' }],
        },
      },
    }],
  },
});
