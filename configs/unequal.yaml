# An example overlay: a lighter companion on a more eccentric orbit. It writes to a folder of its own.
system: { eps: 0.3, mu2: 0.3 }
energy: -24
