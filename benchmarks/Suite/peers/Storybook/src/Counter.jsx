import { useState } from 'react';

export function Counter({ start, onChange }) {
  const [count, setCount] = useState(start);
  const add = () => {
    setCount(count + 1);
    onChange(count + 1);
  };
  return <><button onClick={add}>Add</button><output>Count: {count}</output></>;
}
