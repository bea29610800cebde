purpose: Two waiters, one with a timeout, boost a sleeping holder that has equals, and get the lock in the order in which they came to one priority.
protocol: inheritance
clients:
  C1: {priority: 3, start: 2, steps: [lock M1 timeout 2, unlock M1]}
  C2: {priority: 1, start: 1, steps: [lock M2, lock M1, unlock M1, unlock M2]}
  C3: {priority: 1, start: 0, steps: [lock M1, run 1, lock M2 timeout 1, unlock M2, suspend 1, priority 3 of C4, unlock M1]}
  C4: {priority: 2, start: 2, steps: [lock M1, unlock M1]}
  C5: {priority: 1, start: 0, steps: [suspend 2]}
  C6: {priority: 2, start: 1, steps: [priority 1, run 3, lock M1, unlock M1]}
