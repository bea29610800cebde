purpose: A boosted waiter gives up on a sleeping holder that was raised to its priority, and stays ahead of it.
protocol: inheritance
clients:
  C1: {priority: 3, start: 1, steps: [lock M2, unlock M2]}
  C2: {priority: 1, start: 0, steps: [lock M2, suspend 2, lock M1 timeout 1, unlock M1, priority 2, unlock M2]}
  C3: {priority: 2, start: 0, steps: [lock M1, suspend 4, unlock M1]}
  C4: {priority: 4, start: 3, steps: [priority 3 of C3, run 1, suspend 1]}
