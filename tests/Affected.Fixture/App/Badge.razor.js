export const blink = () => {};
