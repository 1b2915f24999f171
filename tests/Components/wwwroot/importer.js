import { count } from './Probe.razor.js';

export const countTwice = () => count() + count();
