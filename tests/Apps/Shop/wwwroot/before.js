window.loaded = [`before ${'Blazor' in window}`];
