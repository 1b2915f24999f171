window.loaded = [`before ${'Blazor' in window}`];
window.storedAtLoad = `${localStorage.draft} ${sessionStorage.step}`;
