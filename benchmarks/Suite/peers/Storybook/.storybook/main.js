import { readFileSync } from 'node:fs';

export default {
  framework: '@storybook/react-vite',
  stories: [`../src/${readFileSync('suite.txt', 'utf8')}/*.stories.jsx`],
  addons: ['@storybook/addon-vitest'],
  core: { disableTelemetry: true },
};
