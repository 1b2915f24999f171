export const origin = () => 'standalone';
