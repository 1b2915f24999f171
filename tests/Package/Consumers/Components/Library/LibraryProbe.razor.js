export const origin = () => 'library';
