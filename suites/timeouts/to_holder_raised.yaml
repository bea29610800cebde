purpose: A boosted holder that raises itself above its waiters keeps that priority when one of them gives up.
protocol: inheritance
clients:
  C1: {priority: 2, start: 1, steps: [priority 2, lock M, unlock M]}
  C2: {priority: 2, start: 1, steps: [lock M timeout 1, unlock M]}
  C3: {priority: 1, start: 0, steps: [lock M, run 1, priority 3, run 1, suspend 1, unlock M]}
  C4: {priority: 3, start: 2, steps: [suspend 1]}
