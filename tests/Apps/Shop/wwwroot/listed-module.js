export const isModule = loaded.push('listed module');
