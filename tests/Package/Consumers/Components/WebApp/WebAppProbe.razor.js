export const origin = () => 'webapp';
