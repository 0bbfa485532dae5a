# Over 10⁸ pulses of the whole sea. The sea and the clouds are eleven times their default size.
results: results/large
sea: { size: 5632 }
cloud: { size: 45056 }
