// Like the script of the SDK's ReconnectModal, it needs its component's markup.
const output = document.querySelector('output');
document.querySelector('button').addEventListener('click', () => output.textContent = 'Hello');
