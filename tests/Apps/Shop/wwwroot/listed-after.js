loaded.push(`listed ${'Blazor' in window}`);
