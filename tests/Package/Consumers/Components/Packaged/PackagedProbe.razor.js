export const origin = () => 'packaged';
