import { name } from 'shop';

loaded.push(name);
