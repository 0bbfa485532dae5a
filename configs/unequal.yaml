# An example overlay: a lighter companion on a rounder orbit. It writes to a folder of its own.
system: { eps: 0.1, mu2: 0.3 }
energy: -22
