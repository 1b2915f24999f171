export const origin = () => 'own';
