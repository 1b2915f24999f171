loaded.push(`after ${'Blazor' in window}`);
