throw new Error('It broke late.');
