export const origin = () => 'client';
