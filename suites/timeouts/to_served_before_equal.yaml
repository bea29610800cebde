purpose: A boosted holder that is set to the priority of its boost stays ahead of an equal, and serves its raised waiter in time.
protocol: inheritance
clients:
  C1: {priority: 2, start: 1, steps: [lock M1 timeout 3, unlock M1]}
  C2: {priority: 2, start: 2, steps: [lock M2, unlock M2, lock M1 timeout 1, unlock M1, run 1]}
  C3: {priority: 1, start: 0, steps: [lock M1, run 3, priority 3 of C1, unlock M1]}
  C4: {priority: 3, start: 3, steps: [priority 2 of C3, suspend 1]}
